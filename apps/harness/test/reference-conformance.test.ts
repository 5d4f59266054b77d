import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { schema } from '@fieldcast/core';
import { createReferenceMapper } from '../src/reference';

const linesOf = (rule) =>
  readFileSync(join(__dirname, `../../../libs/rules-${rule}/test/fixtures/${rule}.ndjson`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function recordOf(fields, value) {
  const [[name, type]] = Object.entries(fields);
  return { [name]: type === 'int64' ? BigInt(value) : value };
}

test.each([
  ['dates', 'invalid-date'],
  ['numbers', 'invalid-number'],
])("the reference mapper gives the JDK's answers for %s", (rule, code) => {
  const lines = linesOf(rule);
  expect(lines.length).toBeGreaterThan(10);
  for (const { from, to, timeZone, cases, refused } of lines) {
    const reference = createReferenceMapper({ timeZone });
    const pair = [schema('A', from), schema('B', to)];
    reference.check(...pair);
    const map = (input) => reference.map(...pair, recordOf(from, input));
    for (const [input, expected] of cases) expect(map(input)).toEqual(recordOf(to, expected));
    for (const input of refused) {
      expect(() => map(input)).toThrow(expect.objectContaining({ code, path: Object.keys(from)[0] }));
    }
  }
});
