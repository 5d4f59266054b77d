import { fail, within } from '../../execution/failures';
import type { PathStep } from '../../execution/mapping-error';
import { setEntry } from '../../execution/values';
import { evaluate } from '../../ir/evaluate';
import type { Block, Each, Failure, Guard, Nested, Scan, Site } from '../../ir/nodes';
import { runScan } from '../../ir/run-scan';

export type CallRoutine = (call: Nested, record: unknown, existing: unknown) => unknown;

export function runBlock(block: Block, variables: unknown[], call?: CallRoutine): unknown {
  for (const statement of block.statements) {
    switch (statement.kind) {
      case 'let':
        variables[statement.variable.id] = evaluate(statement.value, variables);
        break;
      case 'guard':
        runGuard(statement, variables);
        break;
      case 'exit':
        if (evaluate(statement.condition, variables)) return runBlock(statement.block, variables, call);
        break;
      case 'scan':
        scan(statement, variables);
        break;
      case 'compute':
        variables[statement.variable.id] = runBlock(statement.block, variables, call);
        break;
      case 'nested':
        variables[statement.variable.id] = nested(statement, variables, call!);
        break;
      case 'each':
        variables[statement.variable.id] = each(statement, variables, call);
        break;
    }
  }
  return evaluate(block.result, variables);
}

export function runGuard(guard: Guard, variables: readonly unknown[]): void {
  if (!evaluate(guard.condition, variables)) failAt(guard, variables);
}

function failAt({ failure, site }: { failure: Failure; site: Site }, variables: readonly unknown[]): never {
  return fail(failure, site.path, evaluate(site.value, variables));
}

function scan({ text, pieces, matched, outputs, general }: Scan, variables: unknown[]): void {
  let values = runScan(variables[text.id] as string, pieces);
  variables[matched.id] = values !== undefined;
  if (general)
    values ??= (evaluate(general.call, variables) as number[] | undefined) ?? failAt(general, variables);
  outputs.forEach(({ id }, index) => (variables[id] = values?.[index] ?? 0));
}

function nested(statement: Nested, variables: readonly unknown[], call: CallRoutine): unknown {
  const { site, existing, sameRecord } = statement;
  const record = evaluate(site.value, variables);
  try {
    return call(statement, record, existing && evaluate(existing, variables));
  } catch (error) {
    throw sameRecord ? error : within(error, site.path, record);
  }
}

function each({ over, item, body, site }: Each, variables: unknown[], call?: CallRoutine): unknown {
  const items = evaluate(site.value, variables) as Record<PathStep, unknown> & unknown[];
  const results = (over === 'list' ? [] : {}) as Record<string, unknown>;
  for (const step of over === 'list' ? items.keys() : Object.keys(items)) {
    variables[item.id] = items[step];
    try {
      setEntry(results, String(step), runBlock(body, variables, call));
    } catch (error) {
      throw within(error, [...site.path, step]);
    }
  }
  return results;
}
