import { type Each, type Expression, type Operation, rangeOf } from '@fieldcast/core/backend';
import { sizeOf, type Span } from '../kernels/spans';
import { F64, I32, I64 } from '../wasm/expressions';
import { quotient, remainder } from './arithmetic';
import { Bindings } from './bindings';
import { call, interpretInHost } from './calls';
import { compare, isBlank } from './comparisons';
import type { Frame } from './frame';
import { callHost } from './host-calls';
import { isCoreCall } from './is-core-call';
import { asFloat, asInteger, Merge } from './merge';
import { NeedsGeneralPath } from './needs-general-path';
import { Pieces } from './pieces';
import { lookUp, wordIndex } from './tables';
import { boolean, integer, type SourceItems, text, type Value, type ValueOf } from './values';

/** Operations on numbers and conditions that cannot fail, and so may be computed even where they are not needed. */
const HARMLESS = new Set(
  'add subtract multiply equal less atMost and or not select isNull isSafeInteger toNumber toBigint lookUp'.split(
    ' ',
  ),
);

const HELD_AS = {
  string: 'text',
  decimal: 'text',
  int32: 'integer',
  int64: 'bigint',
  float64: 'float',
  Date: 'date',
  list: 'items',
  dictionary: 'items',
};

/** Emits the IR's expressions for one routine. */
export class Evaluator {
  readonly pieces: Pieces;

  constructor(
    readonly frame: Frame,
    readonly bindings = new Bindings(),
  ) {
    this.pieces = new Pieces(
      frame,
      this.bindings,
      (node) => this.value(node),
      (node) => this.index(node),
    );
  }

  condition(node: Expression): I32 {
    const value = this.value(node);
    if (value.type === 'null') return I32.of(0);
    if (value.type !== 'boolean') throw new NeedsGeneralPath(`a ${value.type} is used as a condition`);
    return value.value;
  }

  integer(node: Expression): I64 {
    return asInteger(this.value(node));
  }

  /** A `lookUp`'s. One that a failed scan has left must not lead out of the table, but quick code goes on after none. */
  index({ operands, table }: Operation & { table: readonly unknown[] }): I32 {
    const [index, { min, max }] = [this.frame.f.hold(this.integer(operands[0]!)), rangeOf(operands[0]!)];
    const isProved = this.frame.unusual && min >= 0 && max < table.length;
    return isProved ? index.narrow() : index.ltU(table.length).choose(index.narrow(), I32.of(0));
  }

  text(node: Expression): ValueOf<'text'> {
    const value = this.value(node);
    if (value.type === 'null') return text(this.frame.literal(''));
    if (value.type !== 'text') throw new NeedsGeneralPath(`a ${value.type} is used as text`);
    return value;
  }

  span(node: Expression): Span {
    const { start, end } = this.text(node);
    return { start, end };
  }

  /** A value whose parts cost nothing to repeat. */
  held(node: Expression): Value {
    const value = this.value(node);
    return 'value' in value ? ({ ...value, value: this.frame.f.hold(value.value) } as Value) : value;
  }

  value(expression: Expression): Value {
    const node = this.bindings.resolve(expression);
    if (node.kind === 'constant') return this.#constant(node);
    if (node.kind !== 'variable')
      return this.bindings.isInPieces(node) ? this.pieces.join(node) : this.#operation(node);
    const value = this.bindings.valueOf(node) ?? this.bindings.make(node);
    if (!value) throw new NeedsGeneralPath('a converted record is looked into');
    return value;
  }

