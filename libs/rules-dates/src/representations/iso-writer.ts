import type { Ir, Operand, Value } from '@fieldcast/core';
import { finerOf, placesFor, type Precision } from '../calendar/fraction';
import { atOffset, calendarParts, hasOffset, inUtc, type Moment, onWall, UTC } from '../calendar/moment';
import { hasDate, partOf, partsOf } from '../calendar/reading';
import { zoneIdOf } from '../calendar/write-offset';
import { type Element, type Pattern, patternOf } from '../pattern/parse-pattern';
import type { Settings } from '../settings';
import type { IsoStyle } from './iso-styles';
import { writeText } from './pattern-text';

const MILLIS_END = '2024-03-15T08:00:00.000'.length;
const LONGEST = MILLIS_END + '+00:00'.length;

export function writeIso(ir: Ir, moment: Moment, style: IsoStyle, settings: Settings): Value {
  const isInUtc = style.clock === 'instant' && !(settings.zone && style.offset);
  return (isInUtc ? writeInstant : writeShown)(ir, moment, style, settings);
}

export function layoutOf({ clock, withDate, offset }: IsoStyle, precision: Precision): Pattern {
  const { elements } = patternOf(withDate ? 'yyyy_MM_dd_T_HH_mm_ss' : 'HH_mm_ss');
  const fixed = typeof precision === 'number' ? { before: '.', width: precision } : { before: '' };
  const fraction: Element[] = precision === 0 ? [] : [{ token: '', part: 'fraction', precision, ...fixed }];
  const style = offset ?? { zulu: 'asCame', colon: true };
  const end: Element[] = clock === 'wall' ? [] : [{ token: '', part: 'offset', before: '', style }];
  return { elements: [...elements, ...fraction, ...end], trailing: '', namesSeparators: true };
}

function writeInstant(ir: Ir, moment: Moment, style: IsoStyle, settings: Settings): Value {
  const reading = inUtc(ir, moment, settings);
  const { fraction } = reading;
  const all = partsOf(ir, reading);
  const year = partOf(ir, all, 'year');
  const parts = { ...all, year: ir.let('year', ir.remainder(year, 10_000)) };
  const layout = layoutOf(style, style.precision === 'millis' ? 3 : style.precision);
  const text = ir.let('text', writeText(ir, layout, { parts, fraction, offset: UTC }));
  const isInCalendar = ir.less(year, 10_000);
  const inAnyYear = (end: Operand) => ir.concat(ir.select(isInCalendar, '', '+01'), end);
  const finer = style.precision === 'millis' ? finerOf(ir, fraction) : 0;
  if (finer === 0) return ir.select(isInCalendar, text, inAnyYear(text));
  // The usual text has every position known, so it is made in one step, and finer digits are put into it.
  const more = ir.slice(ir.padded(finer, 6), 0, ir.subtract(placesFor(ir, fraction, 'millis'), 3));
  const precise = ir.concat(ir.slice(text, 0, MILLIS_END), more, ir.slice(text, MILLIS_END, LONGEST));
  return ir.select(ir.and(isInCalendar, ir.equal(finer, 0)), text, inAnyYear(precise));
}

function writeShown(ir: Ir, moment: Moment, style: IsoStyle, settings: Settings): Value {
  const write = (clock: IsoStyle['clock'], { reading, offset }: Pick<Moment, 'reading' | 'offset'>) => {
    const shown = { parts: calendarParts(ir, reading), fraction: reading.fraction, offset };
    return writeText(ir, layoutOf({ ...style, clock }, style.precision), shown);
  };
  if (style.clock === 'wall') return write('wall', { reading: onWall(ir, moment, settings) });
  if (moment.offset && !settings.zone && !hasDate(moment.reading)) {
    // Without a date, a zone does not say what the offset is.
    return ir.select(hasOffset(ir, moment.offset), write(style.clock, moment), write('wall', moment));
  }
  const text = write(style.clock, atOffset(ir, moment, settings));
  if (style.clock !== 'zoned') return text;
  const id = zoneIdOf(ir, moment, settings);
  return ir.concat(text, ir.select(ir.equal(id, ''), '', ir.concat('[', id, ']')));
}
