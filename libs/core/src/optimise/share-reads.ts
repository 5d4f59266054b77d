import { alwaysFails, NULL } from '../ir/expressions';
import type { Expression, FieldProgram, Statement, Variable } from '../ir/nodes';
import { dropUnused } from './drop-unused';
import { Knowledge } from './knowledge';
import { simplifyBlock } from './simplify';

/** V8 does not optimise a function past 60 kB of bytecode, which about this many conversions can reach. */
export const MOST_FIELDS_IN_ONE_FUNCTION = 60;

/** Steps that run for every record, if nothing of another kind comes before them. */
const ALWAYS_RUN = ['let', 'guard', 'scan'];

export function canShareReads(fields: readonly FieldProgram[]): boolean {
  const scanning = fields.filter(({ block }) => block.statements.some(({ kind }) => kind === 'scan'));
  return scanning.length > 1 && fields.length <= MOST_FIELDS_IN_ONE_FUNCTION;
}

/** Optimises fields together, so that a source which several of them read is checked and scanned only once. */
export function shareReads(fields: readonly FieldProgram[]): FieldProgram[] {
  const known = new Knowledge();
  const earlier = new Map<string, Statement>();
  const reused = new Set<Statement>();

  const isNew = (statement: Statement): boolean => {
    const key = keyOf(statement);
    const twin = key === undefined ? undefined : earlier.get(key);
    if (key !== undefined && !twin) earlier.set(key, statement);
    if (!twin) return true;
    outputsOf(statement).forEach((variable, index) => known.define(variable, outputsOf(twin)[index]!));
    if (twin.kind !== 'guard') reused.add(twin);
    return false;
  };

  const blocks = fields.map(({ block: { statements, result } }) => {
    const opening: Statement[] = [];
    let count = 0;
    for (; ALWAYS_RUN.includes(statements[count]?.kind ?? ''); count++) {
      const simpler = simplifyBlock({ statements: [statements[count]!], result: NULL }, known).statements;
      if (simpler.some(alwaysFails)) return { statements: [...opening, ...simpler], result: NULL };
      opening.push(...simpler.filter(isNew));
    }
    const rest = simplifyBlock({ statements: statements.slice(count), result }, known.fork());
    return { statements: [...opening, ...rest.statements], result: rest.result };
  });

  const used = new Set<number>();
  const pruned = blocks
    .toReversed()
    .map((block) => dropUnused(block, used))
    .reverse();
  return pruned.map(({ statements, result }, index) => {
    const count = statements.findLastIndex((statement) => reused.has(statement)) + 1;
    return {
      ...fields[index]!,
      opening: statements.slice(0, count),
      block: { statements: statements.slice(count), result },
    };
  });
}

function outputsOf(statement: Statement): readonly Variable[] {
  if (statement.kind === 'scan') return [statement.matched, ...statement.outputs];
  return 'variable' in statement ? [statement.variable] : [];
}

/** Equal for steps that do the same; undefined for those that are not worth sharing, or not safe to. */
function keyOf(statement: Statement): string | undefined {
  if (statement.kind === 'guard') return textOf([statement.condition]);
  if (statement.kind === 'let')
    return ['property', 'asType'].includes(statement.value.kind) ? textOf([statement.value]) : undefined;
  if (statement.kind !== 'scan') return undefined;
  const read = textOf([statement.text, statement.general?.call ?? NULL]);
  return read && read + JSON.stringify(statement.pieces);
}

function textOf(expressions: readonly Expression[]): string | undefined {
  let callsUsersFunction = false;
  const text = JSON.stringify(expressions, (key, value: unknown) => {
    if (key === 'helper' && !(value as { module?: string }).module) callsUsersFunction = true;
    if (key === 'range') return undefined;
    return typeof value === 'bigint' || typeof value === 'number' ? `${typeof value} ${value}` : value;
  });
  return callsUsersFunction ? undefined : text;
}
