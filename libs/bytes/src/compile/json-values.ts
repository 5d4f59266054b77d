import { QUOTE } from '../ascii';
import { unescape } from '../kernels/json/unescape';
import { writeCompact } from '../kernels/json/write-compact';
import { keep, reserve, sizeOf, type Span } from '../kernels/spans';
import { I32 } from '../wasm/expressions';
import type { Frame } from './frame';

/** The text of a JSON string's content, which may have escapes. */
export function unescaped(frame: Frame, { start, end }: Span): Span {
  const text = frame.f.call(unescape, { start, end });
  frame.leaveIf(text.start.isZero());
  return text;
}

/** A string's content, or else the value as compact JSON. */
export function jsonAsText(frame: Frame, { start, end }: Span): Span {
  const { f } = frame;
  const text = { start: f.declare(I32), end: f.declare(I32) };
  f.if(
    I32.byteAt(start).eq(QUOTE),
    () => {
      const content = unescaped(frame, { start: start.add(1), end: end.sub(1) });
      f.set(text.start, content.start);
      f.set(text.end, content.end);
    },
    () => {
      f.set(text.start, reserve(f, sizeOf({ start, end })));
      f.set(text.end, f.call(writeCompact, { o: text.start, start, end }).o);
      keep(f, text.end);
    },
  );
  return text;
}
