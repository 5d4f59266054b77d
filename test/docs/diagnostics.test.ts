import { createMapper, schema } from '@fieldcast/core';
import { DIAGNOSTIC_CODES, printModule } from '@fieldcast/core/inspect';
import { formulas } from '@fieldcast/formulas';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { rowsUnder } from './pages';

const mapper = createMapper({
  rules: [dates(), defaults(), enums(), nullability(), numbers(), text(), formulas()],
});
const evaluate = (expression) => new Function(`return (${expression});`)();

function compile(example) {
  const [pair, by] = example.split(' by ');
  const [from, to, overrides] = pair.split(/ → | with /).map(evaluate);
  const variants = by && { by: evaluate(by), cases: { cat: 'B' } };
  const scope = { enums: { Status: ['OPEN', 'SHUT'] } };
  return mapper.compile(schema('A', from, scope), schema('B', to, { ...scope, variants }), overrides);
}

function codesOf(example) {
  try {
    const compiled = compile(example);
    printModule(compiled);
    return compiled.warnings.map(({ code }) => code);
  } catch (error) {
    return error.diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  }
}

const diagnostics = rowsUnder('docs/diagnostics.md', 'When a pair is compiled');

test('every diagnostic has an example', () => {
  expect(diagnostics.map(([code]) => code).sort()).toEqual([...DIAGNOSTIC_CODES].sort());
});

test.each(diagnostics)('%s is shown broken and fixed', (code, _meaning, broken, fixed) => {
  expect([codesOf(broken), codesOf(fixed)]).toEqual([[code], []]);
});

test.each(rowsUnder('docs/diagnostics.md', 'Errors in records'))(
  '%s is shown broken and fixed',
  (code, pair, broken, fixed) => {
    const { records, failures } = compile(pair).tryMapAll([broken, fixed].map(evaluate));
    expect([records.length, failures.map(({ index, error }) => [index, error.code])]).toEqual([
      1,
      [[0, code]],
    ]);
  },
);
