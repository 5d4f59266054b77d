import type { Enum, Failure, FieldType, Ir, Representation, Value } from '@fieldcast/core';
import type { EnumTag } from './enum-tag';
import { findMember, partnersOf } from './members';
import { fold } from './names';
import { readNumber, readWord } from './read-member';
import type { Renames } from './renames';
import { writeInStyle } from './styles';

/** The canonical form. The target decides what happens when `position` is not that of a member. */
interface Member {
  readonly enum: Enum;
  readonly position: Value;
  readonly failure: Failure;
}

interface EnumField extends EnumTag {
  readonly type: FieldType;
  /** The position of the member that stands in for unknown values. */
  readonly fallback?: number;
}

type Spellings = readonly string[] | readonly number[];

const MOST_LISTED = 12;

/** How a field holds an enum, or the reason why it cannot. */
export function enumRepresentation(field: EnumField, renames: Renames): Representation<Member> | string {
  const { enum: declared, type, form, fallback } = field;
  const spellings = spellingsOf(field);
  if (typeof spellings === 'string') return spellings;

  const read = (ir: Ir, value: Value): Value => {
    if (value.type !== 'text')
      return readNumber(ir, value, form === 'code' ? (spellings as number[]) : undefined);
    return readWord(
      ir,
      value,
      spellings as string[],
      form === 'code' ? undefined : declared.members.map(fold),
    );
  };

  return {
    family: 'enum',
    members: declared.members,
    decode(ir, value) {
      const listed =
        spellings.slice(0, MOST_LISTED).join(', ') + (spellings.length > MOST_LISTED ? ', …' : '');
      const failure = { code: 'invalid-enum', reason: `expected a value of ${declared.name}: ${listed}.` };
      return { enum: declared, position: ir.let('position', read(ir, value)), failure };
    },
    encode(ir, { enum: from, position, failure }, overridden) {
      const table = partnersOf(ir, from, declared, renames, overridden).map(
        (partner) => spellings[partner]!,
      ) as Spellings;
      const known = ir.between(position, 0, from.members.length - 1);
      if (fallback === undefined) ir.guard(known, failure);
      else ir.loses(`an unknown value becomes ${declared.members[fallback]}`);
      const found = table.every((entry, at) => entry === at) ? position : ir.lookUp(table, position);
      const written = fallback === undefined ? found : ir.select(known, found, spellings[fallback]!);
      return type.kind === 'int64' ? ir.convert(written, 'integer', 'int64') : written;
    },
    opposite(other) {
      const implied = enumRepresentation({ enum: declared, form: undefined, type: other }, renames);
      return typeof implied === 'string' ? undefined : implied;
    },
    readDefault(text) {
      const own = spellings.map(String);
      return own.includes(text) ? text : own[findMember(declared.members, text)];
    },
  };
}

/** What the field holds for each member. */
function spellingsOf({ enum: { name, members, codes }, type, form }: EnumField): Spellings | string {
  const isText = type.kind === 'string' || type.kind === 'enum';
  if (!isText && type.kind !== 'int32' && type.kind !== 'int64') {
    return `An enum is held in a string, int32 or int64, not in a ${type.kind}.`;
  }
  if (form === undefined) return isText ? members : [...members.keys()];
  if (form === 'code') {
    if (!codes) return `${name} declares no codes. Declare it as an object of name → code, or drop "code".`;
    if (isText) return codes.map(String);
    const fits = (code: unknown) =>
      typeof code === 'number' && (type.kind === 'int64' || (code | 0) === code);
    return codes.every(fits) ? (codes as number[]) : `The codes of ${name} are not all of type ${type.kind}.`;
  }
  if (!isText) return `The style ${form} is for text, and this field is an ${type.kind}.`;
  const styled = members.map((member) => writeInStyle(member, form));
  return new Set(styled).size === styled.length ? styled : `Two members of ${name} are the same in ${form}.`;
}
