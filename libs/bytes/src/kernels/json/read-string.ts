import { BACKSLASH, byteOf, CASE_BIT, NINE, QUOTE, SPACE, ZERO } from '../../ascii';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { KIND } from './shapes';

/** The bits of the bytes that JSON escapes. */
export const escapedBytes = (bytes: V128): I32 =>
  bytes
    .isOneOf([QUOTE, BACKSLASH])
    .or(bytes.isWithin(0, SPACE - 1))
    .mask();

/** Checks a string from after its opening quote, and gives the position of the closing one, or 0. */
export const readString = kernel('readString', { at: I32 }, { end: I32, kind: I32 }, (f, { at }) => {
  const kind = f.let(I32.of(KIND.text));
  f.loop((_, again) => {
    const stops = f.let(escapedBytes(f.let(V128.at(at))));
    f.if(stops.isZero(), () => (f.increase(at, VECTOR_BYTES), f.jump(again)));
    f.increase(at, stops.ctz());
    f.returnIf(I32.byteAt(at).eq(QUOTE), { end: at, kind });
    f.set(at, f.call(skipEscapes, { at }).at);
    f.returnIf(at.isZero(), { end: 0, kind });
    f.set(kind, KIND.escapedText);
  });
});

/** Passes one or more escapes, or gives 0. */
const skipEscapes = kernel('skipEscapes', { at: I32 }, { at: I32 }, (f, { at }) => {
  f.returnIf(I32.byteAt(at).ne(BACKSLASH), { at: 0 });
  f.doWhile(() => {
    const letter = f.let(I32.byteAt(at, 1));
    f.increase(at, 2);
    f.if(
      letter.eq(byteOf('u')),
      () => {
        const bytes = f.let(V128.at(at));
        const isHex = bytes.isWithin(ZERO, NINE).or(bytes.or(CASE_BIT).isWithin(byteOf('a'), byteOf('f')));
        f.returnIf(isHex.mask().and(0b1111).ne(0b1111), { at: 0 });
        f.increase(at, 4);
      },
      () => f.returnIf(letter.isOneOf([...Buffer.from('"\\/bfnrt')]).isZero(), { at: 0 }),
    );
    return I32.byteAt(at).eq(BACKSLASH);
  });
  f.return({ at });
});
