import { BACKSLASH, byteOf, CASE_BIT, NINE, QUOTE, ZERO } from '../../ascii';
import type { Body, Label } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { meaningOfEscape, quotesAndControls } from '../byte-classes';

/** The bits of the bytes that JSON escapes. */
export const escapedBytes = (bytes: V128): I32 => quotesAndControls(bytes).or(bytes.eq(BACKSLASH)).mask();

/** Emits the check of a string, which moves `at` from after its opening quote to the closing one. */
export function passString<R extends Types>(f: Body<R>, at: I32, invalid: Label, onEscape = () => {}): void {
  f.loop((closed, again) => {
    const stops = f.let(escapedBytes(f.let(V128.at(at))));
    f.if(stops.isZero(), () => (f.increase(at, VECTOR_BYTES), f.jump(again)));
    f.increase(at, stops.ctz());
    const stop = f.let(I32.byteAt(at));
    f.jumpIf(stop.eq(QUOTE), closed);
    f.jumpIf(stop.ne(BACKSLASH), invalid);
    onEscape();
    passEscapes(f, at, invalid);
  });
}

function passEscapes<R extends Types>(f: Body<R>, at: I32, invalid: Label): void {
  f.doWhile(() => {
    const letter = f.let(I32.byteAt(at, 1));
    f.increase(at, 2);
    f.if(
      letter.eq(byteOf('u')),
      () => {
        const bytes = f.let(V128.at(at));
        const isHex = bytes.isWithin(ZERO, NINE).or(bytes.or(CASE_BIT).isWithin(byteOf('a'), byteOf('f')));
        f.jumpIf(isHex.mask().and(0b1111).ne(0b1111), invalid);
        f.increase(at, 4);
      },
      () => f.jumpIf(meaningOfEscape(letter).isZero(), invalid),
    );
    return I32.byteAt(at).eq(BACKSLASH);
  });
}
