export type Arithmetic = '+' | '-' | '*' | '/' | '%';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = Arithmetic | Comparison | '&&' | '||' | '??';

/** A stretch of a formula's text. */
export interface Place {
  /** The stretch on one line, shortened, for messages. */
  readonly text: string;
  /** Refuses the formula, with a caret under this stretch. */
  refuse(message: string): never;
}

/** All that a formula can say. Nothing else that JavaScript has gets past the parser. */
export type Syntax = { readonly place: Place } & (
  | { readonly kind: 'number' | 'text'; readonly value: string }
  | { readonly kind: 'boolean'; readonly value: boolean }
  | { readonly kind: 'null' }
  /** `index` is its position among the formula's references. */
  | { readonly kind: 'field'; readonly index: number }
  /** An item of the list that is that reference. */
  | { readonly kind: 'item'; readonly index: number; readonly position: number }
  | { readonly kind: '!' | 'negate'; readonly operand: Syntax }
  | { readonly kind: BinaryOperator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: '?:'; readonly test: Syntax; readonly whenTrue: Syntax; readonly whenFalse: Syntax }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Syntax[] }
);
