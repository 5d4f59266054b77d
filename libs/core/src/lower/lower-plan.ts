import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Guard, Program, Routine } from '../ir/nodes';
import { formatSourcePath } from '../match/source-index';
import { type FieldPlan, nestedPairOf, type PairPlan, pathsRead, type Plan } from '../plan/plan';
import { formatType } from '../schema/type-expression';
import { BlockBuilder } from './block-builder';
import { lowerField } from './lower-field';
import { guardType } from './type-checks';

export function lowerPlan(plan: Plan, maxDepth: number, report: Diagnostic[]): Program {
  const routines = plan.pairs.map((pair) => lowerPair(pair, report));
  if (!canExceed(plan, maxDepth)) return { routines };
  const reason = `records are nested more than ${maxDepth} deep. Raise maxDepth if that is intended.`;
  return { routines, depthLimit: { max: maxDepth, failure: { code: 'too-deep', reason } } };
}

function lowerPair({ from, to, fields }: PairPlan, report: Diagnostic[]): Routine {
  const ir = new BlockBuilder();
  const source = ir.variable('source', 'opaque');
  ir.site = { path: [], value: source };
  guardType(ir, source, 'record');
  return {
    from: from.name,
    to: to.name,
    source,
    guards: ir.finish(source).statements as readonly Guard[],
    fields: fields.map((field) => ({
      key: field.target.field.name,
      id: field.target.id,
      comment: commentOn(field),
      block: lowerField(ir, source, field, report),
    })),
  };
}

function commentOn({ target: { field }, origin }: FieldPlan): string {
  const sources = pathsRead(origin).map(
    (path) => `${formatSourcePath(path)}: ${formatType(path.at(-1)!.field.type)}`,
  );
  return `${sources.join(', ') || 'no source'} -> ${field.name}: ${formatType(field.type)}`;
}

/** Whether some chain of nested pairs is longer than the limit, as a recursive type's always is. */
function canExceed({ pairs }: Plan, maxDepth: number): boolean {
  const inner = pairs.map(({ fields }) => fields.flatMap(({ origin }) => nestedPairOf(origin) ?? []));
  let level = [0];
  for (let depth = 1; depth <= Math.min(maxDepth, pairs.length) && level.length > 0; depth++) {
    level = [...new Set(level.flatMap((pair) => inner[pair]!))];
  }
  return level.length > 0;
}
