import type { FieldType } from '@fieldcast/core';
import type { Problem } from './problem';

const EXPECTED: Record<FieldType['kind'], readonly [code: string, expected: string]> = {
  string: ['wrong-type', 'text'],
  boolean: ['invalid-boolean', 'true or false'],
  int32: ['invalid-number', 'a whole number from -2147483648 to 2147483647 (int32)'],
  int64: ['invalid-number', 'a whole number that fits int64'],
  float64: ['invalid-number', 'a number that float64 holds without losing digits'],
  decimal: ['invalid-number', 'a decimal number such as -12.50'],
  Date: ['invalid-date', 'an ISO 8601 date such as 2024-03-15T08:00:00Z'],
  enum: ['wrong-type', "a member's name"],
  record: ['wrong-type', 'a JSON object'],
  dictionary: ['wrong-type', 'a JSON object'],
  list: ['wrong-type', 'a JSON array'],
  json: ['wrong-type', 'a JSON value'],
  unsupported: ['wrong-type', 'nothing, since the type is not supported'],
};

/** Made once, since every row may be rejected. */
const plain: Partial<Record<FieldType['kind'], Problem>> = {};

export function expectation(kind: FieldType['kind'], advice = ''): Problem {
  const { code, reason } = (plain[kind] ??= {
    code: EXPECTED[kind][0],
    reason: `expected ${EXPECTED[kind][1]}.`,
  });
  return { code, reason: advice ? `${reason as string} ${advice}`.trimEnd() : reason };
}
