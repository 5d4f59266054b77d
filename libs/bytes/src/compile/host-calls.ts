import { setEntry } from '@fieldcast/core/runtime';
import type { Span } from '../kernels/spans';
import { CODECS, type Decode, type Held, HOST_STATUS, type PassedType, WORD } from '../run/host-values';
import { F64, I32, I64 } from '../wasm/expressions';
import { hostFunction } from '../wasm/function';
import type { Frame } from './frame';
import { NeedsGeneralPath } from './needs-general-path';
import { text, type Value } from './values';

export const callHostSite = hostFunction('callSite', { site: I32 }, { status: I32 });

/** A value of the row, or one that is known now and so stays in JavaScript. */
export type Argument = Value | { readonly type: 'known'; readonly value: unknown };

export type HostFunction = (...args: never[]) => unknown;

/** A user's function may be given a whole record, but not one that could hold itself without end. */
const DEEPEST_RECORD = 8;

/** Calls JavaScript. Whatever it throws, and a result of another type, leave the row. */
export function callHost(
  frame: Frame,
  run: HostFunction,
  args: readonly Argument[],
  returns: PassedType,
): Value {
  const { f, compilation } = frame;
  const at = compilation.data.reserve(2 * WORD);
  const handle = I32.of(at);
  if (returns === 'foreign') f.store(at, handle);
  const { encode } = CODECS[returns];
  const status = callSite(frame, run, args, (memory, result, held) => encode(memory, at, result, held));
  const isNull = f.let(status.eq(HOST_STATUS.null));
  const integerAt = (address: number) => f.let(F64.at(address).toInteger());
  switch (returns) {
    case 'boolean':
      return { type: returns, isNull, value: f.let(I32.at(at).and(isNull.isZero())) };
    case 'integer':
      return { type: returns, isNull, value: integerAt(at) };
    case 'bigint':
      return { type: returns, isNull, value: f.let(I64.at(at)) };
    case 'float':
      return { type: returns, isNull, value: f.let(F64.at(at)) };
    case 'text':
      return { type: returns, isNull, start: f.let(I32.at(at)), end: f.let(I32.at(at + WORD)) };
    case 'date':
      return { type: returns, isNull, time: integerAt(at), nanoseconds: integerAt(at + WORD) };
    case 'foreign':
      return { type: returns, isNull, handle };
  }
}

/** Calls the general path of a scan, which gives a list of integers. Its failure leaves the row. */
export function callHostForIntegers(
  frame: Frame,
  run: HostFunction,
  args: readonly Argument[],
  outputs: readonly I64[],
): void {
  const at = frame.compilation.data.reserve(outputs.length * WORD);
  const status = callSite(frame, run, args, (memory, list, held) =>
    outputs.every((_, index) =>
      CODECS.integer.encode(memory, at + index * WORD, (list as unknown[])[index], held),
    ),
  );
  frame.leaveIf(status.eq(HOST_STATUS.null));
  outputs.forEach((output, index) => frame.f.set(output, F64.at(at + index * WORD).toInteger()));
}

/** Makes a list or dictionary in JavaScript, with a call for each item. */
export function gather(
  frame: Frame,
  isList: boolean,
  loop: (add: (item: Value, key: () => Span) => void) => void,
  depth = 0,
): Value {
  const made: Value = { ...callHost(frame, () => (isList ? [] : {}), [], 'foreign'), isNull: undefined };
  const push = (list: unknown[], item: unknown) => void list.push(item);
  loop((item, key) =>
    callSite(
      frame,
      isList ? push : setEntry,
      isList ? [made, item] : [made, text(key()), item],
      () => true,
      depth,
    ),
  );
  return made;
}

function callSite(
  frame: Frame,
  run: HostFunction,
  args: readonly Argument[],
  deliver: (memory: Buffer, result: unknown, held: Held) => boolean,
  depth = 0,
): I32 {
  if (frame.unusual) return (frame.leave(), I32.of(HOST_STATUS.leave));
  const decoders = args.map((argument) => pass(frame, argument, depth));
  const site = frame.compilation.data.reserve(1);
  frame.compilation.sites.set(site, (memory, held) => {
    const result = run(...(decoders.map((decode) => decode(memory, held)) as never[]));
    if (result == null) return HOST_STATUS.null;
    return deliver(memory, result, held) ? HOST_STATUS.value : HOST_STATUS.leave;
  });
  const { status } = frame.f.call(callHostSite, { site });
  frame.leaveIf(status.eq(HOST_STATUS.leave));
  return status;
}

/** Emits the storing of an argument, and gives what makes it a JavaScript value. */
function pass(frame: Frame, argument: Argument, depth: number): Decode {
  if (argument.type === 'known') return () => argument.value;
  const { isNull, isAbsent } = argument;
  if (!isNull) return passPresent(frame, argument, depth);
  const at = frame.compilation.data.reserve(WORD);
  frame.f.store(at, isAbsent ? isNull.add(isAbsent) : isNull);
  let decode: Decode;
  frame.f.if(isNull.isZero(), () => (decode = passPresent(frame, argument, depth)));
  return (memory, held) => (memory[at] === 0 ? decode(memory, held) : memory[at] === 1 ? null : undefined);
}

function passPresent(frame: Frame, value: Value, depth: number): Decode {
  if (value.type === 'null') return () => null;
  if (value.type === 'json' || depth > DEEPEST_RECORD)
    throw new NeedsGeneralPath('a function is given a json value, or a type that holds itself');
  if (value.type === 'items') {
    const { items } = value;
    return pass(
      frame,
      gather(frame, items.isList, (add) => items.each(frame, add), depth + 1),
      depth,
    );
  }
  if (value.type === 'record') {
    const { record } = value;
    const fields = record.fieldNames.map(
      (name) => [name, pass(frame, record.field(frame, name), depth + 1)] as const,
    );
    return (memory, held) => {
      const made = {};
      for (const [name, decode] of fields) {
        const field = decode(memory, held);
        if (field !== undefined) setEntry(made, name, field);
      }
      return made;
    };
  }
  const at = frame.compilation.data.reserve(2 * WORD);
  wordsOf(value).forEach((word, index) => frame.f.store(at + index * WORD, word));
  const { decode } = CODECS[value.type];
  return (memory, held) => decode(memory, at, held);
}

function wordsOf(value: Value & { type: PassedType }): (I32 | I64 | F64)[] {
  switch (value.type) {
    case 'integer':
      return [value.value.toFloat()];
    case 'text':
      return [value.start, value.end];
    case 'date':
      return [value.time.toFloat(), value.nanoseconds.toFloat()];
    case 'foreign':
      return [value.handle];
    default:
      return [value.value];
  }
}
