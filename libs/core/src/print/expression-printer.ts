import { isAtom } from '../ir/expressions';
import type { Expression, Operation, TestedType, Variable } from '../ir/nodes';
import { infix, printProduct, printQuotient, printRemainder } from './arithmetic';
import { Binding, type Code, joinCode, js, literal, member } from './code';
import type { ModuleScope } from './module-scope';
import { printFixedText, printIsBlank, printWordIndex } from './text-expressions';

const MOST_COMPARED_WORDS = 16;

const TYPE_TEST_HELPERS = {
  int64: 'isInt64',
  decimal: 'isDecimal',
  Date: 'isDate',
  record: 'isRecord',
  dictionary: 'isDictionary',
} as const;

/** Prints the expressions of one routine as JavaScript. */
export class ExpressionPrinter {
  private readonly variables = new Map<number, Code>();

  constructor(private readonly scope: ModuleScope) {}

  declare(variable: Variable): Code {
    return this.alias(variable, this.scope.names.local(variable.name));
  }

  alias(variable: Variable, code: Code): Code {
    this.variables.set(variable.id, code);
    return code;
  }

  print(node: Expression): Code {
    if (node.kind === 'constant') return this.scope.data(node.value);
    return node.kind === 'variable' ? this.variables.get(node.id)! : this.operation(node);
  }

  /** The opposite of a condition, as a person would write it. */
  negated(node: Expression): Code {
    switch (node.kind) {
      case 'not':
        return this.print(node.operands[0]!);
      case 'and':
        return this.chain(
          node.operands.map((each) => this.negated(each)),
          'or',
        );
      case 'or':
        return this.chain(
          node.operands.map((each) => this.negated(each)),
          'and',
        );
      case 'equal':
        return this.infix(node.operands[0]!, js`!==`, node.operands[1]!, Binding.equality);
      case 'isNull':
        return js`${this.print(node.operands[0]!).within(Binding.atom)} != null`.binds(Binding.equality);
      case 'less':
      case 'atMost':
        // With NaN, the opposite of < is not >=.
        if (node.operands.every(({ type }) => type === 'integer')) return this.comparison(node, true);
        break;
      default:
    }
    return js`!${this.print(node).within(Binding.unary)}`.binds(Binding.unary);
  }

  private operation(node: Operation): Code {
    const [a, b, c] = node.operands as [Expression, Expression, Expression];
    const atom = () => this.print(a).within(Binding.atom);
    switch (node.kind) {
      case 'add':
        return this.infix(a, js`+`, b, Binding.sum);
      case 'subtract':
        return this.infix(a, js`-`, b, Binding.sum);
      case 'multiply':
        return printProduct(node, this.print(a), this.print(b));
      case 'divide':
        return printQuotient(node, this.print(a), this.print(b));
      case 'remainder':
        return printRemainder(node, this.print(a), this.print(b));
      case 'divideFloat':
        return this.infix(a, js`/`, b, Binding.product);
      case 'equal':
        return this.infix(a, js`===`, b, Binding.equality);
      case 'less':
      case 'atMost':
        return this.comparison(node, false);
      case 'and':
      case 'or':
        return this.chain(
          node.operands.map((each) => this.print(each)),
          node.kind,
        );
      case 'not':
        return this.negated(a);
      case 'select': {
        const [test, value] = [this.print(a).within(Binding.or), this.print(b).within(Binding.or)];
        return js`${test} ? ${value} : ${this.print(c)}`.binds(Binding.conditional);
      }
      case 'isNull':
        return js`${atom()} == null`.binds(Binding.equality);
      case 'isBlank':
        return isAtom(a) ? printIsBlank(atom()) : js`${atom()}.trim() === ""`.binds(Binding.equality);
      case 'isSafeInteger':
        return js`Number.isSafeInteger(${this.print(a)})`;
      case 'size':
        return js`${atom()}.length`;
      case 'concat':
      case 'padded':
        return this.text(node);
      case 'toText':
        return a.type === 'integer'
          ? this.scope.call('integerText', this.print(a))
          : js`String(${this.print(a)})`;
      case 'toNumber':
        // Adding 0 turns -0, which integers do not have, into 0.
        return a.type === 'float' ? js`${atom()} + 0`.binds(Binding.sum) : js`Number(${this.print(a)})`;
      case 'toBigint':
        return a.type === 'integer'
          ? this.scope.call('bigintOf', this.print(a))
          : js`BigInt(${this.print(a)})`;
      case 'toDate':
        return js`new Date(${this.print(a)})`;
      case 'timeOf':
        return js`${atom()}.getTime()`;
      case 'emptyList':
        return js`[]`;
      case 'emptyDictionary':
        return js`{}`;
      case 'property':
        if (node.aliases)
          return this.scope.call('valueUnder', this.print(a), this.scope.data([node.key, ...node.aliases]));
        return node.key in Object.prototype
          ? this.scope.call('ownValue', this.print(a), literal(node.key))
          : member(this.print(a), node.key);
      case 'isType':
        return this.typeTest(node.of, atom());
      case 'asType':
        if (node.of === 'int32') return js`${atom()} | 0`.binds(Binding.bitwise);
        if (node.of === 'int64')
          return js`typeof ${atom()} === "bigint" ? ${atom()} : BigInt(${atom()})`.binds(Binding.conditional);
        return node.of === 'decimal' ? this.scope.call('tidyDecimal', atom()) : atom();
      case 'lookUp':
        return js`${this.scope.constant('TABLE', literal(node.table))}[${this.print(a)}]`;
      case 'wordIndex':
        return this.wordIndex(a, node.words);
      case 'call':
        return js`${this.scope.helper(node.helper)}(${joinCode(node.operands.map((each) => this.print(each)))})`;
    }
  }

