import { checkRule } from '@fieldcast/harness';
import { example } from '../../../test/rules/fields';
import { defaults } from '../src';

test('defaults keeps the contract of a rule', async () => {
  const report = await checkRule(defaults(), {
    runs: 10,
    examples: [
      example('int32?', 'default_minus1p5: decimal', [
        [null, '-1.5'],
        [0, '0'],
      ]),
    ],
  });
  expect(report.backEnds).toContain('reference');
});
