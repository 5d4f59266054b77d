import { booleanOf, toNumber, type Kind, type Scalar } from './scalars';

/** The literal of a `default` or `nullAs` tag as a value of a type; undefined if it is none. */
export function readLiteral(literal: string, kind: Kind): Scalar | undefined {
  const isNumeric = /^(minus)?\d+(p\d+)?$/.test(literal);
  const text = isNumeric ? literal.replace('minus', '-').replace('p', '.') : literal;
  if (kind === 'string' || kind === 'enum') return literal === 'empty' ? '' : text;
  if (kind === 'boolean') return booleanOf(text);
  return kind === 'Date' ? undefined : toNumber(text, kind);
}
