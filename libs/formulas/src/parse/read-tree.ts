import { type Expression, type Options, Parser, type Token } from 'acorn';
import { placeIn } from './place';

export const MAX_LENGTH = 4000;
export const MAX_DEPTH = 100;
export const TOO_DEEP = `The formula is more than ${MAX_DEPTH} levels deep. Split it, or move a part into a function.`;

/** One level of a formula takes the parser at most this many of the calls that are counted. */
const CALLS_PER_LEVEL = 4;

const VALUE_TOKENS = ['name', 'num', 'string', 'true', 'false', 'null'];
const PUNCTUATION = new Set('( ) [ ] , . ?. ? : + - * / % ! == === != !== < <= > >= && || ??'.split(' '));
const ADVICE = new Map([
  ['=', 'To compare, write ==.'],
  ['&', 'Write && for "and", or + to join text.'],
  ['|', 'Write || for "or".'],
  ['and', 'Write &&.'],
  ['or', 'Write ||.'],
  ['in', 'Write oneOf(value, a, b).'],
  ['if', 'Write condition ? a : b.'],
  ['this', 'Name a field by itself.'],
  ['`', "Write text in 'quotes', and an odd field name as field('Unit Price')."],
]);

/** The members that acorn's plugins use, which its types leave out. */
interface OpenParser {
  readonly start: number;
  readonly end: number;
  readonly type: { readonly label: string };
  nextToken(): void;
  parseExpression(): Expression;
  parseMaybeAssign(...args: unknown[]): unknown;
  parseMaybeUnary(...args: unknown[]): unknown;
  parseExprOp(...args: unknown[]): unknown;
}

/** Stops at the first thing that is too deep or is no part of the language, before recursing into it. */
class FormulaParser extends (Parser as unknown as new (options: Options, text: string) => OpenParser) {
  private depth = 0;

  constructor(private readonly formula: string) {
    super(optionsFor(formula), formula);
  }

  override parseMaybeAssign(...args: unknown[]): unknown {
    return this.deeper(() => super.parseMaybeAssign(...args));
  }

  override parseMaybeUnary(...args: unknown[]): unknown {
    return this.deeper(() => super.parseMaybeUnary(...args));
  }

  override parseExprOp(...args: unknown[]): unknown {
    return this.deeper(() => super.parseExprOp(...args));
  }

  readRegexp(): never {
    return placeIn(this.formula, this.start, this.start + 1).refuse('Expected a value before "/".');
  }

  unexpected(start = this.start): never {
    if (this.type.label === 'eof')
      return placeIn(this.formula, start, start).refuse('The formula ends too soon.');
    return refuseToken(this.formula, { start, end: this.end }, 'Unexpected');
  }

  raise(position: number, message: string): never {
    return placeIn(this.formula, position, position + 1).refuse(`${message}.`);
  }

  raiseRecoverable(position: number, message: string): never {
    return this.raise(position, message);
  }

  private deeper(parse: () => unknown): unknown {
    if (++this.depth > CALLS_PER_LEVEL * MAX_DEPTH)
      placeIn(this.formula, this.start, this.end).refuse(TOO_DEEP);
    const node = parse();
    this.depth--;
    return node;
  }
}

/** The formula as a JavaScript expression. It is only ever looked at, never run. */
export function readTree(formula: string): Expression {
  if (formula.length > MAX_LENGTH) {
    placeIn(formula, MAX_LENGTH, MAX_LENGTH + 1).refuse(
      `The formula has ${formula.length} characters, and the limit is ${MAX_LENGTH}.`,
    );
  }
  if (formula.trim() === '') placeIn(formula, 0, 0).refuse('The formula is empty.');
  const parser = new FormulaParser(formula);
  parser.nextToken();
  const tree = parser.parseExpression();
  return parser.type.label === 'eof' ? tree : parser.unexpected();
}

function optionsFor(formula: string): Options {
  return {
    ecmaVersion: 2020,
    allowReserved: true,
    allowHashBang: false,
    preserveParens: true,
    onToken(token: Token) {
      if (!VALUE_TOKENS.includes(token.type.label) && !PUNCTUATION.has(formula.slice(token.start, token.end)))
        refuseToken(formula, token, 'A formula cannot have');
    },
    // Whoever writes `a // 2` may mean to divide, and would silently get `a`.
    onComment(isBlock: boolean, _text: string, start: number) {
      if (!isBlock) placeIn(formula, start, start + 2).refuse('Write a comment as /* comment */.');
    },
  };
}

function refuseToken(formula: string, { start, end }: { start: number; end: number }, lead: string): never {
  const place = placeIn(formula, start, end);
  const asField = lead !== 'Unexpected' && /^[a-z]+$/.test(place.text);
  const advice =
    ADVICE.get(place.text.toLowerCase()) ??
    (asField ? `If it is a field, write field('${place.text}').` : '');
  return place.refuse(`${lead} ${JSON.stringify(place.text)}. ${advice}`.trim());
}
