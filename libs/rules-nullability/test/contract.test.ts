import { checkRule } from '@fieldcast/harness';
import { example } from '../../../test/rules/fields';
import { nullability } from '../src';

test('nullability keeps the contract of a rule', async () => {
  const report = await checkRule(nullability(), {
    runs: 10,
    examples: [
      example('blankAsNull: string', 'nullable: string', [[' ', null]]),
      example('nullAs_minus1: int32', 'notNullable: string?', [[1, '1']], [-1]),
    ],
  });
  expect(report.backEnds).toContain('reference');
});
