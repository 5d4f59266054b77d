import { QUOTE } from '../../ascii';
import type { Body, Label } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { escapedBytes, unescape } from './unescape';

/**
 * Emits the check of a string, which moves `at` from after its opening quote to the closing one. If it has escapes,
 * `onEscaped` is given the `place` of its text.
 */
export function passString<R extends Types>(
  f: Body<R>,
  at: I32,
  invalid: Label,
  onEscaped: (place: I32) => void = () => {},
): void {
  const start = f.let(at);
  const stopsAt = (offset: number) => escapedBytes(f.let(V128.at(at, offset)));
  const stops = f.let(stopsAt(0));
  f.if(stops.isZero(), () =>
    f.doWhile(() => (f.increase(at, VECTOR_BYTES), f.set(stops, stopsAt(0)), stops.isZero())),
  );
  f.increase(at, stops.ctz());
  f.if(I32.byteAt(at).ne(QUOTE), () => {
    const { closing, place } = f.call(unescape, { at: start });
    f.jumpIf(closing.isZero(), invalid);
    f.set(at, closing);
    onEscaped(place);
  });
}
