import { I32, I64 } from '../wasm/expressions';
import type { Frame } from './frame';
import type { Value } from './values';

const SLOTS = 1 << 12;
const SLOT = { key: 0, result: 8, bytes: 16 };
/** No integer of the IR has this bit without the ones below it, so a slot of zeros matches no key. */
const FILLED = 1n << 63n;

/**
 * A helper is pure, so one from an integer to an integer becomes a table that fills as it is used. That is
 * how a time zone's transitions get into a module. Calls with the same `identity` share a table.
 */
export function remembered(
  frame: Frame,
  identity: unknown,
  key: I64,
  call: () => Value & { value: I64 },
): Value {
  const {
    f,
    compilation: { data },
  } = frame;
  const table = data.once(identity, () => data.reserve(SLOTS * SLOT.bytes));
  const slot = f.let(
    key
      .narrow()
      .and(SLOTS - 1)
      .mul(SLOT.bytes)
      .add(table),
  );
  const [value, isNull] = [f.let(I64.at(slot, SLOT.result)), f.let(I32.of(0))];
  f.if(I64.at(slot, SLOT.key).ne(key.xor(FILLED)), () => {
    const called = call();
    f.set(value, called.value);
    f.set(isNull, called.isNull!);
    f.if(
      isNull.isZero(),
      () => (f.store(slot, key.xor(FILLED), SLOT.key), f.store(slot, value, SLOT.result)),
    );
  });
  return { type: 'integer', value, isNull };
}
