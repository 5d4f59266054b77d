import type { EnumDefinition } from '@fieldcast/core';
import fc from 'fast-check';
import { ROUNDINGS } from '../reference/values/decimals';
import { oneIn, pick, pickWord, weighted } from '../values/choices';
import { dates, fullDates, partDates } from './date-sides';

/** One side of a scalar field, before it has a name. */
export interface Side {
  readonly type: string;
  readonly tags: readonly string[];
  /** Literals that are likely to suit it as a default. */
  readonly defaults: string;
}

export type Sides = readonly [source: Side, target: Side];

export const ENUMS: Readonly<Record<string, EnumDefinition>> = {
  Status: ['NEW', 'IN_TRANSIT', 'DONE'],
  Stage: ['done', 'onHold', 'inTransit', 'New'],
  Size: { SMALL: 'S', MEDIUM: 'm', EXTRA_LARGE: 'X L' },
  Old_Size: { EXTRA_LARGE: 30, SMALL: -10, MEDIUM: 0 },
  Shipment: ['SENT', 'NEW'],
  Grade: ['A', 'A-', 'B-', '-1', '1-2', 'NEW'],
  Rank: { NEW: '01', A: '2', B: '3' },
  Odd: ['AB', 'A_B', 'constructor', 'ÉTÉ', 'LEVEL_2', 'say "hi"'],
};

export const RENAME = { Shipment: { SENT: 'IN_TRANSIT' } };

const side = (type: string, tags: readonly string[], defaults: string): Side => ({
  type,
  tags: tags.filter(Boolean),
  defaults,
});

