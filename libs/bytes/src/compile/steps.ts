import type { Block, Each, Expression, Statement, Variable } from '@fieldcast/core/backend';
import type { Label } from '../wasm/body';
import { isKeyCheck, TRUE } from './bindings';
import type { Evaluator } from './evaluator';
import { emitGuard } from './guards';
import { gather } from './host-calls';
import { Merge } from './merge';
import { emitScan } from './scans';
import { NO_SHORTCUTS, shortcutsOf } from './shortcuts';
import type { Value } from './values';

/** What becomes of a block's result, in each branch that has one. */
export type Deliver = (result: Expression) => void;

/** Emits a block. A check that fails leaves the row, and the general path builds the error. */
export function emitBlock(values: Evaluator, block: Block, deliver: Deliver): void {
  values.frame.f.block((end) => emitUntil(values, block, deliver, end));
}

/**
 * Emits a field's block. Where that computes a value only to see whether its key is left out, each branch of the
 * computation gets those tests, since lists, records and texts in pieces cannot meet in a variable.
 */
export function emitField(values: Evaluator, block: Block, deliver: Deliver): void {
  const [first, ...statements] = block.statements;
  const isResult =
    first?.kind === 'compute' && first.variable.type === 'opaque' && gives(block, first.variable);
  if (!isResult) return emitBlock(values, block, deliver);
  emitBlock(values, first.block, (result) => {
    values.bindings.alias(first.variable, result);
    emitBlock(values, { statements, result: block.result }, deliver);
  });
}

function gives({ statements, result }: Block, { id }: Variable): boolean {
  const last = statements.at(-1);
  const given = last?.kind === 'let' && isKeyCheck(last.value) ? last.value : result;
  const value = given.kind === 'call' && isKeyCheck(given) ? given.operands[0]! : given;
  return value.kind === 'variable' && value.id === id;
}

function emitUntil(values: Evaluator, { statements, result }: Block, deliver: Deliver, end: Label): void {
  const { f } = values.frame;
  const { assumed, implied } = values.frame.unusual ? shortcutsOf(statements) : NO_SHORTCUTS;
  for (const statement of statements) {
    if (implied.has(statement)) continue;
    if (statement.kind === 'let' && assumed.has(statement.variable.id)) {
      emitGuard(values, statement.value);
      values.bindings.alias(statement.variable, TRUE);
      continue;
    }
    if (statement.kind === 'guard' && statement.condition.kind === 'constant' && !statement.condition.value)
      return values.frame.leave();
    if (statement.kind !== 'exit') emitStep(values, statement);
    else
      f.if(
        values.condition(statement.condition),
        () => (emitUntil(values, statement.block, deliver, end), f.jump(end)),
      );
  }
  values.eachChoice(result, deliver);
}

export function emitStep(values: Evaluator, step: Exclude<Statement, { kind: 'exit' }>): void {
  const { bindings, frame } = values;
  switch (step.kind) {
    case 'let':
      if (!bindings.defers(step.variable, step.value)) bindings.bind(step.variable, values.held(step.value));
      return;
    case 'guard':
      return emitGuard(values, step.condition);
    case 'scan':
      return emitScan(values, step);
    case 'compute': {
      const { type } = step.variable;
      const merge = new Merge(frame, type === 'opaque' ? undefined : type);
      emitBlock(values, step.block, (result) => merge.take(values.value(result)));
      return void bindings.bind(step.variable, merge.value);
    }
    case 'nested':
      return bindings.deferStep(step);
    case 'each':
      return bindings.deferStep(step, () => gatherItems(values, step));
  }
}

function gatherItems(values: Evaluator, step: Each): Value {
  const { frame, bindings } = values;
  const { source } = values.itemsOf(step.variable)!;
  return gather(frame, source.isList, (add) =>
    source.each(frame, (item, key) => {
      bindings.bind(step.item, item);
      emitBlock(values, step.body, (result) => add(values.held(result), key));
    }),
  );
}
