import { CLOSE_BRACKET, COMMA, CR, LF, OPEN_BRACE } from '../ascii';
import type { Compilation } from '../compile/frame';
import { readContainer } from '../kernels/json/read-container';
import { SLOT } from '../kernels/json/shapes';
import { skipSpace } from '../kernels/json/skip-space';
import type { JsonInput } from '../layout';
import { LEVELS, REGISTERS } from '../memory-map';
import { I32 } from '../wasm/expressions';
import { JsonShapes } from './json-shapes';
import { jsonRecord } from './json-source';
import type { RowReader } from './reader';

/** How many levels of JSON to read, staying clear of the pair's own limit. */
export const depthFor = ({ program }: Compilation): number =>
  Math.min(LEVELS.count, Math.floor((program.depthLimit?.max ?? Infinity) / 4));

export const jsonRows =
  ({ format }: JsonInput): RowReader =>
  (frame, start, end) => {
    const { f, compilation } = frame;
    const { from } = compilation.request;
    const spansLines = format !== 'ndjson';
    const shape = new JsonShapes(compilation).of(
      { kind: 'record', schema: from, nullable: false },
      { path: '', enclosing: [] },
    );
    const slot = compilation.data.reserve(SLOT.bytes);
    const at = f.let(start);
    const [next, skip] = [I32.byteAt(at), () => skipSpace(f, at, spansLines)];

    f.store(REGISTERS.breaks, spansLines ? 0 : 1);
    frame.leaveIf(next.ne(OPEN_BRACE));
    f.set(at, f.call(readContainer(spansLines), { at, shape, slot, depth: depthFor(compilation) }).end);
    frame.leaveIf(at.isZero());
    skip();
    if (format === 'json-array') {
      frame.leaveIf(next.ne(COMMA));
      f.increase(at);
      skip();
      frame.leaveIf(next.eq(CLOSE_BRACKET));
    } else if (format === 'ndjson') {
      frame.leaveIf(next.isOneOf([LF, CR]).isZero());
      f.increase(
        at,
        I32.twoBytesAt(at)
          .eq(CR | (LF << 8))
          .add(1),
      );
    }
    frame.leaveIf(at.gt(end));
    return { record: jsonRecord(from, f.let(I32.at(slot + SLOT.content))), next: at };
  };
