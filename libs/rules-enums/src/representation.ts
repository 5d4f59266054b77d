import type { Enum, Failure, FieldType, Ir, Representation, Value } from '@fieldcast/core';
import type { EnumTag } from './enum-tag';
import { findMember, partnersOf } from './members';
import { readName, readNumber, readTextCode } from './read-member';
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
const INTEGER = /^-?\d+$/;

/** How a field holds an enum, or the reason why it cannot. */
export function enumRepresentation(field: EnumField, renames: Renames): Representation<Member> | string {
  const { enum: declared, type, form, fallback } = field;
  const spellings = spellingsOf(field);
  if (typeof spellings === 'string') return spellings;

  const read = (ir: Ir, value: Value): Value => {
    if (value.type !== 'text')
      return readNumber(ir, value, form === 'code' ? (spellings as number[]) : undefined);
    const words = spellings as string[];
    return form === 'code' ? readTextCode(ir, value, words) : readName(ir, value, words, declared.members);
  };

  return {
    family: 'enum',
    members: declared.members,
    decode(ir, value) {
      const listed =
        spellings.slice(0, MOST_LISTED).join(', ') + (spellings.length > MOST_LISTED ? ', …' : '');
      const failure = {
        code: 'invalid-enum',
        reason: `expected a value of ${declared.name}: ${listed}.${cureOf(field)}`,
      };
      return { enum: declared, position: ir.let('position', read(ir, value)), failure };
    },
    encode(ir, { enum: from, position, failure }, overridden) {
      const table = partnersOf(ir, from, field, renames, overridden).map(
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
      const holdsCodes = holdsIntegers(other) && integerCodesOf(declared) !== undefined;
      const implied = enumRepresentation(
        { enum: declared, form: holdsCodes ? 'code' : undefined, type: other },
        renames,
      );
      return typeof implied === 'string' ? undefined : implied;
    },
    isSame: (ir, { position }, written) => ir.equal(position, spellings.map(String).indexOf(written)),
    readDefault(text) {
      const own = spellings.map(String);
      if (own.includes(text)) return text;
      // On an integer, `nullAs_minus1` is that integer even if a member is called "-1".
      return holdsIntegers(type) && INTEGER.test(text) ? undefined : own[findMember(declared.members, text)];
    },
  };
}

/** Text where the names are expected is most often a code. */
function cureOf({ enum: { name, codes, members }, type, form }: EnumField): string {
  const hasOtherCodes = codes?.some((code, at) => code !== members[at]);
  return hasOtherCodes && form !== 'code' && !holdsIntegers(type)
    ? ` If the field holds its codes, make it a string tagged enum_${name}_code.`
    : '';
}

/** A `float64` counts, since that is the type of a JavaScript integer that may pass 32 bits. */
const holdsIntegers = ({ kind }: FieldType) => kind === 'int32' || kind === 'int64' || kind === 'float64';

/** The codes as integers, if they all are. `"01"` counts, since a position would be mistaken for it just as well. */
function integerCodesOf({ codes = [] }: Enum): number[] | undefined {
  const numbers = codes.map((code) => (INTEGER.test(String(code)) ? Number(code) + 0 : NaN));
  const areDistinct = numbers.length > 0 && new Set(numbers).size === numbers.length;
  return areDistinct && numbers.every(Number.isSafeInteger) ? numbers : undefined;
}

/** What the field holds for each member. */
function spellingsOf({ enum: declared, type, form }: EnumField): Spellings | string {
  const { name, members, codes } = declared;
  const isText = type.kind === 'string' || type.kind === 'enum';
  if (!isText && !holdsIntegers(type)) {
    return `An enum is held in a string, int32, int64 or float64, not in a ${type.kind}.`;
  }
  if (form === undefined) return isText ? members : [...members.keys()];
  if (form === 'code') {
    if (!codes) return `${name} declares no codes. Declare it as an object of name → code, or drop "code".`;
    if (isText) return codes.map(String);
    const numbers = integerCodesOf(declared);
    const fits = (code: number) => type.kind !== 'int32' || (code | 0) === code;
    return numbers?.every(fits) ? numbers : `The codes of ${name} are not all of type ${type.kind}.`;
  }
  if (!isText) return `The style ${form} is for text, and this field is of type ${type.kind}.`;
  const styled = members.map((member) => writeInStyle(member, form));
  return new Set(styled).size === styled.length ? styled : `Two members of ${name} are the same in ${form}.`;
}
