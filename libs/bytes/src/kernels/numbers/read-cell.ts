import type { NumberStyle } from '../../layout';
import type { Body } from '../../wasm/body';
import { F64, I32, I64 } from '../../wasm/expressions';
import { hostFunction, kernel } from '../../wasm/function';
import type { Types } from '../../wasm/signature';
import { isEmpty, SPAN, type Span } from '../spans';
import { trim } from '../text/trim';
import { FLOAT_READ, readFloat } from './read-float';
import { readInteger } from './read-integer';
import { tidyNumber } from './tidy-number';
import { usualDecimal } from './usual-numbers';

// A number in a cell: the usual spelling at once, and others by way of a tidy copy. Each gives the number's
// own spelling from `start` to `end`, or else one of these in `end`.

export const CELL_READ = { declined: FLOAT_READ.declined, respelled: FLOAT_READ.respelled, blank: 2 };

/** Core's parsers, for the rare numbers that no kernel reads. They give NaN and an empty span for none. */
export const parseFloatInHost = hostFunction('parseFloat', SPAN, { value: F64 });
export const parseDecimalInHost = hostFunction('parseDecimal', SPAN, SPAN);

const nameOf = (kind: string, { mark, separators, doubtsPoints }: NumberStyle) =>
  `read${kind}Cell${JSON.stringify([mark, separators, doubtsPoints])}`;
/** Whether whatever core's own parsers read means the same in this style. */
export const includesPlain = ({ mark, doubtsPoints }: NumberStyle) => mark === '.' && !doubtsPoints;

function tidy<R extends Types>(
  f: Body<R>,
  text: Span,
  style: NumberStyle,
  kind: 'integer' | 'decimal',
  ifBlank: () => void,
): Span {
  const tidied = f.call(tidyNumber(style, kind), text);
  f.if(tidied.start.isZero(), () => f.if(isEmpty(f.call(trim, text)), ifBlank));
  return tidied;
}

export const readIntegerCell = (style: NumberStyle) =>
  kernel(nameOf('Integer', style), SPAN, { end: I32, value: I64, start: I32 }, (f, text) => {
    const giveBlank = () => f.return({ start: 0, end: CELL_READ.blank, value: 0 });
    f.if(isEmpty(text), giveBlank);
    const usual = f.inline(readInteger, text);
    f.returnIf(usual.isValid, { ...text, value: usual.value });
    const { start, end } = tidy(f, text, style, 'integer', giveBlank);
    const { isValid, value } = f.call(readInteger, { start, end });
    f.return({ start, end: isValid.choose(end, I32.of(CELL_READ.declined)), value });
  });

export const readDecimalCell = (style: NumberStyle) =>
  kernel(nameOf('Decimal', style), SPAN, SPAN, (f, text) => {
    const giveBlank = () => f.return({ start: 0, end: CELL_READ.blank });
    f.if(isEmpty(text), giveBlank);
    if (includesPlain(style)) f.block((unusual) => (usualDecimal(f, text, unusual), f.return(text)));
    const tidied = tidy(f, text, style, 'decimal', giveBlank);
    if (includesPlain(style)) f.if(tidied.start.isZero(), () => f.return(f.call(parseDecimalInHost, text)));
    f.return(tidied);
  });

export const readFloatCell = (style: NumberStyle) =>
  kernel(nameOf('Float', style), SPAN, { end: I32, start: I32, value: F64 }, (f, text) => {
    const giveBlank = () => f.return({ start: 0, end: CELL_READ.blank, value: F64.of(0) });
    f.if(isEmpty(text), giveBlank);
    if (includesPlain(style)) {
      const usual = f.inline(readFloat, text);
      f.returnIf(usual.end, { ...usual, start: text.start });
    }
    const tidied = tidy(f, text, style, 'decimal', giveBlank);
    const read = f.call(readFloat, tidied);
    f.returnIf(read.end, { ...read, start: tidied.start });
    if (includesPlain(style))
      f.if(tidied.start.isZero(), () => (f.set(tidied.start, text.start), f.set(tidied.end, text.end)));
    const { value } = f.call(parseFloatInHost, tidied);
    f.return({
      start: 0,
      end: value.eq(value).choose(I32.of(CELL_READ.respelled), I32.of(CELL_READ.declined)),
      value,
    });
  });
