import {
  type Code,
  constant,
  type Each,
  type Expression,
  ExpressionPrinter,
  joinCode,
  js,
  literal,
  type Nested,
  type Operation,
  operation,
  propertyKey,
  type TextReader,
  type Variable,
} from '@fieldcast/core/backend';
import { type Frame, NeedsGeneralPath } from '../frame';
import { Cell } from '../read/cell';
import { ListNode, RecordNode, type SourceNode } from '../read/source-tree';
import type { csvText } from '../runtime/read-text';

/** Operations that only arrange other values. They are put off, so that text goes to the output in pieces. */
const ARRANGING = ['property', 'asType', 'concat', 'padded', 'toText', 'toBigint', 'lookUp'];

/**
 * Prints the IR's expressions over cells. Where bytes will do, they are used as they lie in the input.
 * Anything else, such as a helper's argument, is made into the value that the object back end would have.
 */
export class CellExpressions extends ExpressionPrinter {
  private readonly deferred = new Map<number, Expression>();
  private readonly sources = new Map<number, SourceNode>();
  private readonly steps = new Map<number, Nested | Each>();

  constructor(
    private readonly frame: Frame,
    private readonly textOf: typeof csvText,
  ) {
    super(frame.scope);
  }

  /** Says which part of the row a routine's record, or a loop's item, is. */
  bind(variable: Variable, node: SourceNode): this {
    this.sources.set(variable.id, node);
    return this;
  }

  /** Puts off making a record or list until it is written. */
  deferStep(step: Nested | Each): void {
    this.steps.set(step.variable.id, step);
  }

  stepThatMakes(value: Expression): Nested | Each | undefined {
    return value.kind === 'variable' ? this.steps.get(value.id) : undefined;
  }

  /** Puts off a definition if it can be; then its uses stand for the expression. */
  defer(variable: Variable, value: Expression): boolean {
    const defers =
      this.nodeOf(value) !== undefined || (['text', 'bigint'].includes(value.type) && isArranged(value));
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

  /** The part of the row that an expression is. Reading has already checked its type. */
  nodeOf(expression: Expression): SourceNode | undefined {
    const value = this.resolve(expression);
    if (value.kind === 'variable') return this.sources.get(value.id);
    if (value.kind === 'asType') return this.nodeOf(value.operands[0]!);
    const holder = value.kind === 'property' ? this.nodeOf(value.operands[0]!) : undefined;
    return value.kind === 'property' && holder instanceof RecordNode ? holder.child(value.key) : undefined;
  }

  cellOf(expression: Expression): Cell | undefined {
    const node = this.nodeOf(expression);
    return node instanceof Cell ? node : undefined;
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
    const node = this.nodeOf(expression);
    return node ? this.made(node) : super.print(this.resolve(expression));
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
    return condition.kind === 'isType' && this.nodeOf(condition.operands[0]!) !== undefined;
  }

  private onCells(node: Expression): Code | undefined {
    if (node.kind === 'constant' || node.kind === 'variable') return undefined;
    const [a, b] = node.operands as [Expression, Expression];
    switch (node.kind) {
      case 'isNull':
        return this.nodeOf(a)?.isNull;
      case 'isType':
        return this.nodeOf(a) instanceof RecordNode ? js`true` : undefined;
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

  /** The value that the object back end would have. Only a user's function needs a whole record. */
  private made(node: SourceNode): Code {
    if (node instanceof ListNode) throw new NeedsGeneralPath();
    if (node instanceof Cell) {
      if (!node.isSpan) return node.value;
      return node.kind === 'int64' ? js`BigInt(${this.stringOf(node)})` : this.stringOf(node);
    }
    const entries = node.shape.fields.map(({ field: { name } }) => {
      this.frame.countField();
      return js`${propertyKey(name)}: ${node.child(name).isNull} ? null : ${this.made(node.child(name))}`;
    });
    return js`({ ${joinCode(entries)} })`;
  }

  private stringOf({ start, end, flags }: Cell): Code {
    return this.frame.call(this.textOf, js`input, ${start}, ${end}, ${flags}`);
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
