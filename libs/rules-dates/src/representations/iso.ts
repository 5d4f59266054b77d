import type { Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import { type Detail, detailsOf } from '../calendar/details';
import { LARGEST_OFFSET, MOST_PLACES, OffsetForm } from '../calendar/facts';
import { hasOffset, type Moment } from '../calendar/moment';
import { checkParts } from '../calendar/validate';
import { expected, helper, readOnce } from '../helpers';
import { patternOf } from '../pattern/parse-pattern';
import { checkedFraction } from '../pattern/pattern-parts';
import type { Settings } from '../settings';
import type { Form } from './form';
import type { IsoStyle } from './iso-styles';
import { layoutOf, writeIso } from './iso-writer';
import { piecesOf } from './pattern-text';

const MAY_END: ScanPiece = { kind: 'mayEnd' };
const DATE_PIECES: ScanPiece[] = [
  ...piecesOf(patternOf('yyyy_MM_dd')),
  MAY_END,
  { kind: 'word', name: 'hasTime', words: ['T', ' '], first: 1 },
];
const TIME_PIECES = [...piecesOf(patternOf('HH_mm')), MAY_END, ...piecesOf(patternOf('colon_ss_Fraction'))];
/** What may come after the time, before any offset. A scan gives the position from 1, or 0 if the text has ended. */
const GAPS = ['Z', ' UTC', ' ', ''];
const OFFSET_PIECES: ScanPiece[] = [
  MAY_END,
  { kind: 'word', name: 'gap', words: GAPS, first: 1 },
  MAY_END,
  { kind: 'offset', name: 'offset' },
];
const ZERO_DATE = expected('a date, not the zero date. Make the field nullable to read it as null');
/** The length of `+01:00`, and of the shortest date and time before it. */
const [OFFSET_LENGTH, SHORTEST_TIME] = [6, 16];

export function iso(style: IsoStyle, settings: Settings): Form {
  const { clock, withDate, example } = style;
  const readsOffset = clock !== 'wall';
  const failure = expected(`an ISO 8601 ${withDate ? 'date' : 'time'} that exists, ${example}`);
  const pieces = [...(withDate ? DATE_PIECES : []), ...TIME_PIECES, ...(readsOffset ? OFFSET_PIECES : [])];
  const scan = readOnce((ir, text) => {
    const call = ir.call(
      helper('readIsoText', 'opaque'),
      text,
      withDate,
      readsOffset,
      settings.orJava ?? false,
    );
    const { outputs } = ir.scan(clock === 'zoned' ? withoutZone(ir, text) : text, pieces, { call, failure });
    const [year, month, day, hasTime] = withDate ? outputs : [];
    const [hour, minute, second, nanos, places, gap, seconds, form] = outputs.slice(
      withDate ? 4 : 0,
    ) as Eight;
    return {
      date: year && { year, month: month!, day: day! },
      hasTime,
      time: { hour, minute, second },
      nanos,
      places,
      gap,
      seconds,
      form,
    };
  });
  const isZero = (ir: Ir, text: Value) => {
    const { date, time, nanos } = scan(ir, text);
    return ir.and(...Object.values({ ...date, ...time, nanos }).map((number) => ir.equal(number, 0)));
  };

  const decode = (ir: Ir, text: Value): Moment => {
    const { date, time, nanos, places, gap, seconds, form, ...read } = scan(ir, text);
    const check = (valid: Value) => ir.guard(valid, failure);
    if (date) ir.guard(ir.not(isZero(ir, text)), ZERO_DATE);
    const parts = checkParts(
      ir,
      { ...date, ...time },
      check,
      clock === 'instant' ? { year: [0, 10_000] } : {},
    );
    const reading = { parts, fraction: checkedFraction(ir, nanos, MOST_PLACES, places, check) };
    const hasTime = read.hasTime ? ir.less(0, read.hasTime) : true;
    if (!readsOffset) return { reading, hasTime, zone: settings.zone };

    const saysUtc = ir.let('saysUtc', ir.between(gap, 1, 2));
    const endsThere = ir.let('endsThere', ir.equal(form, OffsetForm.none));
    check(ir.between(seconds, -LARGEST_OFFSET, LARGEST_OFFSET));
    check(ir.or(endsThere, ir.not(saysUtc), ir.and(ir.equal(gap, 2), ir.equal(form, OffsetForm.digits))));
    const offset = {
      seconds,
      form: ir.let('form', ir.select(ir.and(saysUtc, endsThere), OffsetForm.utc, form)),
    };
    const moment = { reading, hasTime, offset, zone: settings.zone };
    if (clock !== 'instant')
      return clock === 'zoned' ? { ...moment, zoneId: zoneIn(ir, text, settings) } : moment;

    const isInstant = ir.let('isInstant', ir.and(hasOffset(ir, offset), hasTime));
    const isOn = (...wanted: number[]) =>
      ir.and(...Object.values(date!).map((part, at) => ir.equal(part, wanted[at]!)));
    const isDayBeyond = ir.and(isInstant, ir.equal(seconds, 0), ir.or(isOn(0, 12, 31), isOn(10_000, 1, 1)));
    check(ir.or(ir.between(date!.year, 1, 9999), isDayBeyond));
    return { ...moment, isInstant };
  };

  const layout = layoutOf(style, style.precision);
  const details = detailsOf(layout).filter((detail) => detail !== 'offset' || clock !== 'instant');
  const isUndeclared = (detail: Detail) =>
    detail === 'finer digits' && /^millis/.test(String(style.precision));
  return {
    keeps: details.filter((detail) => !isUndeclared(detail)),
    hasRoomForFiner: details.some(isUndeclared),
    isNull: withDate ? isZero : undefined,
    readDefault: (text) =>
      withDate ? text.replace(PACKED, unpack) : text.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3'),
    decode,
    encode: (ir, moment) => writeIso(ir, moment, style, settings),
  };
}

type Eight = [Value, Value, Value, Value, Value, Value, Value, Value];

/** A name cannot spell the punctuation of ISO 8601, so a default or a null marker is packed. */
const PACKED = /^(\d{4})(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d))?$/;
const unpack = (_: string, ...parts: (string | undefined)[]) =>
  parts.slice(0, 3).join('-') + (parts[3] === undefined ? '' : `T${parts.slice(3, 6).join(':')}`);

/** A zone in brackets adds nothing to an offset before it, so the scan need not see it. */
function withoutZone(ir: Ir, text: Value): Operand {
  const at = ir.let('bracket', ir.indexOf(text, '['));
  const isAt = (back: number, character: string) =>
    ir.equal(ir.codePointAt(text, ir.subtract(at, back)), character.codePointAt(0)!);
  const isUsual = ir.and(
    ir.less(SHORTEST_TIME, at),
    ir.or(isAt(1, 'Z'), isAt(OFFSET_LENGTH, '+'), isAt(OFFSET_LENGTH, '-')),
    ir.equal(ir.lastIndexOf(text, '['), at),
    ir.not(isAt(-1, ']')),
    ir.equal(ir.add(ir.indexOf(text, ']'), 1), ir.lengthOf(text)),
  );
  return ir.select(isUsual, ir.slice(text, 0, at), text);
}

function zoneIn(ir: Ir, text: Value, { orJava }: Settings): Value {
  // A bracket at the start opens one of Jackson's arrays.
  const rest = orJava ? ir.slice(ir.trim(text), 1, ir.lengthOf(text)) : text;
  return ir.splitPart(ir.splitPart(rest, '[', 1), ']', 0);
}
