import { evaluatorOf, type Expression, type Operation } from '@fieldcast/core/backend';
import type { PassedType } from '../run/host-values';
import type { I64 } from '../wasm/expressions';
import { CORE_FUNCTIONS } from './core-functions';
import type { Frame } from './frame';
import { type Argument, callHost, type HostFunction } from './host-calls';
import { isCoreCall } from './is-core-call';
import { asInteger, Merge } from './merge';
import { NeedsGeneralPath } from './needs-general-path';
import { remembered } from './remembered-calls';
import type { Value } from './values';

type Call = Extract<Operation, { kind: 'call' }>;

const passedAs = ({ type }: Expression): PassedType => (type === 'opaque' ? 'foreign' : type);

/** Constants stay in JavaScript. */
export const argumentsOf = ({ operands }: Operation, valueOf: (node: Expression) => Value): Argument[] =>
  operands.map((operand) =>
    operand.kind === 'constant' ? { type: 'known', value: operand.value } : valueOf(operand),
  );

/** A helper's result: from a kernel if it is one of core's, else from a table of earlier results, or JavaScript. */
export function call(frame: Frame, node: Call, valueOf: (node: Expression) => Value): Value {
  const { run, name, module } = node.helper;
  if (isCoreCall(node, 'extraKeysOf')) {
    const holder = valueOf(node.operands[0]!);
    if (holder.type !== 'record' || !holder.record.extraKeys)
      throw new NeedsGeneralPath('extra keys are read');
    return holder.record.extraKeys(frame);
  }
  const native =
    isCoreCall(node, name) && Object.hasOwn(CORE_FUNCTIONS, name) ? CORE_FUNCTIONS[name] : undefined;
  const args = native ? node.operands.map(valueOf) : argumentsOf(node, valueOf);
  const inHost = () => callHost(frame, run, args, passedAs(node));

  const { declines, ...result } = native?.(frame, ...(args as Value[])) ?? { type: undefined };
  if (result.type && !declines) return result;
  if (result.type && declines && frame.unusual) return (frame.leaveIf(declines), result);
  if (result.type && declines) {
    const merge = new Merge(frame, result.type as PassedType);
    frame.f.if(
      declines,
      () => merge.take(inHost()),
      () => merge.take(result),
    );
    return merge.value;
  }

  const [key, ...others] = args.filter((each) => each.type !== 'known');
  if (node.type !== 'integer' || key?.type !== 'integer' || key.isNull || others.length > 0) return inHost();
  const constants = args.map((each) => (each.type === 'known' ? [each.value] : []));
  const identity =
    module === undefined
      ? node
      : `${module} ${name} ${JSON.stringify(constants, (_, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value))}`;
  return remembered(frame, identity, frame.f.hold(asInteger(key)), inHost as () => Value & { value: I64 });
}

/** An operation on a value that only JavaScript can look into, done as the interpreter does it. */
export function interpretInHost(frame: Frame, node: Operation, operands: readonly Value[]): Value {
  const variables = node.operands.map(({ type }, id): Expression => ({
    kind: 'variable',
    type,
    id,
    name: 'operand',
  }));
  const evaluate = evaluatorOf({ ...node, operands: variables });
  const run: HostFunction = (...values) => evaluate(values);
  return callHost(
    frame,
    run,
    operands,
    node.kind === 'asType' && node.of === 'Date' ? 'date' : passedAs(node),
  );
}
