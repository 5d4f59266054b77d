import type { Ir, Operand, Value } from '@fieldcast/core';
import { fixedOffsetOf } from '../general/zone-names';
import type { OffsetStyle } from '../pattern/tokens';
import type { Settings } from '../settings';
import { OffsetForm } from './facts';
import { keepsOffset, type Moment, type Offset } from './moment';

const IN_FULL: OffsetStyle = { zulu: false, colon: true };

export function writeOffset(ir: Ir, { seconds, form }: Offset, { zulu, colon, short }: OffsetStyle): Value {
  const isNegative = ir.let('behind', ir.less(seconds, 0));
  // The remainder changes nothing, but shows the optimiser that the size is not negative.
  const size = ir.let('size', ir.remainder(ir.select(isNegative, ir.subtract(0, seconds), seconds), 2 ** 17));
  const pair = (name: string, count: Value) => ir.concat(colon ? ':' : '', ir.padded(ir.let(name, count), 2));
  const unless = (unit: number, text: Value) => ir.select(ir.equal(ir.remainder(size, unit), 0), '', text);
  const minutes = pair('minutes', ir.remainder(ir.divide(size, 60), 60));
  const digits = ir.concat(
    ir.select(isNegative, '-', '+'),
    ir.padded(ir.let('hours', ir.divide(size, 3600)), 2),
    short ? unless(3600, minutes) : minutes,
    unless(60, pair('seconds', ir.remainder(size, 60))),
  );
  const asLetter = zulu === 'asCame' ? ir.not(ir.equal(form, OffsetForm.digits)) : zulu;
  return ir.select(ir.and(asLetter, ir.equal(seconds, 0)), 'Z', digits);
}

/** `UTC`, `GMT` or `GMT+08:00`. Abbreviations such as `CST` are never written, since they name several zones. */
export function writeZoneName(ir: Ir, offset: Offset, zone?: string): Operand {
  const name = zone === 'GMT' ? zone : ir.select(ir.equal(offset.form, OffsetForm.gmt), 'GMT', 'UTC');
  return ir.select(ir.equal(offset.seconds, 0), name, ir.concat('GMT', writeOffset(ir, offset, IN_FULL)));
}

/** The zone whose offset `atOffset` gives, or empty text where there is only an offset. */
export function zoneIdOf(ir: Ir, moment: Moment, { zone, timeZone }: Settings): Operand {
  const regional = (name: string) => (fixedOffsetOf(name) === undefined ? name : '');
  if (zone) return regional(zone);
  const [implied, given = ''] = [regional(moment.zone ?? timeZone), moment.zoneId];
  if (!moment.offset || moment.isInstant === true) return implied;
  return ir.let('zoneId', implied === '' ? given : ir.select(keepsOffset(ir, moment), given, implied));
}

export function writeZoneId(ir: Ir, id: Operand, offset: Offset): Value {
  return ir.select(ir.equal(id, ''), writeOffset(ir, offset, { zulu: true, colon: true }), id);
}
