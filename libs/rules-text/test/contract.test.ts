import { checkRule } from '@fieldcast/harness';
import { example } from '../../../test/rules/fields';
import { text } from '../src';

test('text keeps the contract of a rule', async () => {
  const report = await checkRule(text(), {
    runs: 10,
    examples: [
      example('trimSpaces: string', 'toUpperCase: string', [[' straße ', 'STRASSE']]),
      example('padRight_8: string', 'toLowerCase_maxLength_3: string', [['ÄBC     ', 'äbc']], ['ABCD']),
      example('string', 'truncate_3_padRight_4: string', [
        ['abcdef', 'abc '],
        ['é😀', 'é😀  '],
      ]),
    ],
  });
  expect(report.backEnds).toContain('reference');
});
