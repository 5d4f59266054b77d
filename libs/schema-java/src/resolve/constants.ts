import { isStatic, type JavaType } from '../parse/declarations';
import type { NameResolver, Target } from './name-resolver';
import { Unsupported } from './unsupported';

/** Java's integers are `bigint`, so that they stay apart from its floats. */
export type Constant = string | bigint | number | boolean;

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|[\d.][\d._]*e[+-]?\d+[fd]?|[\w$.\u00a1-\uffff]+|<<|\S)/gi;
const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ' };
const INTEGER_CAST = /^(?:byte|short|int|long)$/;
/** From the loosest to the tightest. */
const OPERATORS = [['|'], ['<<'], ['+', '-'], ['*']];
const MAX_DEPTH = 50;

/** The value of a constant expression, with its names looked up in the source; undefined if that is unknown. */
export function constantValue(
  expression: string,
  scope: JavaType,
  names: NameResolver,
  depth = 0,
): Constant | undefined {
  const tokens = [...expression.matchAll(TOKEN)].flatMap((match) => match[1] ?? []);
  let next = 0;

  function operation(level: number): Constant | undefined {
    if (level === OPERATORS.length) return operand();
    let value = operation(level + 1);
    while (OPERATORS[level]!.includes(tokens[next]!))
      value = apply(value, tokens[next++]!, operation(level + 1));
    return value;
  }

  function operand(): Constant | undefined {
    const token = tokens[next++] ?? '';
    if (token === '-') {
      const value = operand();
      return typeof value === 'bigint' || typeof value === 'number' ? -value : undefined;
    }
    if (token === '(' && INTEGER_CAST.test(tokens[next]!)) return cast(tokens[(next += 2) - 2]!, operand());
    if (token === '(') {
      const value = operation(0);
      return tokens[next++] === ')' ? value : undefined;
    }
    if (/^["']/.test(token)) return unescaped(knownText(token.slice(1, -1), scope));
    if (/^[\d.]/.test(token)) return numberIn(token.replaceAll('_', ''));
    if (token === 'true' || token === 'false') return token === 'true';
    const found = depth < MAX_DEPTH ? findConstant(token, scope, names) : undefined;
    return found && constantValue(found.code, found.owner, names, depth + 1);
  }

  const value = operation(0);
  return next === tokens.length ? value : undefined;
}

/** Refuses a name whose spelling would be a guess at the file's code page. */
export function knownText(text: string, scope: JavaType): string {
  if (!scope.unit.unknownEncoding || !/[\u0080-\u00ff]/.test(text)) return text;
  throw new Unsupported(`the spelling of "${text}" is uncertain; save the file as UTF-8`);
}

function apply(
  left: Constant | undefined,
  operator: string,
  right: Constant | undefined,
): Constant | undefined {
  const kinds = [typeof left, typeof right];
  // Java prints floats in its own way.
  if (kinds.includes('undefined') || kinds.includes('number')) return undefined;
  if (operator === '+' && kinds.includes('string')) return `${left}${right}`;
  if (typeof left !== 'bigint' || typeof right !== 'bigint') return undefined;
  if (operator === '<<') return right < 31n ? left << right : undefined;
  return { '|': left | right, '+': left + right, '-': left - right, '*': left * right }[operator];
}

function cast(type: string, value: Constant | undefined): bigint | undefined {
  return typeof value === 'bigint'
    ? BigInt.asIntN({ byte: 8, short: 16, int: 32 }[type] ?? 64, value)
    : undefined;
}

function numberIn(literal: string): bigint | number | undefined {
  const [, digits, long] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(l?)$/i.exec(literal) ?? [];
  if (digits) {
    const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    return digits.startsWith('0') ? BigInt.asIntN(long ? 64 : 32, value) : value;
  }
  const value = Number(literal.replace(/[fd]$/i, ''));
  return Number.isFinite(value) ? value : undefined;
}

const unescaped = (text: string) =>
  text.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3]?[0-7]{1,2})|(.))/g,
    (_, hex?: string, octal?: string, other?: string) =>
      other ? (ESCAPES[other] ?? other) : String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8)),
  );

interface Declaration {
  readonly code: string;
  readonly owner: JavaType;
}

function findConstant(name: string, scope: JavaType, names: NameResolver): Declaration | undefined {
  const dot = name.lastIndexOf('.');
  if (dot > 0) return constantOf(names.find(name.slice(0, dot), scope), name.slice(dot + 1), names);

  for (let type: JavaType | undefined = scope; type; type = type.outer) {
    const found = constantOf(type, name, names);
    if (found) return found;
  }
  const { imports, wildcardImports } = scope.unit;
  const named = imports
    .filter((each) => each.endsWith(`.${name}`))
    .map((each) => each.slice(0, -name.length - 1));
  return (named.length > 0 ? named : wildcardImports)
    .map((holder) => constantOf(names.findQualified(holder), name, names))
    .find(Boolean);
}

/** A constant that a type declares or inherits. */
function constantOf(type: Target | undefined, name: string, names: NameResolver): Declaration | undefined {
  const owners = new Set([type]);
  for (const owner of owners) {
    if (typeof owner !== 'object') continue;
    const field = owner.members.fields.find((each) => each.name === name && isStatic(each));
    if (field) return field.code === undefined ? undefined : { code: field.code, owner };
    for (const parent of [...owner.parents, ...owner.interfaces]) owners.add(names.find(parent.name, owner));
  }
  return undefined;
}
