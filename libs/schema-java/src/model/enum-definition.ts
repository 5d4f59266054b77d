import type { EnumDefinition } from '@fieldcast/core';
import { isStatic, returnedBy, type EnumConstant, type JavaType, type Members } from '../parse/declarations';
import { annotatedName } from '../properties/declared';
import { withoutJackson } from '../properties/gson';
import type { Layout } from '../properties/layout';
import { constantValue, knownText, type Constant } from '../resolve/constants';
import { marksOf } from '../resolve/marks';
import type { NameResolver } from '../resolve/name-resolver';
import { Unsupported } from '../resolve/unsupported';
import type { Serializer } from '../serializer';

type Code = string | number;

export interface JavaEnum {
  readonly definition: EnumDefinition;
  /** The type of its code, if `@JsonValue` puts the code in the data in place of the name. */
  readonly heldAs?: 'string' | 'int32' | 'int64';
}

export function readEnum(layout: Layout, names: NameResolver, serializer: Serializer | undefined): JavaEnum {
  const { type, value } = layout;
  const members = type.members.constants.map(({ name, annotations }) => {
    const marks = marksOf(annotations, type, names);
    const given =
      serializer && serializer !== 'gson'
        ? marks.get('JsonProperty')?.text()
        : annotatedName(serializer ? withoutJackson(marks) : marks);
    return given ?? knownText(name, type);
  });
  if (members.some((member) => member.trim() === ''))
    throw new Unsupported(`a constant of ${type.name} has a blank name`);
  if (members.length === 0) throw new Unsupported(`the enum ${type.name} has no constants`);
  if (new Set(members).size < members.length)
    throw new Unsupported(`two constants of ${type.name} have one name`);

  const fields = type.members.fields.filter((field) => !isStatic(field)).map(({ name }) => name);
  const source = value
    ? (value.field?.name ?? `${value.name}()`)
    : fields.length === 1
      ? fields[0]
      : fields.find((name) => name === 'code');
  const codes = source === undefined ? undefined : codesOf(source, type, names);
  if (!codes) {
    if (!value) return { definition: members };
    throw new Unsupported(`the @JsonValue of ${type.name} is not a constant of its own for each member`);
  }
  const definition = Object.fromEntries(members.map((member, i) => [member, codes[i]!]));
  if (!value) return { definition };
  if (typeof codes[0] === 'string') return { definition, heldAs: 'string' };
  return { definition, heldAs: codes.every((code) => code === (Number(code) | 0)) ? 'int32' : 'int64' };
}

/** What an expression gives for each constant, if those are distinct texts or integers. */
function codesOf(expression: string, type: JavaType, names: NameResolver): Code[] | undefined {
  const codes = type.members.constants.map((constant) => {
    const value = valueFor(expression, constant, type, names, new Set());
    if (typeof value === 'string') return value.trim() === '' ? undefined : value;
    return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
  });
  const usable = codes.every((code) => code !== undefined && typeof code === typeof codes[0]);
  return usable && new Set(codes).size === codes.length ? (codes as Code[]) : undefined;
}

/** Follows a field, `name()`, `ordinal()`, a change of case, and methods that return one of these. */
function valueFor(
  expression: string,
  constant: EnumConstant,
  type: JavaType,
  names: NameResolver,
  seen: Set<string>,
): Constant | undefined {
  if (seen.has(expression)) return undefined;
  const follow = (inner: string) => valueFor(inner, constant, type, names, seen.add(expression));
  const body = type.members;
  const [, subject, letterCase] =
    /^(.+)\.to(Lower|Upper)Case\((?:[\w.]*Locale\.(?:ROOT|US|ENGLISH))?\)$/.exec(expression) ?? [];
  if (subject) {
    const text = follow(subject);
    if (typeof text !== 'string') return undefined;
    return letterCase === 'Lower' ? text.toLowerCase() : text.toUpperCase();
  }
  if (!expression.endsWith('()')) {
    const argument = constant.arguments[positionOf(expression, body, constant.arguments.length)];
    return argument === undefined ? undefined : constantValue(argument, type, names);
  }
  const name = expression.slice(0, -2);
  if (constant.body?.includes(name)) return undefined;
  const method = body.methods.find((each) => each.name === name && each.parameters.length === 0);
  if (method) return follow(returnedBy(method) ?? expression);
  if (name === 'ordinal') return BigInt(body.constants.indexOf(constant));
  return name === 'name' || name === 'toString' ? constant.name : undefined;
}

function positionOf(field: string, body: Members, arity: number): number {
  const [constructor, overload] = body.constructors.filter(({ parameters }) => parameters.length === arity);
  if (overload) return -1;
  if (!constructor) {
    // Lombok writes the constructor, with the fields in order.
    const fields = body.fields.filter((each) => !isStatic(each));
    return fields.length === arity ? fields.findIndex(({ name }) => name === field) : -1;
  }
  const assignments = [...(constructor.code ?? '').matchAll(/([\w$]+)\s*=\s*([\w$]+)\s*;/g)];
  const parameter = assignments.find((assignment) => assignment[1] === field)?.[2];
  return constructor.parameters.findIndex(({ name }) => name === parameter);
}
