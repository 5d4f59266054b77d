import type { FieldType } from '@fieldcast/core';
import type { Problem } from './problem';

const expecting = (code: string, what: string) => ({ code, reason: `expected ${what}.` });

const EXPECTED: Record<FieldType['kind'], ReturnType<typeof expecting>> = {
  string: expecting('wrong-type', 'text'),
  boolean: expecting('invalid-boolean', 'true or false'),
  int32: expecting('invalid-number', 'a whole number from -2147483648 to 2147483647 (int32)'),
  int64: expecting('invalid-number', 'a whole number that fits int64'),
  float64: expecting('invalid-number', 'a number that float64 holds without losing digits'),
  decimal: expecting('invalid-number', 'a decimal number such as -12.50'),
  Date: expecting('invalid-date', 'an ISO 8601 date such as 2024-03-15T08:00:00Z'),
  enum: expecting('wrong-type', "a member's name"),
  record: expecting('wrong-type', 'a JSON object'),
  dictionary: expecting('wrong-type', 'a JSON object'),
  list: expecting('wrong-type', 'a JSON array'),
  json: expecting('wrong-type', 'a JSON value'),
  unsupported: expecting('wrong-type', 'nothing, since the type is not supported'),
};

export function expectation(kind: FieldType['kind'], advice = ''): Problem {
  const { code, reason } = EXPECTED[kind];
  return { code, reason: advice ? `${reason} ${advice}`.trimEnd() : reason };
}
