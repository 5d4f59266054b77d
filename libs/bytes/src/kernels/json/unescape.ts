import { BACKSLASH, byteOf } from '../../ascii';
import type { Body } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { meaningOfEscape } from '../byte-classes';
import { keep, NO_SPAN, put, reserve, sizeOf, SPAN } from '../spans';

const [FIRST_HIGH_HALF, FIRST_LOW_HALF, HALVES] = [0xd800, 0xdc00, 0x400];

/** The text of a string that has been checked. It declines half a surrogate pair, which has no UTF-8. */
export const unescape = kernel('unescape', SPAN, SPAN, (f, text) => {
  const { start: at, end } = text;
  const start = reserve(f, sizeOf(text));
  const o = f.let(start);
  f.while(at.lt(end), (_, again) => {
    const bytes = f.let(V128.at(at));
    f.store(o, bytes);
    const plain = f.let(
      bytes
        .eq(BACKSLASH)
        .mask()
        .or(1 << VECTOR_BYTES)
        .ctz(),
    );
    f.set(plain, plain.min(f.let(end.sub(at))));
    f.increase(at, plain);
    f.increase(o, plain);
    f.jumpIf(plain.eq(VECTOR_BYTES).or(at.ge(end)), again);

    const byte = f.let(I32.byteAt(at, 1));
    f.if(byte.ne(byteOf('u')), () => {
      put(f, o, meaningOfEscape(byte));
      f.increase(at, 2);
      f.jump(again);
    });
    const codePoint = takeUnit(f, at);
    f.if(codePoint.isWithin(FIRST_HIGH_HALF, FIRST_LOW_HALF + HALVES - 1), () => {
      f.returnIf(
        codePoint.ge(FIRST_LOW_HALF).or(I32.twoBytesAt(at).ne(BACKSLASH | (byteOf('u') << 8))),
        NO_SPAN,
      );
      const low = f.let(takeUnit(f, at).sub(FIRST_LOW_HALF));
      f.returnIf(low.gtU(HALVES - 1), NO_SPAN);
      f.set(codePoint, codePoint.sub(FIRST_HIGH_HALF).mul(HALVES).add(low).add(0x10000));
    });
    putUtf8(f, o, codePoint);
  });
  keep(f, o);
  f.return({ start, end: o });
});

function takeUnit(f: Body<typeof SPAN>, at: I32): I32 {
  const bytes = f.let(I32.at(at, 2));
  // A letter has bit 6, and low bits that are nine less than its value.
  f.set(bytes, bytes.and(0x0f0f0f0f).add(bytes.shrU(6).and(0x01010101).mul(9)));
  f.set(bytes, bytes.shl(4).or(bytes.shrU(8)));
  f.increase(at, 6);
  return f.let(bytes.and(0xff).shl(8).or(bytes.shrU(16).and(0xff)));
}

function putUtf8(f: Body<typeof SPAN>, o: I32, codePoint: I32): void {
  f.block((done) => {
    [0x80, 0x800, 0x10000, 0x110000].forEach((limit, more) =>
      f.if(codePoint.lt(limit), () => {
        put(f, o, codePoint.shrU(6 * more).or(more === 0 ? 0 : 0xff80 >> more));
        while (more-- > 0)
          put(
            f,
            o,
            codePoint
              .shrU(6 * more)
              .and(0x3f)
              .or(0x80),
          );
        f.jump(done);
      }),
    );
  });
}