export const sometimes = (times: number, tag: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  weighted([times - 1, fc.constant('')], [1, tag]);

const DEFAULTS: Readonly<Record<string, string>> = {
  string: 'NONE empty 42 IN_TRANSIT 007 true minus1 1p5 none',
  boolean: 'true false 1',
  int32: '42 0 minus1',
  int64: '42 minus1 9007199254740993',
  float64: '1p5 0 minus2p25',
  decimal: '1p50 0 minus1',
};

const plain = (types: string) => pickWord(types).map((type) => side(type, [], DEFAULTS[type]!));
const numeric = plain('int32 int64 float64 decimal string');
const truthy = plain('boolean boolean boolean string int32 int64 float64');

function holding(name: string): fc.Arbitrary<Side> {
  const defaults = name.endsWith('Size') ? 'SMALL EXTRA_LARGE S 0' : 'NEW IN_TRANSIT AB 1';
  const tagged = (types: string, suffixes: string) =>
    fc
      .tuple(pickWord(types), pickWord(suffixes))
      .map(([type, end]) => side(type, [`enum_${name}${end}`], defaults));
  return weighted(
    [2, fc.constant(side(name, [], defaults))],
    [3, tagged('string int32 int64', '')],
    [3, tagged('string', '_ALLCAPS _lowercase _camelCase _PascalCase _kebabCase')],
    [/Size|Rank/.test(name) ? 5 : 0, tagged(name === 'Size' ? 'string' : 'string int32 int64', '_code')],
    [2, pickWord('string int32 int64 float64').map((type) => side(type, [], '1'))],
  );
}

const enums = pickWord(
  'Status Status>Stage Size Size>Old_Size Old_Size>Size Shipment>Status Odd Grade Rank Rank>Grade Stage>Status',
).chain((pair) => {
  const [from = '', to = from] = pair.split('>');
  const unknown = `unknownAs_${to.endsWith('Size') ? 'EXTRA_LARGE' : to === 'Odd' ? 'A_B' : 'NEW'}`;
  const target = fc
    .tuple(holding(to), oneIn(4))
    .map(([held, lenient]) => (lenient ? { ...held, tags: [...held.tags, unknown] } : held));
  return fc.tuple(holding(from), target);
});

const THOUSANDS = 'withThousands withThousands_space withThousands_apostrophe noThousands';
const CURRENCIES =
  'asCurrency_USD asCurrency_USD_code_spaced asCurrency_EUR_after_spaced asCurrency_GBP asCurrency_DKK_after asCurrency_CHF';

const flags = weighted(
  [1, truthy],
  [
    2,
    pickWord('Y_N N_Y ja_nein X_empty Sí_No 1_2').map((words) =>
      side('string', [`asBoolean_${words}`], 'true false N'),
    ),
  ],
  [1, pickWord('int32 int64').map((type) => side(type, ['asBoolean_minus1_0'], 'true 0 1'))],
);

const CHECKS =
  'checkMin_minus128_checkMax_127 checkAbove_0 checkBelow_10p5 checkMin_0p1 checkMax_9223372036854775807 ' +
  'checkAbove_minus99999999999999999999 checkWhole checkSafeInteger checkFloat32 checkFloat32 checkNumber';

const checked = fc.tuple(numeric, pickWord(CHECKS)).map(([each, tags]) => ({ ...each, tags: [tags] }));

const scaled = (rounds: number) =>
  fc
    .tuple(
      pickWord('int32 int64 decimal float64 string string'),
      pickWord('scale_2 scale_2 scale_0 scale_1 scale_3 scale_9 scale_18 scale_30  '),
      sometimes(rounds, pick([...ROUNDINGS.keys()].map((mode) => `round_${mode}`))),
      sometimes(5, pickWord('asPercent asPercent_spaced')),
      sometimes(3, pickWord(`pad_1 pad_5 pad_12 pad_19 ${THOUSANDS} ${THOUSANDS}`)),
      sometimes(3, fc.constant('decimalComma')),
      sometimes(3, pickWord('minusAsParens minusAtEnd')),
      sometimes(3, pickWord(CURRENCIES)),
    )
    .map(([type, scale, round, percent, ...forText]) =>
      side(
        type,
        [
          scale,
          scale || type.startsWith('int') ? round : '',
          percent,
          ...(type === 'string' ? forText.slice(0, percent ? -1 : undefined) : []),
        ],
        '0 42 minus1 1p5',
      ),
    );

const textTags = fc.tuple(
  sometimes(3, fc.constant('trimSpaces')),
  sometimes(3, pickWord('toUpperCase toLowerCase')),
  sometimes(4, pickWord('truncate_1 truncate_3 truncate_10')),
  sometimes(4, pickWord('maxLength_2 maxLength_5 maxLength_12')),
  sometimes(4, pickWord('padRight_1 padRight_4 padRight_14')),
);

const withTextTags = ({ type, tags, defaults }: Side, more: readonly string[]) =>
  side(type, type === 'string' ? [...tags, ...more] : tags, defaults);

const texts = textTags.map((tags) => side('string', tags, DEFAULTS['string']!));
const anySide = fc.oneof(numeric, flags, checked, fullDates, partDates, holding('Size'), scaled(2), texts);

const MISTAKES =
  'date_YYYY_MM_dd date_yyyy_mm_dd date_yyyy_MM_DD date_HH_MM date_yyyyMd date_MMM date_MM_DDD scale_31 enum_Status_code';

const families = weighted<Sides>(
  [6, fc.tuple(numeric, numeric)],
  [2, fc.tuple(truthy, truthy)],
  [2, fc.tuple(flags, flags)],
  [3, fc.tuple(weighted([4, numeric], [1, checked], [1, scaled(10)]), checked)],
  [12, dates],
  [6, enums],
  [9, fc.tuple(scaled(10), scaled(2))],
  [4, fc.tuple(texts, texts)],
  [1, fc.tuple(anySide, anySide)],
  [
    1,
    fc.tuple(
      anySide,
      weighted([3, anySide], [1, pickWord(MISTAKES).map((tag) => side('string', [tag], '0'))]),
    ),
  ],
);

/** The types and conversion tags of a source and its target. A few do not fit each other. */
export const scalarSides: fc.Arbitrary<Sides> = fc
  .tuple(families, oneIn(8), textTags, textTags)
  .map(([[source, target], add, a, b]): Sides => {
    const isFree = [source, target].every(({ defaults }) => defaults !== DEFAULTS['string']);
    return add && isFree ? [withTextTags(source, a), withTextTags(target, b)] : [source, target];
  });
