import { callsCore } from '../ir/core-helpers';
import { constant, isAtom } from '../ir/expressions';
import type { Expression, Range, Variable } from '../ir/nodes';
import { fold } from './fold';
import { rangeOf } from './ranges';

/** What is known of each variable at one point in a block: what it equals, or its bounds. */
export class Knowledge {
  constructor(
    private readonly facts = new Map<number, Expression>(),
    /** The milliseconds and nanoseconds that each Date was made of, so that taking it apart needs no Date. */
    private readonly dates = new Map<number, readonly Expression[]>(),
  ) {}

  fork(): Knowledge {
    return new Knowledge(new Map(this.facts), new Map(this.dates));
  }

  simplify(expression: Expression): Expression {
    if (expression.kind === 'constant') return expression;
    if (expression.kind !== 'variable') {
      const node = { ...expression, operands: expression.operands.map((operand) => this.simplify(operand)) };
      const [first] = node.operands;
      const made = first?.kind === 'variable' ? this.dates.get(first.id) : undefined;
      if (made && node.kind === 'timeOf') return this.simplify(made[0]!);
      if (made && callsCore(node, 'nanosecondsOf')) return this.simplify(made[1] ?? constant(0));
      return fold(node);
    }
    const known = this.facts.get(expression.id) ?? expression;
    // An alias shares whatever was later learnt about the original.
    return known.kind === 'variable' && known.id !== expression.id ? this.simplify(known) : known;
  }

  /** Records a definition. Gives true if uses of the variable are replaced, so that it needs no step. */
  define(variable: Variable, value: Expression): boolean {
    const isDate = value.kind === 'toDate' || callsCore(value, 'preciseDate');
    if (isDate && 'operands' in value && value.operands.every(isAtom))
      this.dates.set(variable.id, value.operands);
    if (isAtom(value)) this.facts.set(variable.id, value);
    else this.bound(variable, value.range);
    return isAtom(value);
  }

  bound(variable: Variable, range: Range | undefined): void {
    if (!range) return;
    this.facts.set(variable.id, range.min === range.max ? constant(range.min) : { ...variable, range });
  }

  /** Narrows bounds by a simplified condition that holds from here on. */
  assume(condition: Expression): void {
    if (condition.kind === 'and') return condition.operands.forEach((each) => this.assume(each));
    if (condition.kind !== 'less' && condition.kind !== 'atMost') return;
    const [low, high] = condition.operands.map((operand) => this.simplify(operand)) as [
      Expression,
      Expression,
    ];
    if (low.type !== 'integer' || high.type !== 'integer') return;
    const gap = condition.kind === 'less' ? 1 : 0;
    const [a, b] = [rangeOf(low), rangeOf(high)];
    if (low.kind === 'variable') this.bound(low, { min: a.min, max: Math.min(a.max, b.max - gap) });
    if (high.kind === 'variable') this.bound(high, { min: Math.max(b.min, a.min + gap), max: b.max });
  }
}
