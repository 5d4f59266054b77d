import { byteOf, MINUS, PLUS, POINT, SPACE, wordOf, ZERO } from '../../ascii';
import type { NumberStyle } from '../../layout';
import type { Body } from '../../wasm/body';
import { I32, I64 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { keep, NO_SPAN, put, reserve, sizeOf, SPAN, wordPrefix } from '../spans';
import { type Marks, tidyAmount } from './amounts';
import { isDigit } from './digits';

export const PLAIN_NUMBERS: NumberStyle = { mark: '.', separators: [], doubtsPoints: false };
const GROUP = 3;

/** The style's mark and its likeliest separator. Undefined if a number's shape does not settle its meaning. */
export function usualMarksOf({ mark, separators, doubtsPoints }: NumberStyle): Marks | undefined {
  const separator = separators.find((each) => Buffer.byteLength(each) === 1);
  return doubtsPoints ? undefined : { mark: byteOf(mark), separator: separator?.charCodeAt(0) };
}

/**
 * Copies a number as a decimal is held: with a point, and without spaces, a plus, leading zeros, separators or
 * the sign of zero. For an integer, a fraction must be zeros, and goes too.
 */
export function tidyNumber(style: NumberStyle, kind: 'integer' | 'decimal') {
  const { mark, separators, doubtsPoints } = style;
  return kernel(
    `tidyNumber${JSON.stringify([kind, mark, separators, doubtsPoints])}`,
    SPAN,
    SPAN,
    (f, text) => {
      const { start: at, end } = text;
      const next = I32.byteAt(at);
      const comes = (condition: I32) => condition.and(at.lt(end));
      const marks = kind === 'decimal' && usualMarksOf(style);
      if (marks) f.block((unusual) => f.return(tidyAmount(f, text, marks, unusual)));
      // One byte for the sign, and one for a zero before the point.
      const first = f.let(reserve(f, sizeOf(text).add(2)).add(1));
      const o = f.let(first);
      const copyDigits = () => {
        const from = f.let(at);
        f.while(comes(isDigit(next)), () => (put(f, o, next), f.increase(at)));
        return f.let(at.sub(from));
      };

      f.while(comes(next.eq(SPACE)), () => f.increase(at));
      f.while(comes(I32.byteAt(end.sub(1)).eq(SPACE)), () => f.increase(end, -1));
      const isNegative = f.let(next.eq(MINUS));
      f.increase(at, comes(isNegative.or(next.eq(PLUS))));
      const whole = copyDigits();
      const mayBeGrouped = f.let(whole.isWithin(1, GROUP).and(I32.byteAt(first).ne(ZERO)));
      f.if(mayBeGrouped, () =>
        eachGroup(f, { start: at, end }, separators, () => f.returnIf(copyDigits().ne(GROUP), NO_SPAN)),
      );
      f.if(whole.isZero(), () => put(f, o, ZERO));
      f.while(I32.byteAt(first).eq(ZERO).and(first.add(1).lt(o)), () => f.increase(first));

      const [point, places] = [f.let(o), f.let(I32.of(0))];
      f.if(comes(next.eq(byteOf(mark))), () => {
        f.increase(at);
        put(f, o, POINT);
        f.set(places, copyDigits());
        f.returnIf(places.isZero(), NO_SPAN);
      });
      f.returnIf(at.ne(end).or(whole.or(places).isZero()), NO_SPAN);
      if (doubtsPoints || kind === 'integer') f.returnIf(mayBeGrouped.and(places.eq(GROUP)), NO_SPAN);

      const significantEnd = f.let(o);
      f.while(significantEnd.gt(point).and(I32.byteAt(significantEnd.sub(1)).le(ZERO)), () =>
        f.increase(significantEnd, -1),
      );
      if (kind === 'integer') {
        f.returnIf(significantEnd.ne(point), NO_SPAN);
        f.set(o, point);
      }
      const isZero = I32.byteAt(first).eq(ZERO).and(significantEnd.eq(point));
      f.if(isNegative.and(isZero.isZero()), () => (f.increase(first, -1), f.storeByte(first, MINUS)));
      keep(f, o);
      f.return({ start: first, end: o });
    },
  );
}

/** One separator must serve throughout. `start` moves past each before `readGroup`. */
function eachGroup(
  f: Body<typeof SPAN>,
  { start: at, end }: { start: I32; end: I32 },
  separators: readonly string[],
  readGroup: () => void,
): void {
  if (separators.length === 0) return;
  const [separator, size] = [f.let(I64.of(0)), f.let(I32.of(0))];
  f.block((chosen) => {
    f.jumpIf(at.ge(end), chosen);
    for (const each of separators) {
      f.set(separator, I64.of(wordOf(each)));
      f.set(size, Buffer.byteLength(each));
      f.jumpIf(wordPrefix(at, size).eq(separator), chosen);
    }
  });
  f.while(at.lt(end).and(wordPrefix(at, size).eq(separator)), () => (f.increase(at, size), readGroup()));
}
