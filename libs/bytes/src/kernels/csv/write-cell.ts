import { APOSTROPHE, COMMA, CR, LF, MINUS, PLUS, POINT, QUOTE } from '../../ascii';
import type { CsvOutput } from '../../layout';
import { REGISTERS } from '../../memory-map';
import type { Body, Label } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import type { Types } from '../../wasm/signature';
import { isOfClass, quotesAndControls } from '../byte-classes';
import { isDigit } from '../numbers/digits';
import { isText, put, SPAN, type Span } from '../spans';

const RESULTS = { o: I32 };
const LEAVE = { o: 0 };

/** Writes text as a cell, and the delimiter. Gives 0 for a formula that is to be warned of. */
export const writeCell = ({ delimiter, nullMarker, escapeFormulas }: CsvOutput, isUsersText: boolean) =>
  kernel(
    `writeCell${JSON.stringify([delimiter, nullMarker, escapeFormulas, isUsersText])}`,
    { o: I32, ...SPAN },
    RESULTS,
    (f, { o, ...text }) => {
      const [size, isEscaped] = [f.let(text.end.sub(text.start)), f.let(I32.of(0))];
      f.block((quoted) => {
        f.jumpIf(size.isZero(), quoted);
        if (isUsersText)
          f.if(startsLikeFormula(text), () => {
            if (escapeFormulas) f.set(isEscaped, isFormula(f, text, true));
            else f.if(I32.at(REGISTERS.watchFormulas), () => f.returnIf(isFormula(f, text, false), LEAVE));
            // With its apostrophe, the text could be the marker.
            if (nullMarker?.startsWith("'")) f.returnIf(isEscaped, LEAVE);
          });
        if (nullMarker !== undefined) f.jumpIf(isText(f, text, nullMarker).and(isEscaped.isZero()), quoted);

        if (escapeFormulas) f.storeByte(o, APOSTROPHE);
        const [to, done, special] = [f.let(o.add(isEscaped)), f.let(I32.of(0)), f.declare(I32)];
        f.loop((last) => {
          const bytes = f.let(V128.at(text.start.add(done)));
          f.store(to.add(done), bytes);
          f.set(special, bytes.isOneOf([delimiter, QUOTE, LF, CR]).mask());
          f.jumpIf(special.or(done.add(VECTOR_BYTES).ge(size)), last);
          f.increase(done, VECTOR_BYTES);
        });
        f.jumpIf(done.add(special.ctz()).lt(size), quoted);
        f.storeByte(to.add(size), delimiter);
        f.return({ o: to.add(size).add(1) });
      });

      f.store(o, QUOTE | (APOSTROPHE << 8));
      f.increase(o, isEscaped.add(1));
      const { start: at, end } = text;
      f.while(at.lt(end), (_, again) => {
        const bytes = f.let(V128.at(at));
        f.store(o, bytes);
        const [quotes, rest] = [f.let(bytes.eq(QUOTE).mask()), f.let(end.sub(at))];
        f.if(
          quotes.isZero().and(rest.ge(VECTOR_BYTES)),
          () => (f.increase(at, VECTOR_BYTES), f.increase(o, VECTOR_BYTES), f.jump(again)),
        );
        const hasQuote = f.let(quotes.ctz().lt(rest));
        const count = f.let(hasQuote.choose(quotes.ctz().add(1), rest));
        f.increase(at, count);
        f.increase(o, count);
        f.storeByte(o, QUOTE);
        f.increase(o, hasQuote);
      });
      put(f, o, QUOTE);
      put(f, o, delimiter);
      f.return({ o });
    },
  );

/** Emits the writing of a text of up to 32 bytes that needs no quotes and no warning, or else a jump. */
export function writeUsualCell<R extends Types>(
  f: Body<R>,
  o: I32,
  text: Span,
  layout: CsvOutput,
  unusual: Label,
): void {
  const { delimiter, nullMarker } = layout;
  const size = f.let(text.end.sub(text.start));
  const [one, two] = [f.let(V128.at(text.start)), f.let(V128.at(text.start, VECTOR_BYTES))];
  const special = (bytes: V128) => quotesAndControls(bytes).or(bytes.eq(delimiter)).mask();
  f.jumpIf(
    size
      .sub(1)
      .ltU(special(one).or(special(two).shl(VECTOR_BYTES)).ctz())
      .isZero(),
    unusual,
  );
  f.jumpIf(startsLikeFormula(text), unusual);
  if (nullMarker !== undefined) f.jumpIf(isText(f, text, nullMarker), unusual);
  f.store(o, one);
  f.store(o, two, VECTOR_BYTES);
  f.increase(o, size);
  put(f, o, delimiter);
}

const startsLikeFormula = ({ start }: Span): I32 => isOfClass(I32.byteAt(start), 'startsFormula');

/** Of a text that starts like one: a signed number is none. One with an exponent is left, if the answer must be sure. */
function isFormula(f: Body<typeof RESULTS>, { start, end }: Span, mustBeSure: boolean): I32 {
  const [at, isSigned] = [f.let(start.add(1)), f.let(I32.byteAt(start).isOneOf([PLUS, MINUS]))];
  const next = I32.byteAt(at);
  f.while(at.lt(end).and(isDigit(next).or(next.isOneOf([POINT, COMMA]))), () => f.increase(at));
  if (mustBeSure) f.returnIf(isSigned.and(at.lt(end)).and(next.isOneOf([...Buffer.from('eE')])), LEAVE);
  return f.let(isSigned.and(at.eq(end)).isZero());
}
