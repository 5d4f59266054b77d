import {
  type Code,
  type Expression,
  isInt32,
  isWithin,
  js,
  literal,
  type Operation,
} from '@fieldcast/core/backend';
import type { Cell } from '../read/cell';
import { outputText } from '../constant-bytes';
import type { CellExpressions } from '../convert/cell-expressions';
import type { Frame } from '../frame';
import { ESCAPED, type unescapeCsv } from '../runtime/read-text';
import { fourDigits, writeInt32, writeInteger, writePadded, writeText } from '../runtime/write-values';

const O = js`o`;
const LONGEST_PACKED_WORD = 32;
const LONGEST_NUMBER = 32;

/** Prints code that writes values to the output as they are, without quotes or escapes. */
export class PieceWriter {
  /** The most bytes that a row's pieces take, apart from spans and strings, and how many spans they copy. */
  readonly room = { bytes: 0, spans: 0 };

  constructor(
    private readonly frame: Frame,
    private readonly unescape: typeof unescapeCsv,
  ) {}

  constant(text: string): void {
    this.room.bytes += Buffer.byteLength(text);
    if (text !== '') this.frame.add(outputText(text));
  }

  write(expression: Expression, values: CellExpressions): void {
    const { frame } = this;
    const node = values.resolve(expression);
    const span = values.spanOf(node);
    if (span) return this.span(span);
    if (node.kind === 'constant' && isWritable(node.value)) return this.constant(String(node.value));
    if (node.kind === 'select') {
      const [test, whenTrue, whenFalse] = node.operands as [Expression, Expression, Expression];
      return frame.ifElse(
        values.print(test),
        () => this.write(whenTrue, values),
        () => this.write(whenFalse, values),
      );
    }
    if (node.kind === 'concat') return node.operands.forEach((part) => this.write(part, values));
    if (node.kind === 'toText' || node.kind === 'toBigint') return this.write(node.operands[0]!, values);
    if (node.kind === 'padded') return this.padded(node, values);
    if (node.kind === 'lookUp' && node.table.every(isPackable))
      return this.word(node.table, values.print(node.operands[0]!));

    this.room.bytes += LONGEST_NUMBER;
    const [code, cell] = [values.print(node), values.cellOf(node)];
    if (node.type === 'boolean')
      return frame.ifElse(
        code,
        () => this.constant('true'),
        () => this.constant('false'),
      );
    if (node.type === 'integer') {
      return frame.add(
        js`o = ${frame.call(isInt32(node) ? writeInt32 : writeInteger, js`outView, o, ${code}`)};`,
      );
    }
    if (cell?.kind === 'float64') {
      return frame.ifElse(
        js`${cell.end} >= 0`,
        () => this.copy(cell),
        () => this.text(js`String(${code})`),
      );
    }
    this.text(node.type === 'text' ? code : js`String(${code})`);
  }

  text(code: Code): void {
    this.frame.advance(O, this.frame.call(writeText, js`output, o, ${code}`));
  }

  private span(cell: Cell): void {
    const { frame } = this;
    if (cell.kind !== 'string') return this.copy(cell);
    const unescaped = frame.call(this.unescape, js`input, ${cell.start}, ${cell.end}, output, o`);
    frame.ifElse(
      js`${cell.flags} & ${ESCAPED}`,
      () => frame.advance(O, unescaped),
      () => this.copy(cell),
    );
  }

  /** Four bytes at a time. What is copied past the end is overwritten by whatever comes next. */
  private copy({ start, end }: Cell): void {
    this.room.spans++;
    const move = js`outView.setInt32(to, inView.getInt32(from, true), true)`;
    this.frame.add(js`for (let from = ${start}, to = o; from < ${end}; from += 4, to += 4) ${move};`);
    this.frame.add(js`o += ${end} - ${start};`);
  }

  private padded(node: Operation & { width: number }, values: CellExpressions): void {
    const { frame } = this;
    const [value, width] = [node.operands[0]!, node.width];
    this.room.bytes += Math.max(width, LONGEST_NUMBER);
    if (width < 1 || width > 4 || !isWithin(value, 0, 10 ** width - 1)) {
      return frame.add(js`o = ${frame.call(writePadded, js`outView, o, ${values.print(value)}, ${width}`)};`);
    }
    const digits = js`${frame.scope.constant('FOUR_DIGITS', frame.call(fourDigits, js``))}[${values.print(value)}]`;
    frame.add(js`outView.setInt32(o, ${digits} >> ${32 - 8 * width}, true); o += ${width};`);
  }

  /** The words lie in one table, each padded to the same count of 32-bit units, so no loop is needed. */
  private word(table: readonly (string | number)[], index: Code): void {
    const { frame } = this;
    const words = table.map((word) => Buffer.from(String(word)));
    const units = Math.ceil(words.reduce((most, { length }) => Math.max(most, length), 1) / 4);
    const packed = words.flatMap((word) => {
      const padded = Buffer.concat([word], units * 4);
      return Array.from({ length: units }, (_, unit) => padded.readInt32LE(unit * 4));
    });
    const bytes = frame.scope.constant('WORD_BYTES', js`new Int32Array(${literal(packed)})`);
    const sizes = frame.scope.constant(
      'WORD_SIZES',
      js`new Uint8Array(${literal(words.map(({ length }) => length))})`,
    );
    this.room.bytes += units * 4;
    frame.block(undefined, () => {
      const word = frame.scope.names.local('word');
      frame.add(js`const ${word} = ${index};`);
      for (let unit = 0; unit < units; unit++) {
        frame.add(js`outView.setInt32(o + ${unit * 4}, ${bytes}[${word} * ${units} + ${unit}], true);`);
      }
      frame.add(js`o += ${sizes}[${word}];`);
    });
  }
}

function isWritable(value: unknown): boolean {
  return !/\p{Surrogate}/u.test(String(value));
}

function isPackable(word: string | number): boolean {
  return isWritable(word) && Buffer.byteLength(String(word)) <= LONGEST_PACKED_WORD;
}
