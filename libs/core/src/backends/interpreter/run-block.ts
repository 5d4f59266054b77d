import { fail, within } from '../../execution/failures';
import type { PathStep } from '../../execution/mapping-error';
import { setEntry } from '../../execution/values';
import { type Evaluator, evaluatorOf } from '../../ir/evaluate';
import type { Block, Each, Failure, Nested, Scan, Site, Statement } from '../../ir/nodes';
import { runScan } from '../../ir/run-scan';

export type CallRoutine = (call: Nested, record: unknown, existing: unknown) => unknown;

export type BlockRunner = (variables: unknown[], call?: CallRoutine) => unknown;

/** What a block gives in place of throwing, if its runner is told to. */
export class FailedCheck {
  constructor(
    readonly failure: Failure,
    readonly value: unknown,
  ) {}
}

type OnFailure = (failure: Failure, path: readonly PathStep[], value: unknown) => FailedCheck;

export function runnerOf({ statements, result }: Block, onFailure: OnFailure = fail): BlockRunner {
  const steps = statements.map((statement) =>
    statement.kind === 'exit'
      ? { exitsWhen: evaluatorOf(statement.condition), run: runnerOf(statement.block, onFailure) }
      : { exitsWhen: undefined, run: stepOf(statement, onFailure) },
  );
  const finish = evaluatorOf(result);
  return (variables, call) => {
    // Counted, since an iterator is slow in code that has not been optimised, which is where this runs.
    for (let at = 0; at < steps.length; at++) {
      const { exitsWhen, run } = steps[at]!;
      if (exitsWhen && !exitsWhen(variables)) continue;
      const outcome = run(variables, call);
      if (exitsWhen || outcome instanceof FailedCheck) return outcome;
    }
    return finish(variables);
  };
}

function stepOf(statement: Exclude<Statement, { kind: 'exit' }>, onFailure: OnFailure): BlockRunner {
  if (statement.kind === 'scan') return scan(statement, onFailure);
  if (statement.kind === 'guard') {
    const [holds, failing] = [evaluatorOf(statement.condition), failureOf(statement, onFailure)];
    return (variables) => holds(variables) || failing(variables);
  }
  const { id } = statement.variable;
  const value = valueOf(statement, onFailure);
  return (variables, call) => (variables[id] = value(variables, call));
}

function valueOf(statement: Extract<Statement, { variable: unknown }>, onFailure: OnFailure): BlockRunner {
  switch (statement.kind) {
    case 'let':
      return evaluatorOf(statement.value);
    case 'compute':
      return runnerOf(statement.block, onFailure);
    case 'nested':
      return nested(statement);
    case 'each':
      return each(statement);
  }
}

function failureOf(
  { failure, site }: { failure: Failure; site: Site },
  onFailure: OnFailure,
): Evaluator<FailedCheck> {
  const value = evaluatorOf(site.value);
  return (variables) => onFailure(failure, site.path, value(variables));
}

function scan({ text, pieces, matched, outputs, general }: Scan, onFailure: OnFailure): BlockRunner {
  const [generalPath, failing] = general ? [evaluatorOf(general.call), failureOf(general, onFailure)] : [];
  return (variables) => {
    let values = runScan(variables[text.id] as string, pieces);
    variables[matched.id] = values !== undefined;
    values ??= generalPath?.(variables) as number[] | undefined;
    for (let at = 0; at < outputs.length; at++) variables[outputs[at]!.id] = values?.[at] ?? 0;
    return values ?? failing?.(variables);
  };
}

function nested(statement: Nested): BlockRunner {
  const { site, sameRecord } = statement;
  const [value, existing] = [evaluatorOf(site.value), statement.existing && evaluatorOf(statement.existing)];
  return (variables, call) => {
    const record = value(variables);
    try {
      return call!(statement, record, existing?.(variables));
    } catch (error) {
      throw sameRecord ? error : within(error, site.path, record);
    }
  };
}

function each({ over, item, body, site }: Each): BlockRunner {
  const [value, runBody] = [evaluatorOf(site.value), runnerOf(body)];
  return (variables, call) => {
    const items = value(variables) as Record<PathStep, unknown> & unknown[];
    const results = over === 'list' ? [] : {};
    for (const step of over === 'list' ? items.keys() : Object.keys(items)) {
      variables[item.id] = items[step];
      try {
        setEntry(results, step as string, runBody(variables, call));
      } catch (error) {
        throw within(error, [...site.path, step]);
      }
    }
    return results;
  };
}
