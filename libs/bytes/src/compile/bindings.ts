import { constant, type Each, type Expression, type Nested, type Variable } from '@fieldcast/core/backend';
import { isCoreCall } from './is-core-call';
import type { Value } from './values';

/** Operations that only arrange other values. */
const ARRANGING = new Set(['concat', 'padded', 'toText', 'lookUp']);

export const TRUE: Expression = constant(true);

/** The check that no extra key is a declared one, which the writers make as they go. */
export const isKeyCheck = (node: Expression): boolean => isCoreCall(node, 'apartFrom');

/**
 * What the variables of one routine stand for. A text that only arranges other values, and a nested record or
 * list, are put off until they are written, so that they go to the output in pieces.
 */
export class Bindings {
  readonly #values = new Map<number, Value>();
  readonly #expressions = new Map<number, Expression>();
  readonly #steps = new Map<number, Nested | Each>();
  readonly #makers = new Map<number, () => Value>();

  bind({ id }: Variable, value: Value): this {
    // Quick code may have put it off, where the thorough code that follows does not.
    this.#expressions.delete(id);
    this.#values.set(id, value);
    return this;
  }

  /** Puts off a definition, if it can be. */
  defers({ id, type }: Variable, definition: Expression): boolean {
    const value = this.#chosen(definition);
    const defers =
      value.kind === 'variable' ||
      (value !== definition && value.kind === 'constant') ||
      isKeyCheck(value) ||
      (type === 'text' && this.#isArranged(value));
    if (defers) this.#expressions.set(id, value);
    return defers;
  }

  /** Lets a variable stand for an expression, which is then worked out wherever it is used. */
  alias({ id }: Variable, value: Expression): void {
    this.#expressions.set(id, value);
  }

  /** `make` emits the making of its result as a value, should anything but a writer want it. */
  deferStep(step: Nested | Each, make?: () => Value): void {
    this.#steps.set(step.variable.id, step);
    if (make) this.#makers.set(step.variable.id, make);
  }

  make({ id }: Variable): Value | undefined {
    return this.#makers.get(id)?.();
  }

  /** The expression that a variable stands for, if it was put off. */
  resolve(node: Expression): Expression {
    const deferred =
      node.kind === 'variable'
        ? this.#expressions.get(node.id)
        : node.kind === 'call' && isKeyCheck(node) && node.operands[0];
    if (deferred) return this.resolve(deferred);
    const chosen = this.#chosen(node);
    return chosen === node ? node : this.resolve(chosen);
  }

  /** Of a condition that is known by now. */
  truthOf(condition: Expression): boolean | undefined {
    const node = this.resolve(condition);
    return node.kind === 'constant' && typeof node.value === 'boolean' ? node.value : undefined;
  }

  valueOf(node: Expression): Value | undefined {
    return node.kind === 'variable' ? this.#values.get(node.id) : undefined;
  }

  stepOf(expression: Expression): Nested | Each | undefined {
    const node = this.resolve(expression);
    return node.kind === 'variable' ? this.#steps.get(node.id) : undefined;
  }

  /** Whether a text is made of pieces, and not there as one span. */
  isInPieces(expression: Expression): boolean {
    const node = this.resolve(expression);
    return (ARRANGING.has(node.kind) && node.kind !== 'lookUp') || this.isCut(node);
  }

  /** Whether it is the start of a text in pieces, which can be written whole and then shortened. */
  isCut(node: Expression): boolean {
    if (node.kind !== 'call' || !isCoreCall(node, 'slice')) return false;
    const [text, start] = node.operands as [Expression, Expression];
    return start.kind === 'constant' && start.value === 0 && this.isInPieces(text);
  }

  /** What a `select` comes to, if its condition is known and the choice has the same type. */
  #chosen(node: Expression): Expression {
    if (node.kind !== 'select' || this.truthOf(node.operands[0]!) !== true) return node;
    const choice = node.operands[1]!;
    return choice.type === node.type || (choice.kind === 'constant' && choice.value === null) ? choice : node;
  }

  #isArranged(node: Expression): boolean {
    if (node.kind === 'constant' || node.kind === 'variable') return true;
    if (node.kind === 'select')
      return (
        !readsOrCalls(node.operands[0]!) && node.operands.slice(1).every((each) => this.#isArranged(each))
      );
    if (node.kind === 'concat' || this.isCut(node))
      return node.operands.every((each) =>
        each.type === 'text' ? this.#isArranged(each) : !readsOrCalls(each),
      );
    return ARRANGING.has(node.kind) && !readsOrCalls(node);
  }
}

function readsOrCalls(node: Expression): boolean {
  return (
    node.kind === 'call' ||
    node.kind === 'property' ||
    ('operands' in node && node.operands.some(readsOrCalls))
  );
}
