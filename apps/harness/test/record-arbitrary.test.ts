import { createMapper, loadModel } from '@fieldcast/core';
import fc from 'fast-check';
import { recordArbitrary } from '../src';
import { builtInRules } from '../src/properties/built-in-rules';

const common = { ['__proto__']: 'boolean', notes: 'Record<string?>', status_enum_Status: 'int32' };
const model = loadModel({
  enums: { Status: ['OPEN', 'SHUT'] },
  types: {
    Old: { ...common, due_date_dd_MonthName_yy: 'string', lines: 'OldLine[]', at: 'Place', parent: 'Old?' },
    OldLine: { quantity: 'string', price_scale_2: 'int64' },
    Place: { floor: 'string' },
    New: { ...common, due: 'Date', lines: 'NewLine[]', atFloor: 'int32', parent: 'New?' },
    NewLine: { quantity: 'int32', price: 'decimal' },
  },
});
const [Old, New] = [model.type('Old'), model.type('New')];
const mapper = createMapper({ rules: builtInRules() });
const sample = (options) => fc.sample(recordArbitrary(Old, options), { seed: 1, numRuns: 300 });

test('records are valid for their type, and varied', () => {
  const records = sample({});
  expect(mapper.compile(Old, Old).tryMapAll(records).failures).toEqual([]);
  expect(new Set(records.map((record) => record.due_date_dd_MonthName_yy)).size).toBeGreaterThan(100);
  expect(records.some((record) => record.parent?.lines.length > 0)).toBe(true);
});

test('with a target, untagged text holds what the target needs', () => {
  expect(mapper.compile(Old, New).tryMapAll(sample({ to: New })).failures).toEqual([]);
});

test('invalid records fail in every way, and leave many that pass', () => {
  const { records, failures } = mapper.compile(Old, New).tryMapAll(sample({ to: New, invalid: true }));
  expect(records.length).toBeGreaterThan(75);
  expect(new Set(failures.map(({ error }) => error.code))).toEqual(
    new Set(['invalid-date', 'invalid-enum', 'invalid-number', 'missing-value', 'wrong-type']),
  );
});
