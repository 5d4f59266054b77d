import type { Enum } from '@fieldcast/core';
import fc from 'fast-check';
import type { Slot } from '../reference/names/slot';
import { STYLES } from '../reference/values/enums';
import { readLiteral } from '../reference/values/literals';
import { canCount } from '../reference/values/scalars';
import { pick, pickWord, recased, roughened, spaced, weighted } from './choices';
import { heldAsInteger } from './numbers';

/** Characters that change length with their case, join into one as a reader sees them, or need escaping. */
const AWKWARD = [
  ...'aZ09 \t\n\r",;\\\'`=ßİıΣςéǅ漢😀\u00a0\ufeff\u2028\u0000',
  'e\u0301',
  '👨‍👩‍👧',
  '🇳🇴',
  '\r\n',
  '${x}',
  '*/',
];

export const blanks = pick(['', ' ', '  \t', '\u00a0', '\n']);

export const texts = weighted(
  [3, fc.string({ maxLength: 8 })],
  [3, fc.string({ unit: pick(AWKWARD), maxLength: 6 })],
  [1, spaced(fc.string({ unit: 'grapheme', maxLength: 4 }))],
  [1, pickWord('null undefined 0 false NA __proto__')],
);

const booleanWords = pickWord('true false t f yes no y n 1 0 True No on 2 01 constructor');

export const booleanTexts = roughened(weighted([3, booleanWords], [1, recased(booleanWords)]));

/** The two words of an `asBoolean` tag, and some that are neither. */
export function flagValues({ tags, type: { kind } }: Slot): fc.Arbitrary<unknown> {
  const words = [...tags.get('asBoolean')!.split('_'), '7'].map((word) => readLiteral(word, kind));
  if (kind !== 'string') return pick(words);
  return roughened(
    weighted([4, pick(words as string[])], [1, recased(pick(words as string[]))], [1, booleanWords]),
  );
}

export function enumValues({ members, codes = [] }: Enum, slot: Slot, form: string): fc.Arbitrary<unknown> {
  const { kind } = slot.type;
  if (canCount(kind)) {
    const held = (form === 'code' ? codes : [...members.keys()]).map(Number).filter(Number.isInteger);
    const numbers = pick([...held, ...held, -1, members.length]);
    return kind === 'float64'
      ? weighted([8, numbers], [1, pick([0.5, -0, 1e300])])
      : heldAsInteger(numbers.map(BigInt), kind);
  }
  const names = pick(form === 'code' ? codes.map(String) : members);
  const restyled = fc
    .tuple(names, pick([...STYLES.values()]))
    .map(([name, style]) => style(name.toLowerCase().split('_')));
  const strangers = pickWord('UNHEARD_OF 0 constructor __proto__ toString _ B 1 12 a-');
  return roughened(weighted([5, names], [3, restyled], [1, recased(names)], [1, strangers]));
}
