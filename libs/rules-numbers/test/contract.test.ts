import { checkRule } from '@fieldcast/harness';
import { example } from '../../../test/rules/fields';
import { numbers } from '../src';

test('numbers keeps the contract of a rule', async () => {
  const report = await checkRule(numbers(), {
    runs: 10,
    examples: [
      example(
        'asCurrency_GBP_withThousands_minusAsParens: string',
        'decimalComma_noThousands_minusAtEnd: string',
        [['(£1,007.25)', '1007,25-']],
        ['$5'],
      ),
      example('float64', 'asPercent: string', [[0.075, '7.5%']]),
      example('scale_2: int32', 'decimal', [[1999, '19.99']]),
      example('string', 'scale_2: int64', [['19.9', 1990n]], ['1.999']),
      example('float64', 'scale_2_round_halfEven: decimal', [[2.665, '2.66']]),
      example('decimal', 'pad_8: string', [['-4.25', '-0004.25']]),
      example(
        'decimalComma: string',
        'float64',
        [
          ['-1.234,50', -1234.5],
          ['0,25', 0.25],
        ],
        ['1.5'],
      ),
      example('scale_3: int64', 'decimalComma: string', [[1234567n, '1.234,567']]),
    ],
  });
  expect(report.backEnds).toContain('reference');
});
