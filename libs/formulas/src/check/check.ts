import { constant } from '@fieldcast/core/backend';
import { didYouMean } from '@fieldcast/core/internal';
import type { Library } from '../functions/library';
import { itemOf } from '../functions/lists';
import { fitsInt64 } from '../general/numbers';
import { FALSE } from '../lower/steps';
import { exactConstant, type Kind, nullOf, type Term } from '../lower/terms';
import type { Place, Syntax } from '../parse/syntax';
import { arithmetic } from './arithmetic';
import { coalesce, conditional, logic, not } from './choices';
import { comparison } from './comparisons';
import type { Typed } from './typed';

export interface Scope {
  /** They line up with the formula's references. */
  readonly fields: readonly Omit<Typed, 'place'>[];
  readonly functions: Library;
}

/** Gives each part of a formula its type, or refuses it. */
export function check(node: Syntax, scope: Scope): Typed {
  const { place } = node;
  switch (node.kind) {
    case 'number':
      return number(node.value, place);
    case 'text':
      return {
        ...known('string', { isNull: FALSE, value: constant(node.value) }, place),
        literal: node.value,
      };
    case 'boolean':
      return known('boolean', { isNull: FALSE, value: constant(node.value) }, place);
    case 'null':
      return known('null', nullOf('null'), place);
    case 'field':
      return { ...scope.fields[node.index]!, place };
    case 'item':
      return itemOf({ ...scope.fields[node.index]!, place }, node.position);
    case '!':
      return not(check(node.operand, scope), place);
    case 'negate':
      return arithmetic('-', number('0', place), check(node.operand, scope), place);
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return arithmetic(node.kind, check(node.left, scope), check(node.right, scope), place);
    case '&&':
    case '||':
      return logic(
        node.kind,
        check(node.left, scope),
        check(node.right, given(node.left, node.kind === '&&', scope)),
        place,
      );
    case '??':
      return coalesce(check(node.left, scope), check(node.right, scope), place);
    case '?:': {
      const test = check(node.test, scope);
      const whenTrue = check(node.whenTrue, given(node.test, true, scope));
      return conditional(test, whenTrue, check(node.whenFalse, given(node.test, false, scope)), place);
    }
    case 'call': {
      const { name, args } = node;
      const call = scope.functions.get(name);
      if (call) return call({ name, place, args: args.map((arg) => check(arg, scope)) });
      const names = [...scope.functions.keys()].sort();
      const hint = didYouMean(name, names) || ` There are ${names.join(', ')}.`;
      return place.refuse(`There is no function ${JSON.stringify(name)}.${hint}`);
    }
    default:
      return comparison(node.kind, check(node.left, scope), check(node.right, scope), place);
  }
}

function known(kind: Kind, term: Term, place: Place): Typed {
  return { kind, place, nullable: kind === 'null', isSimple: true, lower: () => term };
}

function number(literal: string, place: Place): Typed {
  const isInteger = !literal.includes('.') && fitsInt64(literal);
  const kind = !isInteger ? 'decimal' : Number.isSafeInteger(Number(literal)) ? 'integer' : 'int64';
  return { ...known(kind, exactConstant(literal), place), literal };
}

/** The scope where a test had this outcome, so that `x == null ? 0 : x * 2` is known never to be null. */
function given(test: Syntax, outcome: boolean, scope: Scope): Scope {
  if (test.kind === '!') return given(test.operand, !outcome, scope);
  if (!('left' in test)) return scope;
  const { kind, left, right } = test;
  if (kind === (outcome ? '&&' : '||')) return given(right, outcome, given(left, outcome, scope));
  const tested = right.kind === 'null' ? left : left.kind === 'null' ? right : undefined;
  if (kind !== (outcome ? '!=' : '==') || tested?.kind !== 'field') return scope;
  return {
    ...scope,
    fields: scope.fields.with(tested.index, { ...scope.fields[tested.index]!, nullable: false }),
  };
}
