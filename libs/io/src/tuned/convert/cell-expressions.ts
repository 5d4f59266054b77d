import {
  type Code,
  constant,
  type Expression,
  ExpressionPrinter,
  joinCode,
  js,
  literal,
  type Operation,
  operation,
  propertyKey,
  type TextReader,
  type Variable,
} from '@fieldcast/core/internal';
import type { Cell } from '../cell';
import type { Frame } from '../frame';
import type { csvText } from '../runtime/read-text';

/** Operations that only arrange other values. They are put off, so that text goes to the output in pieces. */
const ARRANGING = ['property', 'asType', 'concat', 'padded', 'toText', 'toBigint', 'lookUp'];

export interface CellSource {
  /** The names of all the source's fields. */
  readonly names: readonly string[];
  /** The cell for a field, which is from then on read from every row. */
  cell(name: string): Cell;
  readonly textOf: typeof csvText;
}

/**
 * Prints the IR's expressions over cells. Where bytes will do, they are used as they lie in the input.
 * Anything else, such as a helper's argument, is made into the value that the object back end would have.
 */
export class CellExpressions extends ExpressionPrinter {
  private readonly deferred = new Map<number, Expression>();

  constructor(
    private readonly frame: Frame,
    private readonly source: CellSource,
    private readonly record: Variable,
  ) {
    super(frame.scope);
  }

  /** Puts off a definition if it can be; then its uses stand for the expression. */
  defer(variable: Variable, value: Expression): boolean {
    const defers =
      this.cellOf(value) !== undefined || (['text', 'bigint'].includes(value.type) && isArranged(value));
    if (defers) this.deferred.set(variable.id, value);
    return defers;
  }

  /** Makes a deferred variable a real one, for the rest of the current block. */
  settle(variable: Variable, body: () => void): void {
    const value = this.deferred.get(variable.id);
    if (!value || this.readerOf(variable)) return body();
    const code = this.print(value);
    this.deferred.delete(variable.id);
    this.frame.add(js`const ${this.declare(variable)} = ${code};`);
    body();
    this.deferred.set(variable.id, value);
  }

  resolve(node: Expression): Expression {
    const value = node.kind === 'variable' && this.deferred.get(node.id);
    return value ? this.resolve(value) : node;
  }

  /** The cell whose value an expression is. Reading has already checked its type. */
  cellOf(expression: Expression): Cell | undefined {
    const node = this.resolve(expression);
    if (node.kind === 'asType') return this.cellOf(node.operands[0]!);
    return node.kind === 'property' && this.isRecord(node.operands[0]!)
      ? this.source.cell(node.key)
      : undefined;
  }

  /** The cell whose bytes are this text. */
  spanOf(expression: Expression): Cell | undefined {
    const node = this.resolve(expression);
    const cell = this.cellOf(node.kind === 'toText' ? node.operands[0]! : node);
    return cell?.isSpan ? cell : undefined;
  }

  override readerOf(text: Expression): TextReader | undefined {
    return this.spanOf(text)?.reader() ?? super.readerOf(this.resolve(text));
  }

  override print(expression: Expression): Code {
    if (this.isRecord(expression)) return this.wholeRecord();
    const cell = this.cellOf(expression);
    return cell ? this.cellValue(cell) : super.print(this.resolve(expression));
  }

  override negated(node: Expression): Code {
    const simpler = this.onCells(node);
    if (simpler) return js`!${simpler.within(Infinity)}`;
    return super.negated(node);
  }

  protected override operation(node: Operation): Code {
    return this.onCells(node) ?? super.operation(node);
  }

  isCheckedByReading(condition: Expression): boolean {
    return condition.kind === 'isType' && this.cellOf(condition.operands[0]!) !== undefined;
  }

  private onCells(node: Expression): Code | undefined {
    if (node.kind === 'constant' || node.kind === 'variable') return undefined;
    const [a, b] = node.operands as [Expression, Expression];
    switch (node.kind) {
      case 'isNull':
        return this.cellOf(a)?.isNull;
      case 'toNumber':
        return this.cellOf(a)?.kind === 'int64' ? this.cellOf(a)!.value : undefined;
      case 'toText':
        return this.spanOf(node) && this.stringOf(this.spanOf(node)!);
      case 'equal':
      case 'less':
      case 'atMost':
        if (a.type === 'bigint')
          return this.compareBigints(node.kind, a, b) ?? this.compareBigints(node.kind, b, a, true);
        return node.kind === 'equal' && b.kind === 'constant' && b.type === 'text' && this.spanOf(a)
          ? this.print(
              operation(
                'equal',
                'boolean',
                operation({ kind: 'wordIndex', words: [b.value as string] }, 'integer', a),
                constant(0),
              ),
            )
          : undefined;
      default:
        return undefined;
    }
  }

  /** An int64's nearest float compares with a safe integer just as the int64 does. */
  private compareBigints(
    kind: string,
    value: Expression,
    limit: Expression,
    swapped = false,
  ): Code | undefined {
    const cell = this.cellOf(value);
    if (!cell || limit.kind !== 'constant' || !Number.isSafeInteger(Number(limit.value))) return undefined;
    const operator = kind === 'equal' ? js`===` : kind === 'less' ? js`<` : js`<=`;
    const sides = [cell.value, literal(Number(limit.value))];
    return js`(${joinCode(swapped ? sides.reverse() : sides, js` ${operator} `)})`;
  }

  private isRecord(node: Expression): boolean {
    return node.kind === 'variable' && node.id === this.record.id;
  }

  /** Only a user's function needs this. */
  private wholeRecord(): Code {
    const entries = this.source.names.map((name) => {
      const cell = this.source.cell(name);
      return js`${propertyKey(name)}: ${cell.isNull} ? null : ${this.cellValue(cell)}`;
    });
    return js`({ ${joinCode(entries)} })`;
  }

  private cellValue(cell: Cell): Code {
    if (!cell.isSpan) return cell.value;
    return cell.kind === 'int64' ? js`BigInt(${this.stringOf(cell)})` : this.stringOf(cell);
  }

  private stringOf({ start, end, flags }: Cell): Code {
    return this.frame.call(this.source.textOf, js`input, ${start}, ${end}, ${flags}`);
  }
}

function isArranged(node: Expression): boolean {
  if (node.kind === 'constant' || node.kind === 'variable') return true;
  if (node.kind === 'select') return node.operands.slice(1).every(isArranged) && !hasCall(node.operands[0]!);
  return ARRANGING.includes(node.kind) && !hasCall(node);
}

function hasCall(node: Expression): boolean {
  return node.kind === 'call' || ('operands' in node && node.operands.some(hasCall));
}
