import { checkRule } from '@fieldcast/harness';
import { example } from '../../../test/rules/fields';
import { enums } from '../src';

test('enums keeps the contract of a rule', async () => {
  const report = await checkRule(enums(), {
    runs: 10,
    examples: [
      example('asBoolean_sí_no: string', 'asBoolean_Y_N: string', [['SÍ', 'Y']], ['yes']),
      example('enum_Size_code: string', 'enum_Size_camelCase: string', [['XL', 'extraLarge']], ['M']),
      example('int64', 'unknownAs_SMALL: Size', [
        [1n, 'EXTRA_LARGE'],
        [9n, 'SMALL'],
      ]),
    ].map((each) => ({ ...each, enums: { Size: { SMALL: 'S', EXTRA_LARGE: 'XL' } } })),
  });
  expect(report.backEnds).toContain('reference');
});
