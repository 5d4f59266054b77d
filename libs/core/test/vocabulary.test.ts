import { schema } from '@fieldcast/core';
import { unknownTails } from '@fieldcast/core/inspect';
import { BACKENDS, compilerWith, mapperWith } from './support';

const vocabulary = {
  dt_YYYYMMDD: 'date_yyyy_MM_dd',
  opt: 'nullable',
  'def_*': 'default_*',
  'na*': 'nullAs_*',
  st: 'enum_Status',
  str: '',
};

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith({ ...options, vocabulary });
  const enums = { Status: ['OPEN', 'SHUT'] };

  test('its words work in both directions, beside tags, and in "tags"', () => {
    const old = {
      born_dt_YYYYMMDD_opt: 'int32',
      state_st: 'int32',
      age_na99_nullable: 'int32',
      name_str: 'string',
    };
    const modern = {
      born: { type: 'string', tags: 'opt_dt_YYYYMMDD' },
      state: 'Status',
      age: 'int32?',
      name: 'string',
    };
    const record = { born_dt_YYYYMMDD_opt: 19800315, state_st: 1, age_na99_nullable: 99, name_str: 'a' };
    const result = { born: '1980-03-15', state: 'SHUT', age: null, name: 'a' };
    expect(compile(old, modern, { enums }).map(record)).toEqual(result);
    expect(compile(modern, old, { enums }).map(result)).toEqual(record);
  });

  test('a wildcard runs to the next tag', () =>
    expect(compile({}, { a_def_IN_STOCK_opt: 'string', b_def_none: 'string' }).map({})).toEqual({
      a_def_IN_STOCK_opt: 'IN_STOCK',
      b_def_none: 'none',
    }));
});

test('a name that matches a plain one as a whole stays plain', () =>
  expect(compilerWith({ vocabulary })({ mail_opt: 'boolean' }, { mailOpt: 'boolean' }).warnings).toEqual([]));

test('a meaning that is not valid tags is reported at the field', () =>
  expect(
    mapperWith({ vocabulary: { opt: 'nullable_please' } }).check(schema('A', { a_opt: 'int32' }))[0].message,
  ).toMatch(/reads "opt" as "nullable_please"/));

test.each([
  [[], /must be an object/],
  [{ opt: true }, /must be text/],
  [{ _opt: 'nullable' }, /none at either end/],
  [{ '*': 'default_*' }, /more than wildcards/],
  [{ def: 'default_*' }, /fewer wildcards/],
  [{ opt: 'nulable' }, /Did you mean "nullable"/],
])('the vocabulary %j is refused', (given, message) =>
  expect(() => mapperWith({ vocabulary: given })).toThrow(message),
);

test('the tails that are not understood come most frequent first, without ordinary endings', () => {
  const text = (names) => Object.fromEntries(names.split(' ').map((name) => [name, 'string']));
  const types = [
    schema(
      'Old',
      text(
        'net_cents tax_cents order_total_cents_opt unitPrice_eur born_ts_EPOCH left_dt_YYYYMMDD user_id order_id first_line',
      ),
    ),
    schema('New', text('orderTotal order fee_cents')),
  ];
  expect(unknownTails(mapperWith({ vocabulary }), types)).toEqual([
    { tail: 'cents', count: 4, example: 'Old.net_cents' },
    { tail: 'eur', count: 1, example: 'Old.unitPrice_eur' },
    { tail: 'ts_EPOCH', count: 1, example: 'Old.born_ts_EPOCH' },
  ]);
});
