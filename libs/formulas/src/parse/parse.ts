import type { FieldReference } from '@fieldcast/core/formula';
import type { AnyNode, BinaryExpression, CallExpression, Literal, LogicalExpression } from 'acorn';
import { placeIn } from './place';
import { MAX_DEPTH, readTree, TOO_DEEP } from './read-tree';
import type { BinaryOperator, Place, Syntax } from './syntax';

const PLAIN_NUMBER = /^(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)$/;
const POSITION = /^(?:0|-?[1-9]\d{0,8})$/;

export interface Parsed {
  readonly syntax: Syntax;
  readonly references: readonly FieldReference[];
}

/** `takesList` tells the functions whose first argument is a list. */
export function parse(formula: string, takesList: (name: string) => boolean): Parsed {
  const translator = new Translator(formula, takesList);
  const syntax = translator.translate(readTree(formula), { depth: 1, expectsNull: false });
  return { syntax, references: translator.references };
}

interface Context {
  readonly depth: number;
  readonly expectsNull: boolean;
}

/** Turns JavaScript's tree into the formula's own, and lists the fields that it names. */
class Translator {
  readonly references: { -readonly [Key in keyof FieldReference]: FieldReference[Key] }[] = [];
  private readonly positions = new Map<string, number>();

  constructor(
    private readonly formula: string,
    private readonly takesList: (name: string) => boolean,
  ) {}

  translate(node: AnyNode, context: Context): Syntax {
    const place = this.placeOf(node);
    if (context.depth > MAX_DEPTH) place.refuse(TOO_DEEP);
    const inner = (child: AnyNode, expectsNull = false) =>
      this.translate(child, { depth: context.depth + 1, expectsNull: expectsNull || context.expectsNull });

    switch (node.type) {
      case 'ParenthesizedExpression':
      case 'ChainExpression':
        return inner(node.expression);
      case 'Literal':
        return literal(node, place);
      case 'Identifier':
      case 'MemberExpression':
        return this.field(node, place, context);
      case 'UnaryExpression': {
        if (node.operator === '+')
          place.refuse('Leave out this "+". To read text as a number, use decimal().');
        const operand = inner(node.argument);
        if (node.operator === '!') return { kind: '!', place, operand };
        return operand.kind === 'number' && !operand.value.startsWith('-')
          ? { kind: 'number', place, value: `-${operand.value}` }
          : { kind: 'negate', place, operand };
      }
      case 'BinaryExpression':
      case 'LogicalExpression': {
        const kind = operatorOf(node);
        const testsForNull = (kind === '==' || kind === '!=') && [node.left, node.right].some(isNull);
        const left = inner(node.left, testsForNull || kind === '??');
        return { kind, place, left, right: inner(node.right, testsForNull) };
      }
      case 'ConditionalExpression': {
        const [test, whenTrue, whenFalse] = [inner(node.test), inner(node.consequent), inner(node.alternate)];
        return { kind: '?:', place, test, whenTrue, whenFalse };
      }
      case 'CallExpression': {
        if (isFieldCall(node)) return this.field(node, place, context);
        if (node.callee.type !== 'Identifier')
          return place.refuse('Values have no methods. Call a function by its name, as in upper(name).');
        const { name } = node.callee;
        const args = node.arguments.map((arg, at) =>
          at === 0 && this.takesList(name) ? this.field(arg, this.placeOf(arg), context, true) : inner(arg),
        );
        return { kind: 'call', place, name, args };
      }
      case 'SequenceExpression':
        return place.refuse('A formula is one expression. Write numbers with a point, as in 1234.5.');
      default:
        return place.refuse('A formula cannot make a list. To look for a value, write oneOf(value, a, b).');
    }
  }

  private field(node: AnyNode, place: Place, { expectsNull }: Context, isWholeList = false): Syntax {
    const path = this.stepsOf(node);
    const steps = path.filter((step) => typeof step === 'string');
    const [position, second] = path.filter((step) => typeof step === 'number');
    if (second !== undefined || (isWholeList && position !== undefined))
      place.refuse('A formula cannot look into a list within a list.');
    const isList = isWholeList || position !== undefined;
    const key = JSON.stringify([steps, isList]);
    if (!this.positions.has(key)) {
      this.positions.set(key, this.references.length);
      this.references.push({ steps, isList, expectsNull, refuse: (message) => place.refuse(message) });
    }
    const index = this.positions.get(key)!;
    this.references[index]!.expectsNull ||= expectsNull;
    return position === undefined
      ? { kind: 'field', place, index }
      : { kind: 'item', place, index, position };
  }

  private stepsOf(path: AnyNode): (string | number)[] {
    const steps: (string | number)[] = [];
    let node: AnyNode = path.type === 'ChainExpression' ? path.expression : path;
    for (; node.type === 'MemberExpression'; node = node.object) {
      const { property, computed } = node;
      const written = this.formula.slice(property.start, property.end);
      if (!computed && property.type === 'Identifier') steps.unshift(property.name);
      else steps.unshift(POSITION.test(written) ? Number(written) : this.quotedName(property));
      if (steps.length > MAX_DEPTH) this.placeOf(path).refuse(TOO_DEEP);
    }
    if (node.type === 'Identifier') return [node.name, ...steps];
    if (node.type !== 'CallExpression' || !isFieldCall(node) || node.arguments.length !== 1)
      return this.placeOf(path).refuse(
        "Expected a field, such as net, customer.name or field('Unit Price').",
      );
    return [this.quotedName(node.arguments[0]!), ...steps];
  }

  private quotedName(node: AnyNode): string {
    if (node.type === 'Literal' && typeof node.value === 'string') return node.value;
    return this.placeOf(node).refuse("Expected a field's name in quotes.");
  }

  private placeOf({ start, end }: AnyNode): Place {
    return placeIn(this.formula, start, end);
  }
}

function literal({ value, raw = '' }: Literal, place: Place): Syntax {
  if (typeof value === 'string') return { kind: 'text', place, value };
  if (typeof value === 'boolean') return { kind: 'boolean', place, value };
  if (raw === 'null') return { kind: 'null', place };
  // The digits as they were written: the parser's value is a float, and has already lost some.
  if (!PLAIN_NUMBER.test(raw)) place.refuse('Write a number in plain notation, such as 1000 or 0.075.');
  return { kind: 'number', place, value: raw.startsWith('.') ? `0${raw}` : raw };
}

/** `===` means the same as `==`, since neither converts anything. */
function operatorOf({ operator }: BinaryExpression | LogicalExpression): BinaryOperator {
  return operator.slice(0, 2) as BinaryOperator;
}

function isNull(node: AnyNode): boolean {
  return node.type === 'Literal' && node.raw === 'null';
}

function isFieldCall({ callee }: CallExpression): boolean {
  return callee.type === 'Identifier' && callee.name === 'field';
}
