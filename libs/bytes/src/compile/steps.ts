import {
  type Block,
  type Each,
  type Expression,
  operation,
  type Statement,
  type Variable,
} from '@fieldcast/core/backend';
import type { Scan } from '@fieldcast/core/scans';
import { outputName, scan, scanInPlace } from '../kernels/scan';
import type { Label } from '../wasm/body';
import { I32, I64 } from '../wasm/expressions';
import { isKeyCheck } from './bindings';
import { argumentsOf } from './calls';
import type { Evaluator } from './evaluator';
import { callHostForIntegers, gather } from './host-calls';
import { Merge } from './merge';
import { boolean, integer, type Value } from './values';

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
  for (const statement of statements) {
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

/** Checks nearly always hold, so each gets a branch of its own, and alternatives are tried in turn. */
function emitGuard(values: Evaluator, condition: Expression): void {
  const { frame } = values;
  if (condition.kind === 'and') return condition.operands.forEach((each) => emitGuard(values, each));
  const denied = condition.kind === 'not' ? condition.operands[0] : undefined;
  const alternatives =
    condition.kind === 'or'
      ? condition.operands
      : denied?.kind === 'and' && denied.operands.map((each) => operation('not', 'boolean', each));
  if (!alternatives) return frame.leaveIf(values.condition(condition).isZero());
  frame.f.block((holds) => {
    for (const each of alternatives) frame.f.jumpIf(values.condition(each), holds);
    frame.leave();
  });
}

function emitScan(values: Evaluator, step: Scan): void {
  const { bindings, frame } = values;
  const text = values.span(step.text);
  const bind = (matched: I32, outputs: readonly I64[]) => {
    bindings.bind(step.matched, boolean(matched));
    step.outputs.forEach((variable, index) => bindings.bind(variable, integer(outputs[index]!)));
  };
  if (frame.unusual) {
    const outputs = step.outputs.map(() => frame.f.declare(I64));
    scanInPlace(frame.f, step.pieces, text, outputs, frame.unusual);
    return bind(I32.of(1), outputs);
  }
  const results = frame.f.call(scan(step.pieces, step.outputs.length), text);
  const outputs = step.outputs.map((_, index) => results[outputName(index)] as I64);
  bind(results.matched, outputs);
  if (!step.general) return;
  const general = bindings.resolve(step.general.call);
  frame.f.if(results.matched.isZero(), () => {
    if (general.kind !== 'call')
      return callHostForIntegers(frame, (list) => list, [values.value(general)], outputs);
    callHostForIntegers(
      frame,
      general.helper.run,
      argumentsOf(general, (operand) => values.value(operand)),
      outputs,
    );
  });
}
