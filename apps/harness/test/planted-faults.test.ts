import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { checkGeneratedPairs } from '../src/properties/generated';

/** The rule, seeing other words after one of its tags. */
const misreading = (rule, word, change) => ({
  ...rule,
  describe(field) {
    const tags = [...field.tags].map(([tag, rest]) => [tag, tag === word ? change(rest) : rest]);
    return rule.describe({ ...field, tags: new Map(tags) });
  },
});

/** The rule, with other traits for the fields that it describes. */
const altering = (rule, change) => ({
  ...rule,
  describe(field) {
    const traits = rule.describe(field);
    return traits && { ...traits, ...change(traits, field) };
  },
});

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const nextMonth = {
  name: 'nextMonth',
  returns: 'text',
  run: (text) =>
    text.replace(new RegExp(MONTHS.join('|')), (name) => MONTHS[(MONTHS.indexOf(name) + 1) % 12]),
};

const monthOffByOne = ({ timeZone, twoDigitYearStart }) =>
  altering(
    dates({ timeZone, twoDigitYearStart }),
    (_, { type }) => type.kind === 'string' && { finish: (ir, text) => ir.call(nextMonth, text) },
  );

const defaultSwallowsZero = () =>
  altering(defaults(), ({ defaultText }, { type }) => {
    const applies = type.kind === 'int32' && defaultText === '42';
    return applies && { finish: (ir, value) => ir.select(ir.equal(value, 0), 42, value) };
  });

const swappedStyles = ({ rename }) =>
  misreading(enums({ rename }), 'enum', (words) =>
    words.map((word) => word.replace('kebabCase', 'lowercase')),
  );

test.each([
  ['a month off by one', monthOffByOne, /date_\w*Month/],
  ['a default that swallows 0', defaultSwallowsZero, /default_42/],
  ['kebabCase written with underscores', swappedStyles, /kebabCase/],
  [
    'blankAsNull without effect',
    () => altering(nullability(), () => ({ blankIsNull: false })),
    /blankAsNull/,
  ],
  [
    'halfEven that rounds up',
    () => misreading(numbers(), 'round', ([r]) => [r.replace('Even', 'Up')]),
    /halfEven/,
  ],
  ['truncate that keeps one more', () => misreading(text(), 'truncate', ([n]) => [`${+n + 1}`]), /truncate_/],
])('%s is caught and shrunk', async (_, plant, tag) => {
  const { failure } = await checkGeneratedPairs({ seed: 1, runs: 1000 }, plant);
  expect(failure).toContain('seed 1');
  const { types } = JSON.parse(/model, A to B +(.*)/.exec(failure)[1]);
  expect(JSON.stringify(types)).toMatch(tag);
  expect(Object.keys(types.B)).toHaveLength(1);
});
