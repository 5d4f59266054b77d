import { CR, LF, SPACE, TAB } from '../../ascii';
import { REGISTERS } from '../../memory-map';
import type { Body } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';

/** Moves `at` past white space. Where that may hold line breaks, they are counted. */
export function skipSpace<R extends Types>(f: Body<R>, at: I32, spansLines: boolean): void {
  f.while(I32.byteAt(at).le(SPACE), (done) =>
    f.scoped(() => {
      const byte = f.let(I32.byteAt(at));
      f.if(byte.ne(SPACE), () => {
        f.jumpIf(byte.isOneOf(spansLines ? [LF, CR, TAB] : [TAB]).isZero(), done);
        if (!spansLines) return;
        const endsLine = byte.eq(LF).or(byte.eq(CR).and(I32.byteAt(at, 1).ne(LF)));
        f.store(REGISTERS.breaks, I32.at(REGISTERS.breaks).add(endsLine));
        // What follows is indentation.
        f.increase(
          at,
          V128.at(at, 1)
            .eq(SPACE)
            .mask()
            .xor(-1)
            .or(1 << VECTOR_BYTES)
            .ctz(),
        );
      });
      f.increase(at);
    }),
  );
}
