import type { RuleField, TagSyntax } from '@fieldcast/core';
import type { Rounding } from '@fieldcast/core/runtime';
import { signsOf } from './currencies';
import { type Format, holdsNumbers, isInteger, type Unit } from './format';

const LARGEST_SCALE = 30;
const LARGEST_WIDTH = 32_767;

// `price_round_up` and `area_round_floor` could be real columns, so those modes have longer names.
const ROUNDINGS = new Map<string | undefined, Rounding>([
  ['halfUp', 'halfUp'],
  ['halfEven', 'halfEven'],
  ['halfDown', 'halfDown'],
  ['halfCeiling', 'halfCeiling'],
  ['down', 'down'],
  ['awayFromZero', 'up'],
  ['toCeiling', 'ceiling'],
  ['toFloor', 'floor'],
]);

const SEPARATORS = new Map<string | undefined, string>([
  ['space', ' '],
  ['apostrophe', "'"],
]);

const spelt =
  (shape: RegExp): TagSyntax =>
  (words) =>
    shape.test(words.map((word) => `_${word}`).join(''));
const alone = spelt(/^$/);
const count = spelt(/^_\d+$/);

export const TAGS = {
  scale: count,
  round: (words) => words.length === 1 && ROUNDINGS.has(words[0]),
  pad: count,
  decimalComma: alone,
  withThousands: (words) => words.length === 0 || (words.length === 1 && SEPARATORS.has(words[0])),
  noThousands: alone,
  asPercent: spelt(/^(?:_spaced)?$/),
  // Without a code it is claimed only to say what is missing.
  asCurrency: spelt(/^(?:_[A-Z]{3}(?:_code)?(?:_after)?(?:_spaced)?)?$/),
  minusAsParens: alone,
  minusAtEnd: alone,
} satisfies Record<string, TagSyntax>;

type Word = keyof typeof TAGS;

const ON_ANY_NUMBER: readonly string[] = ['scale', 'round', 'asPercent'] satisfies Word[];

const CONFLICTS: readonly (readonly [Word, Word])[] = [
  ['asPercent', 'asCurrency'],
  ['minusAsParens', 'minusAtEnd'],
  ['withThousands', 'noThousands'],
  ['withThousands', 'pad'],
];

export function readFormat(field: RuleField): Format {
  const { tags } = field;
  const { kind } = field.type;
  if (!holdsNumbers(kind))
    field.refuse(`Number tags go on a number or string, not on a field of type ${kind}.`);
  const [scale, round, pad] = ['scale', 'round', 'pad'].map((word) => tags.get(word)?.[0]);

  const forText = [...tags.keys()].find((word) => !ON_ANY_NUMBER.includes(word));
  if (forText && kind !== 'string')
    field.refuse(`${forText} says how text is written. Make the field a string.`);
  const conflict = CONFLICTS.find((pair) => pair.every((word) => tags.has(word)));
  if (conflict) field.refuse(`${conflict.join(' and ')} do not go together. Remove one.`);
  if (Number(scale) > LARGEST_SCALE) field.refuse(`A scale is from 0 to ${LARGEST_SCALE}.`);
  if (Number(pad) > LARGEST_WIDTH) field.refuse(`pad takes a width of at most ${LARGEST_WIDTH}.`);
  if (round && !scale && !isInteger(kind)) {
    field.refuse(`round_${round} does not say how many places to keep. Add scale_N.`);
  }
  const [thousands, unit] = [thousandsOf(tags), kind === 'string' && unitOf(field)];
  return {
    kind,
    ...(scale && { scale: Number(scale) }),
    ...(round && { round: ROUNDINGS.get(round) }),
    ...(pad && { pad: Number(pad) }),
    ...(tags.has('decimalComma') && { comma: true }),
    ...(thousands !== undefined && { thousands }),
    ...(tags.has('asPercent') && { percent: true }),
    ...(unit && { unit }),
    ...(tags.has('minusAsParens') && { minus: 'parens' }),
    ...(tags.has('minusAtEnd') && { minus: 'end' }),
  };
}

function thousandsOf(tags: RuleField['tags']): string | undefined {
  if (tags.has('noThousands')) return '';
  const words = tags.get('withThousands');
  return words && (SEPARATORS.get(words[0]) ?? (tags.has('decimalComma') ? '.' : ','));
}

function unitOf(field: RuleField): Unit | undefined {
  const [percent, currency] = [field.tags.get('asPercent'), field.tags.get('asCurrency')];
  if (percent) return { signs: ['%'], after: true, spaced: percent.includes('spaced') };
  if (!currency) return undefined;
  const code = currency[0] ?? field.refuse('asCurrency needs the code of a currency, as in asCurrency_USD.');
  return {
    signs: signsOf(code, currency.includes('code')),
    after: currency.includes('after'),
    spaced: currency.includes('spaced'),
  };
}
