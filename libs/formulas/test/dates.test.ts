import { createMapper, schema } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { dates } from '@fieldcast/rules-dates';

const Row = schema('Row', { at_date_iso: 'string', later_date_iso: 'string?', text: 'string' });
const row = { at_date_iso: '2031-10-26T01:30:05.000123Z', later_date_iso: '2031-10-26T01:30:05.000124Z' };
const STAMP = `"yyyy-MM-dd HH:mm:ss.SSSSSSXXX"`;

function outcomesOf(formula, text = '') {
  return ['compiled', 'interpreted'].map((backend) => {
    const mapper = createMapper({ rules: [dates({ timeZone: 'Europe/Berlin' }), formulas()], backend });
    try {
      return mapper.compileFormula(Row, formula)({ ...row, text });
    } catch (error) {
      return { error: error.code ?? error.message };
    }
  });
}

test.each([
  ['year(at) * 10000 + month(at) * 100 + day(at)', 20311026],
  ['hour(at) * 10000 + minute(at) * 100 + second(at)', 23005],
  ['weekday(at)', 7],
  ["daysBetween(date('2031-10-01'), at)", 25],
  ['epochMillis(at)', 1950744605000n],
  ['dateOfMillis(5)', new Date(5)],
  [`formatDate(at, "EEE d MMM yyyy 'at' h:mm a")`, 'Sun 26 Oct 2031 at 2:30 AM'],
  ["formatDate(at, 'H:mm', 'Asia/Kolkata')", '7:00'],
  [`formatDate(addDays(at, 0), ${STAMP})`, '2031-10-26 02:30:05.000123+01:00'],
  [`formatDate(addMinutes(at, -60), ${STAMP})`, '2031-10-26 02:30:05.000123+02:00'],
  ["formatDate(addMonths(date('2032-01-31'), 1), 'dd.MM.')", '29.02.'],
  ["formatDate(atZone(at, 'Asia/Tokyo'), 'dd HH:mm', 'UTC')", '25 17:30'],
  ['at < later && at != later', true],
  [`formatDate(max(at, later), ${STAMP})`, '2031-10-26 02:30:05.000124+01:00'],
  ['addDays(at, 3000000)', { error: 'overflow' }],
  ['addMonths(at, -2147483647)', { error: 'overflow' }],
  ['dateOfMillis(9007199254740993)', { error: 'overflow' }],
  ["formatDate(at, 'YYYY')", { error: expect.stringMatching(/week-based/) }],
  ['formatDate(at, text)', { error: expect.stringMatching(/a pattern in quotes/) }],
  ["atZone(at, 'BST')", { error: expect.stringMatching(/time zone's name/) }],
])('%s', (formula, wanted) => expect(outcomesOf(formula)).toEqual([wanted, wanted]));

test.each([
  ["'dd/MM/yyyy'", '4.7.2031', '2031-07-04 00:00'],
  ["'dd/MM/yyyy'", '31/06/2031', { error: 'invalid-date' }],
  ["'h:mm a'", '12:30 am', '1970-01-01 00:30'],
  ["'MMM yy'", 'Jul 31', '2031-07-01 00:00'],
  ["'dd MMM'", '29 Feb', { error: 'invalid-date' }],
  ["'yyyy-MM-dd HH:mmXXX'", '2031-07-04 10:00Z', '2031-07-04 12:00'],
  ["'MM/dd/yyyy', 'dd/MM/yyyy'", '07/04/2031', '2031-07-04 00:00'],
  ["'MM/dd/yyyy', 'dd/MM/yyyy'", '14/7/2031', '2031-07-14 00:00'],
  ["'MM/dd/yyyy', 'dd.MM.yyyy'", '04.07.2031', '2031-07-04 00:00'],
  ["'MM/dd/yyyy', 'h:mm a'", 'noon', { error: 'invalid-date' }],
])('parseDate under %s reads %s', (patterns, text, wanted) => {
  const formula = `formatDate(parseDate(text, ${patterns}), 'yyyy-MM-dd HH:mm')`;
  expect(outcomesOf(formula, text)).toEqual([wanted, wanted]);
});
