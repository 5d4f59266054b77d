import { QUOTE } from '../ascii';
import { textAt, unescape } from '../kernels/json/unescape';
import { writeCompact } from '../kernels/json/write-compact';
import { sizeOf, type Span } from '../kernels/spans';
import { I32 } from '../wasm/expressions';
import type { Frame } from './frame';
import { inWorkbench } from './pieces';

/** Writes a json value, which never grows by it. */
export function writeJson(frame: Frame, o: I32, { start, end }: Span): void {
  frame.f.set(o, frame.f.call(writeCompact, { o, start, end }).o);
  frame.leaveIf(o.isZero());
}

/** A string's content, or else the value as compact JSON. */
export function jsonAsText(frame: Frame, { start, end }: Span): Span {
  const { f } = frame;
  const text = { start: f.declare(I32), end: f.declare(I32) };
  f.if(
    I32.byteAt(start).eq(QUOTE),
    () => {
      const { place } = f.call(unescape, { at: start.add(1) });
      frame.leaveIf(place.isZero());
      const content = textAt(place);
      f.set(text.start, content.start);
      f.set(text.end, content.end);
    },
    () => {
      const compact = inWorkbench(frame, ({ o, makeRoom }) => {
        makeRoom?.(sizeOf({ start, end }));
        writeJson(frame, o, { start, end });
      });
      f.set(text.start, compact.start);
      f.set(text.end, compact.end);
    },
  );
  return text;
}
