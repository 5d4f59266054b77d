import { shortestDecimal } from '../execution/scalars';
import { coreHelper } from '../ir/core-helpers';
import type { Expression } from '../ir/nodes';
import type { Value } from '../plugin/ir';
import type { ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import type { NullMarker } from './nulls';

/** A decimal marker is looked for with up to this many zeros after it before a helper is asked. */
const USUAL_ZEROS = 6;

export function isMarker(
  ir: BlockBuilder,
  value: Value,
  kind: ScalarKind,
  { spellings }: NullMarker,
): Expression {
  const tests = spellings.map((marker) =>
    kind === 'decimal' ? isSameDecimal(ir, value, marker.value as string) : ir.equal(value, marker),
  );
  return tests.length === 1 ? tests[0]! : ir.or(...tests);
}

/** -1 and -1.00 are one number, so the marker matches with any count of trailing zeros. */
function isSameDecimal(ir: BlockBuilder, value: Value, marker: string): Expression {
  const shortest = shortestDecimal(marker);
  const start = shortest.includes('.') ? shortest : `${shortest}.`;
  const longer = Array.from({ length: USUAL_ZEROS }, (_, zeros) => start + '0'.repeat(zeros + 1));
  return ir.or(
    ir.atMost(0, ir.wordIndex(value, [shortest, ...longer])),
    ir.and(
      ir.startsWith(value, longer.at(-1)!),
      ir.call(coreHelper('sameDecimal', 'boolean'), value, shortest),
    ),
  );
}