  /** Runs `use` on the operand that a `select` chooses, in a branch of its own. */
  eachChoice(expression: Expression, use: (node: Expression) => void): void {
    const node = this.bindings.resolve(expression);
    if (node.kind !== 'select' || this.#isHarmless(node)) return use(node);
    const [test, whenTrue, whenFalse] = node.operands as [Expression, Expression, Expression];
    this.frame.f.if(
      this.condition(test),
      () => this.eachChoice(whenTrue, use),
      () => this.eachChoice(whenFalse, use),
    );
  }

  /** The step that converts a list or dictionary, and its source. Nothing for null, or for an empty one. */
  itemsOf(expression: Expression): { step: Each; source: SourceItems } | undefined {
    const node = this.bindings.resolve(expression);
    if (node.kind === 'constant' ? node.value == null : isEmptyItems(node)) return undefined;
    const step = this.bindings.stepOf(node);
    const source = step?.kind === 'each' ? this.value(step.site.value) : undefined;
    if (step?.kind !== 'each' || source?.type !== 'items')
      throw new NeedsGeneralPath('a list is made or looked into');
    return { step, source: source.items };
  }

  #constant({ value, type }: Extract<Expression, { kind: 'constant' }>): Value {
    if (value == null)
      return { type: 'null', isNull: I32.of(1), ...(value === undefined && { isAbsent: I32.of(1) }) };
    if (typeof value === 'string') return text(this.frame.literal(value));
    if (typeof value === 'boolean') return boolean(I32.of(Number(value)));
    if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value)
      return { type: 'bigint', value: I64.of(value) };
    if (typeof value === 'bigint') throw new NeedsGeneralPath('a constant has more than 64 bits');
    if (typeof value !== 'number') return callHost(this.frame, () => value, [], 'foreign');
    return type !== 'float' && Number.isSafeInteger(value)
      ? integer(I64.of(value))
      : { type: 'float', value: F64.of(value) };
  }

  #operation(node: Operation): Value {
    const { frame } = this;
    const { f } = frame;
    const [a, b] = node.operands as [Expression, Expression];
    const float = (operand: Expression) => asFloat(this.value(operand));
    switch (node.kind) {
      case 'add':
      case 'subtract':
      case 'multiply': {
        const method = node.kind === 'add' ? 'add' : node.kind === 'subtract' ? 'sub' : 'mul';
        return node.type === 'float'
          ? { type: 'float', value: float(a)[method](float(b)) }
          : integer(this.integer(a)[method](this.integer(b)));
      }
      case 'divide':
      case 'remainder':
        return integer(
          (node.kind === 'divide' ? quotient : remainder)(f, node, this.integer(a), this.integer(b)),
        );
      case 'divideFloat':
        return { type: 'float', value: float(a).div(float(b)) };
      case 'equal':
      case 'less':
      case 'atMost':
        return compare(frame, node, (operand) => this.value(operand));
      case 'and':
      case 'or':
        return boolean(this.#logic(node));
      case 'not':
        return boolean(this.condition(a).isZero());
      case 'select':
        return this.#select(node);
      case 'isNull':
        return boolean(this.#isNull(a));
      case 'isBlank':
        return boolean(isBlank(frame, this.span(a)));
      case 'isSafeInteger': {
        const value = f.hold(float(a));
        return boolean(value.trunc().eq(value).and(value.abs().le(Number.MAX_SAFE_INTEGER)));
      }
      case 'size':
        return integer(sizeOf(this.span(a)).widen());
      case 'toNumber':
        return node.type === 'float' ? { type: 'float', value: float(a) } : integer(this.integer(a));
      case 'toBigint':
        return {
          ...spellingOf(this.bindings.valueOf(this.bindings.resolve(a))),
          type: 'bigint',
          value: this.integer(a),
        };
      case 'toDate':
        return { type: 'date', time: f.hold(this.integer(a)), nanoseconds: I64.of(0) };
      case 'lookUp':
        return lookUp(
          frame,
          node.table,
          typeof node.table[0] === 'string'
            ? 'text'
            : node.table.every(Number.isSafeInteger)
              ? 'integer'
              : 'float',
          this.index(node),
        );
      case 'wordIndex':
        return integer(wordIndex(frame, this.span(a), node.words));
      case 'call':
        if (isCoreCall(node, 'isEmpty')) return boolean(this.itemsOf(a)?.source.isEmpty ?? I32.of(1));
        return call(frame, node, (operand) => this.held(operand));
      case 'property':
      case 'isType':
      case 'asType':
      case 'timeOf':
        return this.#lookInto(node, this.value(a));
      default:
        throw new NeedsGeneralPath(`${node.kind} is not written straight to the output`);
    }
  }

  /** Reading a value of the row has checked its type. */
  #lookInto(node: Operation, value: Value): Value {
    if (value.type === 'foreign') return interpretInHost(this.frame, node, [value]);
    // This is how a formula asks whether a number was short enough to be held as one.
    if (node.kind === 'isType' && node.of === 'float64' && value.type === 'integer')
      return boolean(value.isNull?.isZero() ?? I32.of(1));
    if (node.kind === 'property' && value.type === 'record') return value.record.field(this.frame, node.key);
    if (node.kind === 'timeOf' && value.type === 'date') return integer(value.time);
    const of = 'of' in node ? ((HELD_AS as Record<string, string>)[node.of] ?? node.of) : undefined;
    if (of !== value.type && value.type !== 'null')
      throw new NeedsGeneralPath(`${node.kind} meets a ${value.type}`);
    if (node.kind === 'isType') return boolean(value.isNull?.isZero() ?? I32.of(1));
    return value.type === 'null' ? value : { ...value, isNull: undefined, isAbsent: undefined };
  }

  #isNull(expression: Expression): I32 {
    const node = this.bindings.resolve(expression);
    if (this.bindings.isInPieces(node) || this.bindings.stepOf(node) || isEmptyItems(node)) return I32.of(0);
    if (node.kind !== 'select') return this.value(node).isNull ?? I32.of(0);
    const isNull = this.frame.f.declare(I32);
    this.eachChoice(node, (choice) =>
      this.frame.f.set(isNull, choice.kind === 'select' ? 0 : this.#isNull(choice)),
    );
    return isNull;
  }

  #logic(node: Operation): I32 {
    const { f } = this.frame;
    const isAnd = node.kind === 'and';
    if (node.operands.length === 0) return I32.of(Number(isAnd));
    if (node.operands.slice(1).every((each) => this.#isHarmless(each)))
      return node.operands
        .map((each) => this.condition(each))
        .reduce((all, next) => (isAnd ? all.and(next) : all.or(next)));
    const result = f.declare(I32);
    f.block((settled) => {
      for (const operand of node.operands) {
        f.set(result, this.condition(operand));
        f.jumpIf(isAnd ? result.isZero() : result, settled);
      }
    });
    return result;
  }

  #select(node: Operation): Value {
    const [test, whenTrue, whenFalse] = node.operands as [Expression, Expression, Expression];
    if (this.#isHarmless(node)) {
      const [condition, one, other] = [this.condition(test), this.value(whenTrue), this.value(whenFalse)];
      if (one.type === 'boolean' && other.type === 'boolean')
        return boolean(condition.choose(one.value, other.value));
      if (one.type === 'float' || other.type === 'float')
        return { type: 'float', value: condition.choose(asFloat(one), asFloat(other)) };
      return {
        type: node.type === 'bigint' ? 'bigint' : 'integer',
        value: condition.choose(asInteger(one), asInteger(other)),
      };
    }
    const merge = new Merge(this.frame, node.type === 'opaque' ? undefined : node.type);
    this.eachChoice(node, (choice) => merge.take(this.value(choice)));
    return merge.value;
  }

  /** Whether it is a number or a condition that is never null, and needs no branch or call. */
  #isHarmless(expression: Expression): boolean {
    const node = this.bindings.resolve(expression);
    if (node.type === 'text' || node.type === 'opaque') return false;
    if (node.kind === 'constant') return node.value != null;
    if (node.kind === 'variable') return this.bindings.valueOf(node)?.isNull === undefined;
    if (node.kind === 'isNull') return this.bindings.resolve(node.operands[0]!).kind === 'variable';
    const isSafeDivision =
      (node.kind === 'divide' || node.kind === 'remainder') && node.operands[1]!.kind === 'constant';
    return (
      (HARMLESS.has(node.kind) || isSafeDivision) && node.operands.every((each) => this.#isHarmless(each))
    );
  }
}

const isEmptyItems = ({ kind }: Expression) => kind === 'emptyList' || kind === 'emptyDictionary';

const spellingOf = (value: Value | undefined) =>
  value?.type === 'integer' ? { spelling: value.spelling, write: value.write } : {};
