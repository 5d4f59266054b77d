import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { toPatch } from '../execution/patch';
import { NULL } from '../ir/expressions';
import type { Construction, Expression, Guard, Program, Routine, ValueRoutine, Variable } from '../ir/nodes';
import { formatSourcePath, leafOf } from '../match/source-index';
import type { Overrides } from '../overrides/overrides';
import {
  casePairsOf,
  type FieldPlan,
  type FormulaOrigin,
  nestedPairOf,
  type PairPlan,
  pathsRead,
  type Plan,
} from '../plan/plan';
import { formatType } from '../schema/type-expression';
import type { Schema } from '../schema/types';
import { BlockBuilder } from './block-builder';
import { callHost, factoryHelper } from './host-calls';
import type { ConversionSharing } from './lower-alone';
import { lowerField } from './lower-field';
import { lowerFormula } from './lower-formula';
import { lowerVariants } from './lower-variants';
import { mayOmit } from './omissions';
import { guardType, readAs } from './type-checks';

export function lowerPlan(
  plan: Plan,
  overrides: Overrides,
  maxDepth: number,
  report: Diagnostic[],
  sharing?: ConversionSharing,
): Program {
  const { from } = plan.pairs[0]!;
  const reason = `records are nested more than ${maxDepth} deep. Raise maxDepth if that is intended.`;
  return {
    routines: plan.pairs.map((pair) =>
      pair.variants
        ? valueRoutine(pair.from, pair.to.name, report, (ir, source) =>
            lowerVariants(ir, source, pair.variants!, report),
          )
        : lowerPair(pair, overrides, report, sharing),
    ),
    filter: plan.filter && lowerFilter(from, plan.filter, report),
    preservesReferences: overrides.preserveReferences,
    depthLimit: canExceed(plan, maxDepth)
      ? { max: maxDepth, failure: { code: 'too-deep', reason } }
      : undefined,
  };
}

/** A program whose result is the value of one formula. */
export function lowerFormulaAlone(from: Schema, origin: FormulaOrigin, report: Diagnostic[]): Program {
  return {
    routines: [
      valueRoutine(
        from,
        'Formula',
        report,
        (ir, source) => lowerFormula(ir, source, origin, {}, report).value,
      ),
    ],
  };
}

function startRoutine(from: Schema, to: string) {
  const ir = new BlockBuilder();
  const source = ir.variable('source', 'opaque');
  ir.site = { path: [], value: source };
  guardType(ir, source, 'record');
  return {
    ir,
    start: { from: from.name, to, source, guards: ir.finish(source).statements as readonly Guard[] },
  };
}

function lowerPair(
  pair: PairPlan,
  overrides: Overrides,
  report: Diagnostic[],
  sharing?: ConversionSharing,
): Routine {
  const { ir, start } = startRoutine(pair.from, pair.to.name);
  const update = pair.patches
    ? { ...overrides.update!, existing: ir.variable('existing', 'opaque') }
    : undefined;
  const construction = constructionOf(pair);
  const leftAlone = ({ origin: { kind }, target }: FieldPlan) =>
    (kind === 'ignored' && construction.kind === 'instance') ||
    ((pair.patches || target.field.extraKeys) && (kind === 'ignored' || kind === 'none'));
  const found: Diagnostic[] = [];
  const fields = pair.fields
    .filter((field) => !leftAlone(field))
    .map((field) => {
      const block = lowerField(ir, field, { source: start.source, update, sharing, report: found });
      return {
        key: field.target.field.name,
        id: field.target.id,
        comment: commentOn(field),
        block,
        optional: mayOmit(field.target.field) || undefined,
        extraKeys: field.target.field.extraKeys,
        losses: ir.takeLosses(),
      };
    });
  // Whether a null can fail an update is for the pair that patches to say.
  report.push(...found.filter(({ code }) => !pair.isFallback || code !== 'nullable-into-required'));
  return { kind: 'record', ...start, existing: update?.existing, construction, fields };
}

function constructionOf({ patches, settings: { targetClass, factory } }: PairPlan): Construction {
  if (patches) return { kind: 'factory', helper: { name: 'toPatch', run: toPatch, returns: 'opaque' } };
  if (factory) return { kind: 'factory', helper: factoryHelper(factory) };
  return targetClass
    ? { kind: 'instance', helper: { name: 'TargetClass', run: targetClass as never, returns: 'opaque' } }
    : { kind: 'literal' };
}

function valueRoutine(
  from: Schema,
  to: string,
  report: Diagnostic[],
  lower: (ir: BlockBuilder, source: Variable) => Expression,
): ValueRoutine {
  const { ir, start } = startRoutine(from, to);
  const block = unlessRefused(
    () => ir.block((inner) => lower(inner, start.source)),
    (message) => (
      report.push(diagnostic('invalid-override', { type: from.name }, message)),
      ir.block(() => NULL)
    ),
  );
  return { kind: 'value', ...start, block };
}

function lowerFilter(from: Schema, filter: NonNullable<Plan['filter']>, report: Diagnostic[]): ValueRoutine {
  return valueRoutine(from, 'Filter', report, (ir, source) => {
    if (filter.kind === 'function') {
      ir.site = { path: [], value: callHost(ir, 'filter', filter.compute, source) };
      return readAs(ir, ir.site.value, 'boolean');
    }
    const { kind, nullable, value } = lowerFormula(ir, source, filter, { wanted: 'boolean' }, report);
    if (kind !== 'boolean') refuse(`The filter must be true or false, but it is of type ${kind}.`);
    return nullable ? ir.equal(value, true) : value;
  });
}

function commentOn({ target: { field }, origin }: FieldPlan): string {
  const sources = pathsRead(origin).map(
    (path) => `${formatSourcePath(path)}: ${formatType(leafOf(path).field.type)}`,
  );
  const from =
    origin.kind === 'formula'
      ? origin.text
      : sources.join(', ') || (origin.kind === 'none' ? 'no source' : origin.kind);
  return `${from} -> ${field.name}: ${formatType(field.type)}`;
}

/** Whether some chain of nested pairs is longer than the limit, as a recursive type's always is. */
function canExceed({ pairs }: Plan, maxDepth: number): boolean {
  const inner = pairs.map(({ fields, variants }) => [
    ...fields.flatMap(({ origin }) => nestedPairOf(origin) ?? []),
    ...casePairsOf(variants),
  ]);
  let level = [0];
  for (let depth = 1; depth <= Math.min(maxDepth, pairs.length) && level.length > 0; depth++) {
    level = [...new Set(level.flatMap((pair) => inner[pair]!))];
  }
  return level.length > 0;
}
