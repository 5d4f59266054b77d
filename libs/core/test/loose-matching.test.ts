import { schema } from '@fieldcast/core';
import { codesOf, compilerWith, refusalsOf, thrownBy } from './support';

const compile = compilerWith();
const nullableText = (names) => Object.fromEntries(names.map((name) => [name, 'string?']));

/** The source's name that each target gets. */
function matches(sources, targets) {
  const record = Object.fromEntries(sources.map((name) => [name, name]));
  return Object.values(compile(nullableText(sources), nullableText(targets)).map(record));
}

test.each([
  [
    ['Body Mass (g)', 'Ring No.', 'Größe/cm'],
    ['bodyMassG', 'ring_no', 'größeCm'],
    ['Body Mass (g)', 'Ring No.', 'Größe/cm'],
  ],
  [['No.', 'no'], ['NO'], ['no']],
  [
    ['Fee ($)', 'Fee (%)'],
    ['fee', 'FEE [%]'],
    [null, null],
  ],
  [['Fee ($)'], ['Fee (%)'], [null]],
  [
    ['T+1', 'Flow (-)'],
    ['T-1', 'Flow (+)'],
    [null, null],
  ],
  [
    ['Follow-up (+)', 'Net - fee ($)'],
    ['follow-up', 'Net fee $'],
    ['Follow-up (+)', 'Net - fee ($)'],
  ],
  [['C++'], ['C++', 'C'], ['C++', null]],
  [['#'], ['?'], [null]],
  [
    ['url', 'URL', '_url', 'at_date_iso', 'at'],
    ['URL', '_url', 'at'],
    ['URL', '_url', 'at'],
  ],
])('%j fill %j', (sources, targets, expected) => expect(matches(sources, targets)).toEqual(expected));

test('punctuation is ignored along a flattened path too', () => {
  const types = [schema('Place', { zipCode: 'string' })];
  expect(
    compile({ 'Home: ZIP code': 'string' }, { home: 'Place' }, { types }).map({ 'Home: ZIP code': 'a' }),
  ).toEqual({ home: { zipCode: 'a' } });
  expect(
    compile({ home: 'Place' }, { 'Home (zip code)': 'string' }, { types }).map({ home: { zipCode: 'a' } }),
  ).toEqual({ 'Home (zip code)': 'a' });
});

test('a new column that starts like a matched one is no error, unless its tail is misspelt tags', () => {
  expect(
    codesOf(compile({ email: 'string' }, { email_verified: 'boolean?', email: 'string' }).warnings),
  ).toEqual(['unmapped-target email_verified']);
  expect(matches(['line_2'], ['line', 'line_2'])).toEqual([null, 'line_2']);
  expect(refusalsOf(() => compile({ at: 'Date' }, { at: 'Date', at_dtae_yyyy_MM: 'string?' }))).toEqual([
    'unclaimed-tail at_dtae_yyyy_MM',
  ]);
});

test('a nested target asks for its flat name', () => {
  const types = [schema('Place', { zip: 'string', city: 'string' })];
  const { message } = thrownBy(() =>
    compile({ homeZip: 'string', city: 'string' }, { home: 'Place' }, { types }),
  );
  expect(message).toMatch('matches "home_city". Give it');
});

test('a field with tags of its own is not called plain', () => {
  const source = { dob_dt_YYYYMMDD: { type: 'int32', tags: 'date_yyyyMMdd' } };
  expect(compile(source, { born: 'Date' }, { fields: { born: 'dob_dt_YYYYMMDD' } }).warnings).toEqual([]);
});
