import type { Diagnostic } from '../diagnostics/diagnostic';
import { NULL } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { leafOf } from '../match/source-index';
import type { VariantsPlan } from '../plan/plan';
import type { BlockBuilder } from './block-builder';
import { lowerNested, lowerValue } from './lower-value';
import type { Slot } from './nulls';
import { follow } from './source-paths';

const MOST_LISTED = 20;

/** Maps the record with the pair that its value chooses. */
export function lowerVariants(
  ir: BlockBuilder,
  source: Expression,
  { by, cases, fallback, declared }: VariantsPlan,
  report: Diagnostic[],
): Expression {
  const values = [...cases.keys()];
  const nullable = fallback !== undefined;
  const asText: Slot = { type: { kind: 'string', nullable }, nullable };
  // A type's own cases are spelt as its records hold them.
  const context = { sourceTraits: declared?.from ? {} : leafOf(by).traits, targetTraits: {} };
  const kind = ir.compute('kind', 'text', (inner) =>
    lowerValue(inner, follow(inner, source, by, asText, report), asText, context),
  );
  const position = ir.wordIndex(kind, values);
  const chosen = ir.let('variant', nullable ? ir.select(ir.isNull(kind), -1, position) : position);
  [...cases.values()].forEach((routine, at) =>
    ir.exitWhen(ir.equal(chosen, at), (inner) => lowerNested(inner, { routine }, true)),
  );
  if (nullable) return lowerNested(ir, { routine: fallback }, true);

  const listed = values.slice(0, MOST_LISTED).join(', ') + (values.length > MOST_LISTED ? ', …' : '');
  ir.site = { path: by.map(({ field }) => field.name), value: kind };
  ir.guard(false, { code: 'unknown-variant', reason: `expected one of ${listed}. Add a case for it.` });
  return NULL;
}