  private infix(left: Expression, operator: Code, right: Expression, binding: number): Code {
    return infix(this.print(left), operator, this.print(right), binding);
  }

  private chain(operands: readonly Code[], kind: 'and' | 'or'): Code {
    const parts = operands.map((each) =>
      each.binding === Binding[kind] ? each : each.within(Binding.bitwise),
    );
    return joinCode(parts, kind === 'and' ? js` && ` : js` || `).binds(Binding[kind]);
  }

  private comparison({ kind, operands }: Operation, negate: boolean): Code {
    const [low, high] = (negate ? operands.toReversed() : operands) as [Expression, Expression];
    const strict = (kind === 'less') !== negate;
    return low.kind === 'constant'
      ? this.infix(high, strict ? js`>` : js`>=`, low, Binding.comparison)
      : this.infix(low, strict ? js`<` : js`<=`, high, Binding.comparison);
  }

  private typeTest(of: TestedType, value: Code): Code {
    if (of === 'string' || of === 'boolean')
      return js`typeof ${value} === ${literal(of)}`.binds(Binding.equality);
    if (of === 'int32')
      return js`typeof ${value} === "number" && (${value} | 0) === ${value}`.binds(Binding.and);
    if (of === 'float64') return js`Number.isFinite(${value})`;
    // The engine settles the first test from the object's shape alone. In TypeScript a field's type could clash with it.
    if (of === 'record' && this.scope.language === 'javascript') {
      return js`${value}?.constructor === Object || ${this.scope.call('isRecord', value)}`.binds(Binding.or);
    }
    return of === 'list' ? js`Array.isArray(${value})` : this.scope.call(TYPE_TEST_HELPERS[of], value);
  }

  private text(node: Operation): Code {
    const fixed = printFixedText(node, this.scope, (value) => this.print(value));
    if (fixed) return fixed;
    if (node.kind === 'padded') {
      return js`${this.scope.call('integerText', this.print(node.operands[0]!))}.padStart(${node.width}, "0")`;
    }
    return joinCode(
      node.operands.map((part) => this.print(part).within(Binding.product)),
      js` + `,
    ).binds(Binding.sum);
  }

  private wordIndex(text: Expression, words: readonly string[]): Code {
    if (words.length <= MOST_COMPARED_WORDS && isAtom(text)) return printWordIndex(this.print(text), words);
    // Reversed, so that the first of two equal words wins.
    const entries = literal(words.map((word, position) => [word, position]).reverse());
    return js`(${this.scope.constant('WORDS', js`new Map(${entries})`)}.get(${this.print(text)}) ?? -1)`;
  }
}
