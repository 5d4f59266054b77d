import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { BACK_ENDS, readConformance, withRules } from '../../../test/rules/fields';
import { dates } from '../src';

const LINES = readConformance(join(__dirname, 'fixtures/dates.ndjson'), 'invalid-date');

test("every line gives the JDK's answers", () => {
  expect(LINES).toHaveLength(201);
  for (const { from, to, timeZone, cases } of LINES) withRules([dates({ timeZone })]).check(from, to, cases);
});

// Runs on the built packages. The offset in January 2024 proves that the zone took effect.
const CHILD = `
  const { createMapper, schema } = require('@fieldcast/core');
  const { dates } = require('@fieldcast/rules-dates');
  const { lines, backEnds } = v8.deserialize(fs.readFileSync(0));
  const outcomes = backEnds.map((backend) => lines.map(({ from, to, timeZone, cases }) => {
    const mapper = createMapper({ rules: [dates({ timeZone })], backend });
    const { map } = mapper.compile(schema('From', from), schema('To', to));
    return cases.map(([input]) => {
      try {
        return [input, Object.values(map({ [Object.keys(from)[0]]: input }))[0]];
      } catch (error) {
        return [input, { failsWith: error.code }];
      }
    });
  }));
  process.stdout.write(v8.serialize({ offset: new Date(2024, 0, 15).getTimezoneOffset(), outcomes }));
`;

test.each([
  ['America/Sao_Paulo', 'pt_BR.UTF-8', 180],
  ['Asia/Kathmandu', 'ar_EG.UTF-8', -345],
  ['Pacific/Kiritimati', 'tr_TR.UTF-8', -840],
])("the machine's zone %s and locale %s change nothing", (TZ, LC_ALL, offset) => {
  const output = execFileSync(process.execPath, ['-e', CHILD], {
    cwd: __dirname,
    env: { ...process.env, TZ, LC_ALL },
    input: serialize({ lines: LINES, backEnds: BACK_ENDS }),
  });
  const outcomes = BACK_ENDS.map(() => LINES.map(({ cases }) => cases));
  expect(deserialize(output)).toEqual({ offset, outcomes });
});
