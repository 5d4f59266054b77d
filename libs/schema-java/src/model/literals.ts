import type { JavaType } from '../parse/declarations';
import { Unsupported } from '../resolve/unsupported';

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ' };

/** The value of a string, character or decimal integer literal, or of a constant in scope that is one. */
export function literalValue(expression: string, scope: JavaType): string | number | undefined {
  const text = constantNamed(expression, scope) ?? expression;
  if (/^-?(?:0|[1-9][\d_]*)L?$/i.test(text)) {
    const value = Number(text.replace(/[_L]/gi, ''));
    return Number.isSafeInteger(value) ? value : undefined;
  }
  if (!/^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+')$/.test(text)) return undefined;
  return knownText(text.slice(1, -1), scope).replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3]?[0-7]{1,2})|(.))/g,
    (_, hex?: string, octal?: string, other?: string) =>
      other ? (ESCAPES[other] ?? other) : String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8)),
  );
}

export function stringValue(expression: string, scope: JavaType): string {
  const value = literalValue(expression, scope);
  if (typeof value === 'string') return value;
  throw new Unsupported(`the value of ${expression} is unknown; write it as one string literal`);
}

/** Refuses a name whose spelling would be a guess at the file's code page. */
export function knownText(text: string, scope: JavaType): string {
  if (!scope.unit.unknownEncoding || !/[\u0080-\u00ff]/.test(text)) return text;
  throw new Unsupported(`the spelling of "${text}" is uncertain; save the file as UTF-8`);
}

function constantNamed(name: string, scope: JavaType | undefined): string | undefined {
  if (!scope) return undefined;
  const constant = scope.staticFields.find(
    (field) => field.name === name || `${scope.simpleName}.${field.name}` === name,
  );
  return constant?.code ?? constantNamed(name, scope.outer);
}
