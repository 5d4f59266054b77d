// The fixture is what tools/date-oracle prints.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMapper, schema } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { withRules } from '../../../test/rules/fields';
import { dates } from '../src';
import { tagOfJavaPattern } from '../src/internal';

const LINES = readFileSync(join(__dirname, 'fixtures/jdk.ndjson'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const linesOf = (kind) => LINES.filter((line) => line.kind === kind);
const columns = (cases, from, to) => cases.map((values) => [values[from], values[to]]);
const INSTANT = 'date_iso_FractionInThrees: string';

test.each(linesOf('pattern'))(
  '$pattern is written and read as the JDK does',
  ({ pattern, timeZone, cases }) => {
    const { check } = withRules([dates({ timeZone })]);
    const field = `${tagOfJavaPattern(pattern).tag}: string`;
    check(INSTANT, field, columns(cases, 0, 1));
    check(field, INSTANT, columns(cases, 1, 2));
  },
);

test.each(linesOf('forms'))('ISO forms in $timeZone', ({ timeZone, cases }) => {
  const forms = ['isoOffset', 'isoZoned', 'isoLocal'].map((form) => `date_${form}_FractionTrimmed: string`);
  forms.forEach((form, at) =>
    withRules([dates({ timeZone })]).check(INSTANT, form, columns(cases, 0, at + 1)),
  );

  // What keeps its offset owes nothing to the rule's zone.
  const { check } = withRules([dates({ timeZone: 'Asia/Tokyo' })]);
  check('date_isoOffset: string', 'date_isoOffset: string', columns(cases, 1, 1));
  check('date_isoZoned: string', 'date_isoZoned: string', columns(cases, 2, 2));
  check('date_isoZoned: string', INSTANT, columns(cases, 2, 0));
  check('date_isoOffset: string', 'date_yyyy_MM_dd: string', columns(cases, 1, 4));
});

test.each(linesOf('wallClock'))('wall-clock time in $timeZone', ({ timeZone, cases }) => {
  withRules([dates({ timeZone })]).check('date_isoLocal: string', INSTANT, cases);
  withRules([dates()]).check(`date_isoLocal_inZone_${timeZone.replace('/', '_')}: string`, INSTANT, cases);
});

test.each(linesOf('arithmetic'))('addDays and addMonths in $timeZone', ({ timeZone, cases }) => {
  const instant = { type: 'string', tags: 'date_iso_FractionInThrees' };
  const { mapAll } = createMapper({ rules: [dates({ timeZone }), formulas()] }).compile(
    schema('From', { at: instant, days: 'int32', months: 'int32' }),
    schema('To', { byDays: instant, byMonths: instant }),
    { fields: { byDays: { formula: 'addDays(at, days)' }, byMonths: { formula: 'addMonths(at, months)' } } },
  );
  expect(
    mapAll(cases.map(([at, days, , months]) => ({ at, days: Number(days), months: Number(months) }))),
  ).toEqual(cases.map(([, , byDays, , byMonths]) => ({ byDays, byMonths })));
});
