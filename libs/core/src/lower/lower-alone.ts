import type { Diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import { type Block, CALLERS_FIELD, type Callee, type Variable } from '../ir/nodes';
import type { DescribedField } from '../names/describe-field';
import { BlockBuilder } from './block-builder';
import { sourceSlot, targetSlot } from './literals';
import { lowerValue } from './lower-value';
import { valueForNull } from './nulls';

export interface SharedConversion {
  /** Takes the source's value, and its name for errors. */
  readonly helper: Callee;
  readonly takesNull: boolean;
}

export interface ConversionSharing {
  between(source: DescribedField, target: DescribedField): SharedConversion | undefined;
}

/** The conversion between two fields, apart from any record. Undefined if there is anything to report. */
export function lowerAlone(
  source: DescribedField,
  target: DescribedField,
): { input: Variable; block: Block; takesNull: boolean } | undefined {
  const report: Diagnostic[] = [];
  const [from, to] = [sourceSlot(source, report), targetSlot(target, report)];
  const ir = new BlockBuilder();
  const input = ir.variable('value', 'opaque');
  ir.site = { path: [CALLERS_FIELD], value: input };
  const context = { sourceTraits: source.traits, targetTraits: target.traits };
  const block = unlessRefused(
    () => ir.finish(lowerValue(ir, from, to, context)),
    () => undefined,
  );
  return block && report.length === 0
    ? { input, block, takesNull: valueForNull(to) !== undefined }
    : undefined;
}
