import { checkRule } from '@fieldcast/harness';
import { example } from '../../../test/rules/fields';
import { dates } from '../src';

const options = { timeZone: 'America/Sao_Paulo' };

test('dates keeps the contract of a rule', async () => {
  const report = await checkRule(dates(options), {
    runs: 10,
    reference: options,
    examples: [
      example(
        'date_yyyy_MM_dd: int32',
        'date_iso: string',
        [[20240315, '2024-03-15T03:00:00.000Z']],
        [20230229],
      ),
      example('date_iso: string', 'date_yyyy_MM_dd_HH_mm: string', [['2018-11-04', '2018-11-04 00:00']]),
      example('date_isoLocal_inZone_Asia_Tokyo: string', 'date_iso_ss: string', [
        ['2024-03-15T09:00', '2024-03-15T00:00:00Z'],
      ]),
      example(
        'date_yyyy_MM_dd_orJava: string',
        'date_yyyyMMdd: int32',
        [['[2024,3,15]', 20240315]],
        ['[2024,3,15,8,0]'],
      ),
      example('date_excel: string', 'date_epochMillis: int64', [['25569.5', 54000000n]], ['1e3']),
      example('date_dd_MonthName_T_HH: string', 'date_MM_dd_HH: int32', [[' 28-FebT22', 22822]]),
    ],
  });
  expect(report.backEnds).toContain('reference');
});
