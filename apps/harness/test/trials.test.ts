import { schema } from '@fieldcast/core';
import { caseOf } from '../src/properties/generated';
import { isDisputed, runTrials } from '../src/properties/trial';

test('a record that every back end leaves out is no trial', async () => {
  const type = schema('Labels', { rest: { type: 'Record<string>', extraKeys: true } });
  const subject = { from: type, to: type, rules: [] };
  expect(await runTrials(subject, [{ a: 'b' }])).toHaveLength(1);
  expect(await runTrials({ ...subject, skipNulls: true }, [{ a: 'b' }])).toEqual([]);
});

test.each([
  [
    'digits beyond the declared precision, which do not come back',
    { A: { x_date_epochSeconds_SSSSSS: 'string' }, B: { x: 'Date' } },
    undefined,
    { x_date_epochSeconds_SSSSSS: '0.123456789' },
  ],
  [
    "a date beyond the calendar, which is no table's key",
    { A: { x: 'Date' }, B: { x: 'string' } },
    { fields: { x: { table: [[new Date(0), 'start']], fallback: 'other' } }, sourceFields: {} },
    { x: new Date('+010000-01-02T00:00Z') },
  ],
  [
    'a name that the other side makes plain, though an override gives it tags',
    { A: { x_minusAsParens: 'string?' }, B: { 'x-minusAsParens': 'int32?' } },
    { fields: {}, sourceFields: { x_minusAsParens: { tags: 'nullAs_0' } } },
    { x_minusAsParens: '(7)' },
  ],
  [
    'a blank for false, which is null on the way back',
    { A: { x_nullable_asBoolean_ja_nein: 'string' }, B: { x_nullable_asBoolean_X_empty: 'string' } },
    { fields: {}, sourceFields: { x_nullable_asBoolean_ja_nein: { tags: 'blankAsNull' } } },
    { x_nullable_asBoolean_ja_nein: 'nein' },
  ],
])('the back ends agree on %s', async (_, types, overrides, record) => {
  const { subject } = caseOf({ model: { types }, options: {}, records: [], overrides });
  const trials = await runTrials(subject, [record]);
  expect(trials.map(isDisputed)).toEqual([false]);
});
