import { MappingError } from '@fieldcast/core';
import { comment, js, Lines, type Program, sourceUrl } from '@fieldcast/core/backend';
import type { Pair } from '../convert/job';
import { Shapes } from '../read/shapes';
import type { TunedLayout } from '../tuned-contract';
import { ConversionPrinter } from './convert/conversion-printer';
import { Frame } from './frame';
import { CsvRowPrinter } from './read/csv-row';
import { JsonRowPrinter } from './read/json-row';
import { RowContext } from './read/row-context';
import { type RecordNode, SourceTree } from './read/source-tree';
import { unescapeCsv, unescapeJson } from './runtime/read-text';
import { CsvRowWriter } from './write/csv-row-writer';
import { JsonRowWriter } from './write/json-row-writer';
import { PieceWriter } from './write/piece-writer';

/** Escaping makes a byte at most this many. */
const MOST_GROWTH = 6;
/** Words are read and written whole, so up to this many bytes past a value are touched. */
const OVERRUN = 4;

/** A function that stays in its loop for long is optimised twice: once for that call, and once for the next. */
const ROWS_A_CALL = 16;

/** Prints one function that reads rows, converts them and writes them. */
export function printRun(pair: Pair, program: Program, { input, output }: TunedLayout): Frame {
  const frame = new Frame();
  const shapes = Shapes.of(pair.mapper);
  const tree = new SourceTree(frame, shapes, input);
  const root = tree.nodeFor(
    { kind: 'record', schema: pair.from, nullable: false },
    'row',
    false,
  ) as RecordNode;
  const pieces = new PieceWriter(frame, input.format === 'csv' ? unescapeCsv : unescapeJson);
  const writer =
    output.format === 'csv'
      ? new CsvRowWriter(frame, pieces, output)
      : new JsonRowWriter(frame, pieces, output.format);
  const readDate = (text: string) => shapes.date(text);
  const context = new RowContext(frame, writer.specialBytes, readDate);
  const json = new JsonRowPrinter(frame, context);

  // The conversion is printed first, since it decides which cells are read and how.
  const conversion = frame.aside(() =>
    new ConversionPrinter(frame, program, tree, json, writer).row(root, pair.to),
  );

  printLoop(frame, () => {
    root.declare(frame);
    if (input.format === 'csv') new CsvRowPrinter(frame, input, context).row(root);
    else json.row(pair.from, root);
    const { bytes, spans } = pieces.room;
    frame.leaveIf(js`p + ${OVERRUN} > inputSize`);
    frame.leaveIf(
      js`o + ${bytes * MOST_GROWTH + OVERRUN} + (p - rowStart) * ${Math.min(spans, MOST_GROWTH)} > outputSize`,
    );
    frame.lines.append(conversion);
  });

  const file = new Lines();
  file.add(comment(`${pair.from.name} (${input.format}) -> ${pair.to.name} (${output.format})`));
  file.append(frame.scope.preamble());
  file.append(frame.lines);
  file.add(sourceUrl(`fieldcast:///${pair.from.name}-to-${pair.to.name}.bytes.js`));
  frame.lines = file;
  return frame;
}

/** A row counts only once all of it is written, so leaving it at any point is safe. */
function printLoop(frame: Frame, printRow: () => void): void {
  frame.add(js`const found = new Int32Array(2), number = new Float64Array(1);`);
  frame.block(js`function convertRows(input, inView, start, end, output, outView, state)`, () => {
    frame.add(js`const inputSize = input.length, outputSize = output.length;`);
    frame.add(js`let rowStart = start, rowOutput = state.written, records = 0, filtered = 0, lines = 0;`);
    const loop = () =>
      frame.block(js`rows: while (rowStart < end && records < ${ROWS_A_CALL})`, () => {
        frame.add(js`let p = rowStart, o = rowOutput, breaks = 1;`);
        printRow();
        frame.leaveIf(js`o > outputSize`);
        frame.add(js`rowStart = p; rowOutput = o; records++; lines += breaks;`);
      });
    frame.block(js`try`, loop);
    frame.block(js`catch (error)`, () => frame.add(js`${frame.call(rethrowUnlessOfRow, js`error`)};`));
    frame.add(js`state.read = rowStart; state.written = rowOutput;`);
    frame.add(js`state.records += records; state.filtered += filtered; state.lines += lines;`);
    frame.add(js`return records === ${ROWS_A_CALL};`);
  });
  frame.add(js`return convertRows;`);
}

/** A user's function failed, or the row ran past the end of the output. The general path deals with both. */
function rethrowUnlessOfRow(error: unknown): void {
  if (!(error instanceof MappingError) && (error as Error).name !== 'RangeError') throw error;
}
