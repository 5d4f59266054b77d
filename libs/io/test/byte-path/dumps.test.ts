import { loadModel } from '@fieldcast/core';
import fc from 'fast-check';
import { compileForFiles } from '../../src/convert/pair';
import { csvIn, csvOut, mapper, NDJSON, onBothPaths } from './support';

const Row = loadModel({
  enums: { Size: ['S', 'M'] },
  types: {
    Place: { city: 'string?', zip: 'int32?' },
    Row: {
      name: 'string',
      note: 'string?',
      price: 'decimal?',
      size: 'Size?',
      ok: 'boolean?',
      home: 'Place?',
      tags: 'string[]?',
    },
  },
}).type('Row');
const pair = compileForFiles(mapper, Row, Row, undefined);
const COLUMNS = ['name', 'note', 'price', 'size', 'ok', 'home.city', 'home.zip', 'tags'];

const cell = (...usual) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...usual), weight: 60 },
    fc.constantFrom(
      '\\N',
      '',
      ' ',
      'NA',
      'a\\tb',
      '\\\\N',
      '\\Nx',
      'x\\N',
      '\\\n',
      'a\rb',
      '\\.',
      '\\\t',
      '"',
    ),
  );

test.each([
  ['postgres', '\\N', {}],
  ['postgres', '\\N', { nullMarkers: ['NA'] }],
  ['mysql', '\\N', {}],
  ['mysql', '\\N', { hasCarriageReturns: true }],
  ['unquoted', '', {}],
  ['unquoted', 'NA', { nullMarkers: ['NA'], keepsEmptyText: true }],
])(
  '%s with the null %j and %j is read as on the general path, and mostly without it',
  (dialect, none, more) => {
    const text = cell(
      'Zoë',
      '"quoted"',
      '5" disk',
      '',
      'a text that goes on for more than the sixty-four bytes of a block',
    );
    const row = fc.tuple(
      text,
      fc.oneof(text, cell(none)),
      cell('-1.50', none),
      cell('S', none),
      cell('t', 'f', none),
      cell('Oslo', '', none),
      cell('7', none),
      cell('["a"]', none),
    );
    const input = csvIn(COLUMNS, { delimiter: '\t', dialect, hasNulls: dialect !== 'unquoted', ...more });
    const ending = more.hasCarriageReturns ? '\r\n' : '\n';
    const rows = fc
      .sample(row, { seed: Number(process.env.SEED ?? 3), numRuns: 1500 })
      .map((cells) => cells.join('\t') + ending);
    for (const output of [NDJSON, csvOut()]) {
      const { good, left } = onBothPaths(pair, input, output, rows.join(''));
      expect(good).toBeGreaterThan(1000);
      expect(left).toBeLessThan(good / 10);
    }
  },
);
