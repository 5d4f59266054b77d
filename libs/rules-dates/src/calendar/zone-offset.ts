import type { Ir, Operand, Value } from '@fieldcast/core';
import { fixedOffsetOf } from '../general/zone-names';
import { Span } from '../general/zones';
import { bounded, helper } from '../helpers';
import { LARGEST_OFFSET, SECOND } from './facts';

/**
 * The seconds that a zone is ahead of UTC, at an instant or at a time on its own clocks. The helper is asked about
 * a span of weeks, so few distinct questions cover a century and a back end can remember the answers. Unless it
 * `isNeeded`, the result is 0.
 */
export function offsetIn(
  ir: Ir,
  zone: string,
  clock: 'instant' | 'wall',
  millis: () => Value,
  isNeeded: Operand = true,
): Operand {
  const fixed = fixedOffsetOf(zone);
  if (fixed !== undefined) return fixed;
  const [time, onWall] = [millis(), clock === 'wall'];
  const step = ir.let('quarterHour', ir.divide(time, Span.step * SECOND));
  const span = ir.let('span', ir.divide(step, Span.steps));
  const answer = ir.call(helper('zoneSpan', 'integer'), span, zone, onWall);
  const packed = bounded(ir, 'packed', ir.select(isNeeded, answer, Span.inUtc), [0, 2 ** 30 - 1]);

  const change = ir.let('change', ir.remainder(packed, Span.changes));
  const changeAt = ir.remainder(ir.divide(packed, Span.changes), Span.positions);
  const hasChanged = ir.atMost(changeAt, ir.subtract(step, ir.multiply(span, Span.steps)));
  const regular = ir.add(
    ir.divide(packed, Span.changes * Span.positions),
    ir.select(hasChanged, ir.multiply(change, 3600), 3600),
    -3600 - LARGEST_OFFSET,
  );
  const exact = ir.call(helper('zoneOffset', 'integer'), ir.divide(time, SECOND), zone, onWall);
  const offset = ir.select(ir.equal(change, Span.irregular), exact, regular);
  return bounded(ir, 'zoneOffset', offset, [-LARGEST_OFFSET, LARGEST_OFFSET]);
}
