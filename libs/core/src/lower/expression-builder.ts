import { constant, operation } from '../ir/expressions';
import type { Expression, Helper, Operator, ValueType } from '../ir/nodes';
import type { Operand, Value } from '../plugin/ir';

const NUMBERS: readonly ValueType[] = ['integer', 'float'];

/** The operand as a node, refused unless it has one of the types. This is what keeps the IR typed. */
export function typed(operand: Operand, types?: readonly ValueType[]): Expression {
  const expression = typeof operand === 'object' ? (operand as Expression) : constant(operand);
  if (expression?.kind === undefined || operand === undefined)
    throw new TypeError('The IR was given a non-value.');
  if (types && !types.includes(expression.type)) {
    throw new TypeError(`The IR needs ${types.join(' or ')} here, but was given ${expression.type}.`);
  }
  return expression;
}

export function allOf(operands: readonly Operand[], types: readonly ValueType[]): Expression[] {
  return operands.map((operand) => typed(operand, types));
}

function arithmetic(operator: Operator, left: Operand, right: Operand): Expression {
  const operands = allOf([left, right], NUMBERS);
  return operation(
    operator,
    operands.some(({ type }) => type === 'float') ? 'float' : 'integer',
    ...operands,
  );
}

function comparison(operator: Operator, left: Operand, right: Operand): Expression {
  const first = typed(left, ['boolean', 'integer', 'float', 'bigint', 'text']);
  return operation(operator, 'boolean', first, typed(right, typesLike(first)));
}

function typesLike({ type }: Expression): readonly ValueType[] {
  return NUMBERS.includes(type) ? NUMBERS : [type];
}

/** The half of the IR builder that makes values and adds no steps. */
export class ExpressionBuilder {
  constant(value: unknown): Expression {
    return constant(value);
  }

  add(...terms: Operand[]): Expression {
    return allOf(terms.length > 0 ? terms : [0], NUMBERS).reduce((sum, term) => arithmetic('add', sum, term));
  }

  subtract(left: Operand, right: Operand): Expression {
    return arithmetic('subtract', left, right);
  }

  multiply(left: Operand, right: Operand): Expression {
    return arithmetic('multiply', left, right);
  }

  divide(dividend: Operand, divisor: Operand): Expression {
    return operation('divide', 'integer', ...allOf([dividend, divisor], ['integer']));
  }

  remainder(dividend: Operand, divisor: Operand): Expression {
    return operation('remainder', 'integer', ...allOf([dividend, divisor], ['integer']));
  }

  divideFloat(dividend: Operand, divisor: Operand): Expression {
    return operation('divideFloat', 'float', ...allOf([dividend, divisor], NUMBERS));
  }

  equal(left: Operand, right: Operand): Expression {
    return comparison('equal', left, right);
  }

  less(left: Operand, right: Operand): Expression {
    return comparison('less', left, right);
  }

  atMost(left: Operand, right: Operand): Expression {
    return comparison('atMost', left, right);
  }

  between(value: Operand, min: Operand, max: Operand): Expression {
    return this.and(this.atMost(min, value), this.atMost(value, max));
  }

  and(...conditions: Operand[]): Expression {
    return operation('and', 'boolean', ...allOf(conditions, ['boolean']));
  }

  or(...conditions: Operand[]): Expression {
    return operation('or', 'boolean', ...allOf(conditions, ['boolean']));
  }

  not(condition: Operand): Expression {
    return operation('not', 'boolean', typed(condition, ['boolean']));
  }

  select(condition: Operand, whenTrue: Operand, whenFalse: Operand): Expression {
    const first = typed(whenTrue);
    const second = typed(whenFalse, typesLike(first));
    const type = second.type === 'float' ? 'float' : first.type;
    return operation('select', type, typed(condition, ['boolean']), first, second);
  }

  lookUp(table: readonly string[] | readonly number[], index: Operand): Expression {
    const numeric = table.every(Number.isSafeInteger) ? 'integer' : 'float';
    const type = typeof table[0] === 'string' ? 'text' : numeric;
    return operation({ kind: 'lookUp', table }, type, typed(index, ['integer']));
  }

  wordIndex(text: Operand, words: readonly string[]): Expression {
    return operation({ kind: 'wordIndex', words }, 'integer', typed(text, ['text']));
  }

  padded(value: Operand, width: number): Expression {
    return operation({ kind: 'padded', width }, 'text', typed(value, ['integer']));
  }

  concat(...texts: Operand[]): Expression {
    return operation('concat', 'text', ...allOf(texts, ['text']));
  }

  isSurelyWithin(text: Operand, length: number): Expression {
    return this.atMost(operation('size', 'integer', typed(text, ['text'])), length);
  }

  call(helper: Helper, ...args: Operand[]): Expression {
    return operation({ kind: 'call', helper }, helper.returns, ...args.map((each) => typed(each)));
  }

  isNull(value: Value): Expression {
    return operation('isNull', 'boolean', typed(value));
  }

  isBlank(text: Value): Expression {
    return operation('isBlank', 'boolean', typed(text, ['text']));
  }
}
