import type { EnumDefinition } from '@fieldcast/core';
import { isStatic, type JavaType, type Members } from '../parse/declarations';
import { returnedField } from '../parse/properties';
import { Unsupported } from '../resolve/unsupported';
import { annotatedName } from './data-keys';
import { knownText, literalValue } from './literals';

export interface JavaEnum {
  readonly definition: EnumDefinition;
  /** The type of its code, if `@JsonValue` puts the code in the data in place of the name. */
  readonly heldAs?: 'string' | 'int32';
}

export function readEnum(type: JavaType): JavaEnum {
  const body = type.enumMembers!;
  const members = body.constants.map(
    ({ name, annotations }) => annotatedName(annotations, type) ?? knownText(name, type),
  );
  if (members.some((member) => member.trim() === ''))
    throw new Unsupported(`a constant of ${type.name} has a blank name`);
  if (members.length === 0) throw new Unsupported(`the enum ${type.name} has no constants`);
  if (new Set(members).size < members.length)
    throw new Unsupported(`two constants of ${type.name} have one name`);

  const valueField = body.fields.find(({ annotations }) => annotations.has('JsonValue'));
  const valueMethod = body.methods.find(({ annotations }) => annotations.has('JsonValue'));
  const fields = body.fields.filter((field) => !isStatic(field)).map(({ name }) => name);
  const codeField = valueMethod
    ? returnedField(valueMethod)
    : (valueField?.name ?? (fields.length === 1 ? fields[0] : fields.find((name) => name === 'code')));
  const codes = codeField === undefined ? undefined : codesIn(type, body, codeField);

  if (codes) {
    const definition = Object.fromEntries(members.map((member, i) => [member, codes[i]!]));
    const heldAs = typeof codes[0] === 'string' ? 'string' : 'int32';
    return valueField || valueMethod ? { definition, heldAs } : { definition };
  }
  if (!valueField && !valueMethod) return { definition: members };
  throw new Unsupported(
    `the @JsonValue of ${type.name} is not a field that each constant sets to its own literal`,
  );
}

/** What each constant passes for a field, if those are distinct literals of one kind. */
function codesIn(type: JavaType, body: Members, field: string): (string | number)[] | undefined {
  const codes = body.constants.map((constant) => {
    const argument = constant.arguments[positionOf(field, body, constant.arguments.length)];
    return argument === undefined ? undefined : literalValue(argument, type);
  });
  const usable = codes.every(
    (code) => code !== undefined && String(code).trim() !== '' && typeof code === typeof codes[0],
  );
  return usable && new Set(codes).size === codes.length ? (codes as (string | number)[]) : undefined;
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
