import ts from 'typescript';
import { dataProperties } from '../program/members';
import { isInt32 } from './enums';
import { isAbsent, membersOf } from './kinds';

type Label = string | number | boolean;

/** How one property tells the members of a union apart. */
export interface Choice {
  readonly by: string;
  /** Members that share a value are a union of their own. */
  readonly cases: ReadonlyMap<Label, readonly ts.Type[]>;
  /** The members that may lack the property. */
  readonly without: readonly ts.Type[];
}

/** The property whose literal types split a union of objects best. */
export function choiceOf(checker: ts.TypeChecker, members: readonly ts.Type[]): Choice | undefined {
  if (members.length < 2) return undefined;
  const largest = ({ cases, without }: Choice) =>
    Math.max(without.length, ...[...cases.values()].map(({ length }) => length));
  return dataProperties(checker, members[0]!)
    .flatMap(({ name }) => splitBy(checker, members, name) ?? [])
    .filter((choice) => largest(choice) < members.length)
    .sort((a, b) => largest(a) - largest(b))[0];
}

/** Whether properties alone lead to one member. */
export function isDiscriminated(checker: ts.TypeChecker, members: readonly ts.Type[]): boolean {
  const choice = choiceOf(checker, members);
  return (
    choice !== undefined &&
    [...choice.cases.values(), choice.without].every(
      (group) => group.length < 2 || isDiscriminated(checker, group),
    )
  );
}

function splitBy(checker: ts.TypeChecker, members: readonly ts.Type[], by: string): Choice | undefined {
  const cases = new Map<Label, ts.Type[]>();
  const without: ts.Type[] = [];
  for (const member of members) {
    const property = member.getProperty(by);
    if (!property) return undefined;
    const types = membersOf(checker, [checker.getTypeOfSymbol(property)]);
    if (types.some(isAbsent)) without.push(member);
    for (const type of types.filter((each) => !isAbsent(each))) {
      const label = labelOf(checker, type);
      if (label === undefined) return undefined;
      cases.set(label, [...(cases.get(label) ?? []), member]);
    }
  }
  return new Set([...cases.keys()].map((label) => typeof label)).size === 1
    ? { by, cases, without }
    : undefined;
}

function labelOf(checker: ts.TypeChecker, type: ts.Type): Label | undefined {
  if (type.isStringLiteral()) return type.value.trim() === '' ? undefined : type.value;
  if (type.isNumberLiteral()) return isInt32(type.value) ? type.value : undefined;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.typeToString(type) === 'true' : undefined;
}
