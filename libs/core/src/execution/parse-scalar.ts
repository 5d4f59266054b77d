import type { ScalarKind } from '../schema/types';
import { parseBoolean, parseDecimal, parseFloat64, parseInt64, parseInteger } from './scalars';

const PARSERS = {
  string: (text: string) => text,
  boolean: parseBoolean,
  int32: (text: string) => parseInteger(text)?.find((value) => (value | 0) === value),
  int64: parseInt64,
  float64: parseFloat64,
  decimal: parseDecimal,
};

/** Reads text as a value of that type, exactly as a compiled mapper would; undefined if it is not one. */
export function parseScalar(
  kind: Exclude<ScalarKind, 'Date'>,
  text: string,
): string | number | bigint | boolean | undefined {
  return PARSERS[kind](text);
}
