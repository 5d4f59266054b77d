import fc from 'fast-check';
import { csvIn, csvOut, onBothPaths, pairOf } from './support';

const of = (...values) => fc.constantFrom(...values);
const made = (units, maxLength) => fc.string({ unit: of(...units), maxLength });

const TEXT = made(
  [
    ...'ab ,;"\\/\n\r\t=-+@0.NA',
    'é',
    '東',
    '😀',
    '\u2028',
    '\u00a0',
    '\u0001',
    '\u001a',
    'ß',
    'Σ',
    'İ',
    'e\u0301',
    'Sixteen letters.',
  ],
  9,
);
const DIGITS = fc.oneof(
  fc.integer().map(String),
  fc.bigInt(-(2n ** 63n) - 2n, 2n ** 63n + 2n).map(String),
  fc.integer({ min: -20, max: 20_000 }).map(String),
  of('2147483647', '2147483648', '-2147483648', '4294967297', '-0', '007', '-007', '9007199254740993', '+1'),
);
const FRACTIONS = fc.oneof(
  fc.double({ noNaN: true }).map(String),
  fc
    .tuple(of('', '-'), made([...'0019'], 9), of('.', '.', ','), made([...'00015'], 9))
    .map((parts) => parts.join('')),
  fc
    .tuple(
      of('', '-', '+', ' '),
      of('1', '12', '123', '0', '1234'),
      of('.', ',', ' ', '\u00a0'),
      of('000', '234', '23'),
      of('', '.5', ',50', '.000', ',500', '.567.890,1'),
    )
    .map((parts) => parts.join('')),
  fc
    .tuple(fc.double({ min: -1e3, max: 1e3, noNaN: true }), fc.integer({ min: 14, max: 19 }))
    .map(([value, digits]) => value.toPrecision(digits)),
  DIGITS,
);
const day = fc.date({ min: new Date('0900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
const iso = day.map((date) => date.toISOString());

// A source field, the spellings of its cells, and the targets that it may fill.
const FIELDS = [
  [
    '',
    'string',
    TEXT,
    [
      ['', 'string'],
      ['', 'string?'],
      ['_blankAsNull_default_X', 'string'],
      ['_trimSpaces_padRight_5', 'string'],
      ['_maxLength_4', 'string'],
      ['_truncate_3_toLowerCase', 'string'],
      ['_nullAs_NA', 'string'],
    ],
  ],
  [
    '_nullAs_NA',
    'string?',
    TEXT,
    [
      ['', 'string?'],
      ['_default_empty', 'string'],
      ['_toUpperCase', 'string?'],
    ],
  ],
  [
    '',
    'string',
    FRACTIONS,
    [
      ['', 'int32?'],
      ['', 'int64?'],
      ['', 'float64?'],
      ['', 'decimal?'],
      ['_scale_2_round_halfEven', 'decimal?'],
    ],
  ],
  [
    '',
    'int32',
    DIGITS,
    [
      ['', 'int32'],
      ['', 'string?'],
      ['', 'int64'],
      ['', 'decimal'],
      ['_pad_6', 'string'],
      ['_default_minus1', 'float64'],
    ],
  ],
  [
    '_nullAs_minus1',
    'int64',
    DIGITS,
    [
      ['', 'int64?'],
      ['', 'string?'],
      ['', 'int32?'],
      ['', 'float64?'],
      ['_decimalComma', 'string?'],
    ],
  ],
  [
    '_scale_3',
    'int64?',
    DIGITS,
    [
      ['', 'decimal?'],
      ['_scale_1_round_halfUp', 'int64?'],
    ],
  ],
  [
    '',
    'float64',
    FRACTIONS,
    [
      ['', 'float64?'],
      ['', 'string?'],
      ['', 'decimal?'],
      ['', 'int32?'],
    ],
  ],
  [
    '',
    'decimal?',
    FRACTIONS,
    [
      ['', 'decimal?'],
      ['', 'string?'],
      ['', 'float64?'],
      ['_scale_2_round_down', 'int64?'],
    ],
  ],
  [
    '',
    'boolean',
    of('true', 'false', 'Y', 'n', 'YES', 'No', '1', '0', 't', 'tr', '2'),
    [
      ['', 'boolean?'],
      ['', 'string'],
      ['', 'int64'],
    ],
  ],
  ['', 'string?', of('Y', 'N', 'true', 'FALSE', 'yes', ' 1', 'x'), [['', 'boolean?']]],
  [
    '',
    'Size',
    of('SMALL', 'EXTRA_LARGE', 'grö"ße', 'small', 'HUGE'),
    [
      ['', 'Size?'],
      ['_enum_Size_code', 'string?'],
      ['_enum_Size', 'int32?'],
    ],
  ],
  [
    '',
    'Date?',
    iso,
    [
      ['', 'Date?'],
      ['', 'string?'],
      ['_date_yyyy_DDD', 'int32?'],
      ['_date_epochMillis', 'int64?'],
    ],
  ],
  [
    '_date_yyyy_MM_dd',
    'string?',
    iso.map((text) => text.slice(0, 10)),
    [
      ['', 'Date?'],
      ['_date_MonthFullName_space_d_comma_space_yyyy', 'string?'],
      ['_date_yyyy_MM_dd_HH_mm_ss_SSS', 'int64?'],
      ['_date_excel', 'float64?'],
    ],
  ],
  [
    '_date_yyyy_MM_dd_HH_mm_ss',
    'int64?',
    iso.map((text) => text.slice(0, 19).replace(/\D/g, '')),
    [
      ['_date_iso', 'string?'],
      ['_date_epochSeconds', 'int64?'],
    ],
  ],
];

const field = of(...FIELDS).chain(([tags, type, cell, targets]) =>
  fc.option(of(...targets), { freq: 8 }).map((target) => ({ tags, type, cell, target })),
);
const cellOf = ({ cell }) => fc.oneof({ arbitrary: cell, weight: 12 }, of('', '', 'NA', '-1', ' '), TEXT);

function csvCell(text, quoting, delimiter) {
  const needed = text.includes(delimiter) || /^"|[\r\n]/.test(text);
  return quoting === 'always' || (quoting === 'needed' && needed) ? `"${text.replaceAll('"', '""')}"` : text;
}

function jsonValue(text, type, quoting) {
  if (text === '' && quoting !== 'always') return 'null';
  if (!/string|Size|Date/.test(type) && quoting !== 'always') return /^[\w.+-]+$/.test(text) ? text : '[1]';
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return quoting === 'never'
    ? JSON.stringify(text).replace(/[\u0080-\ud83d0]/g, escape)
    : JSON.stringify(text);
}

const scenario = fc.array(field, { minLength: 1, maxLength: 4 }).chain((fields) => {
  const quoting = of(...Array(12).fill('needed'), 'always', 'always', 'never');
  const row = fc.record({
    cells: fc.tuple(...fields.map((each) => fc.tuple(cellOf(each), quoting))),
    ending: of('\n', '\n', '\n', '\r\n', '\r', '\n\n'),
    shuffled: of(false, false, true),
    space: of('', '', ' '),
  });
  const dialect = { delimiter: of(',', ';', '\t'), nullMarker: of(undefined, undefined, 'NA', '-1') };
  return fc.record({
    fields: fc.constant(fields),
    rows: fc.array(row, { minLength: 8, maxLength: 24 }),
    input: fc.option(
      fc.record({
        delimiter: dialect.delimiter,
        nullMarkers: of([], [], ['NA'], ['-1', 'NA']),
        decimalMark: of(undefined, '.', ','),
        doubtsPoints: fc.boolean(),
        keepsEmptyText: fc.boolean(),
        padded: of(false, false, false, true),
      }),
      { freq: 3 },
    ),
    output: fc.oneof(
      fc.record({ ...dialect, escapeFormulas: fc.boolean() }).map(csvOut),
      of({ format: 'ndjson' }, { format: 'json' }),
    ),
  });
});

test('the byte path gives the bytes, rejects and counts of the general path', () => {
  const totals = { good: 0, left: 0 };
  const property = fc.property(scenario, ({ fields, rows, input, output }) => {
    fc.pre(fields.some(({ target }) => target));
    const names = fields.map(({ tags }, at) => `f${at}${tags}`);
    const pair = pairOf(
      Object.fromEntries(fields.map(({ type }, at) => [names[at], type])),
      Object.fromEntries(
        fields.flatMap(({ target }, at) => (target ? [[`f${at}${target[0]}`, target[1]]] : [])),
      ),
    );
    const lines = rows.map(({ cells, ending, shuffled, space }) => {
      if (input)
        return (
          cells
            .map(([text, how]) => csvCell(text, how, input.delimiter))
            .join(input.delimiter + (input.padded ? space : '')) + ending
        );
      const members = cells.map(
        ([text, how], at) => `"${names[at]}":${space}${jsonValue(text, fields[at].type, how)}`,
      );
      return `{${(shuffled ? members.reverse() : members).join(`,${space}`)}}${ending === '\r' ? '\n' : ending}`;
    });
    const layout = input ? csvIn(names, input) : { format: 'ndjson' };
    const { good, left } = onBothPaths(pair, layout, output, lines.join(''));
    totals.good += good;
    totals.left += left;
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 20_240_315),
    numRuns: Number(process.env.RUNS ?? 500),
  });
  // Agreement means little if the module leaves everything to the general path.
  expect(totals.left / totals.good).toBeLessThan(0.15);
});
