import { schema } from '@fieldcast/core';
import { runTrials } from '../src/properties/trial';

test('a record that every back end leaves out is no trial', async () => {
  const type = schema('Labels', { rest: { type: 'Record<string>', extraKeys: true } });
  const subject = { from: type, to: type, rules: [] };
  expect(await runTrials(subject, [{ a: 'b' }])).toHaveLength(1);
  expect(await runTrials({ ...subject, skipNulls: true }, [{ a: 'b' }])).toEqual([]);
});
