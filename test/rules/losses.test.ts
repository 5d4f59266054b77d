import { dates } from '@fieldcast/rules-dates';
import { enums } from '@fieldcast/rules-enums';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { withRules } from './fields';

function lossesOf(from, to, timeZone) {
  const rules = [dates({ timeZone }), enums({ rename: { Old: { SENT: 'OPEN' } } }), numbers(), text()];
  const declared = { Old: ['OPEN', 'SENT'], Status: ['OPEN'] };
  return withRules(rules, { enums: declared, overrides: { reverseOf: {} } })
    .diagnosticsOf(to, from)
    .filter(({ code }) => code === 'lossy-reverse')
    .map(({ message }) => /: (.*)\.$/.exec(message)[1]);
}

test.each([
  ['date_yyyy_MM_dd: int32', 'Date', []],
  ['date_yyyy_MM_dd: int32', 'date_yyyy_DDD: string', []],
  ['date_yyyy_MM_dd: int32', 'date_yy_MM_dd: string', ['the century is dropped']],
  ['date_yyyy_MM_dd: int32', 'date_MonthName: string', ['the year and day are dropped']],
  ['Date', 'date_epochSeconds: int64', ['the millisecond is dropped']],
  ['date_yyyyMMddHHmm: string', 'date_excel: int32', ['the hour and minute are dropped']],
  ['Date', 'date_isoLocal: string', []],
  ['decimal', 'scale_2: int32', []],
  ['decimal', 'scale_2_round_down: int32', ['it is rounded']],
  ['scale_3: int32', 'scale_2_round_down: int32', ['it is rounded']],
  ['int32', 'scale_2_round_down: int32', []],
  ['string', 'maxLength_5: string', []],
  ['padRight_5: string', 'string', []],
  ['string', 'padRight_5: string', ['spaces at its end are taken for padding']],
  ['trimSpaces: string', 'string', ['white space at its ends is removed']],
  ['string', 'toUpperCase_truncate_3: string', ['its case is changed', 'long text is cut']],
  ['Old', 'int32', []],
  ['Old', 'Status', ['several members become OPEN']],
  ['string', 'unknownAs_OPEN: Status', ['an unknown value becomes OPEN']],
])('the reverse of %s → %s warns of %j', (from, to, losses) => {
  expect(lossesOf(from, to)).toEqual(losses);
});

test.each(['Date', 'date_iso: string'])(
  '%s loses the repeated hour on the wall clock of a zone',
  (instant) => {
    expect(lossesOf(instant, 'date_isoLocal: string', 'Europe/Berlin')).toEqual([
      'where the clocks go back, two instants become one time',
    ]);
  },
);
