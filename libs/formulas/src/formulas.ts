import { checkOptions, type Rule } from '@fieldcast/core';
import type { FormulaRule } from '@fieldcast/core/formula';
import { isObject } from '@fieldcast/core/internal';
import { type FormulaFunction, isName } from './define-function';
import { dateFunctions } from './functions/dates';
import { hostFunction } from './functions/host';
import type { Library } from './functions/library';
import { LIST_FUNCTIONS } from './functions/lists';
import { NUMBER_TEXT_FUNCTIONS } from './functions/number-text';
import { NUMBER_FUNCTIONS } from './functions/numbers';
import { TEXT_FUNCTIONS } from './functions/text';
import { PART_FUNCTIONS } from './functions/text-parts';
import { lowerFormula } from './lower/lower-formula';
import { parse } from './parse/parse';

export interface FormulaOptions {
  /** Functions that formulas may call, by name. One with the name of a built-in function replaces it. */
  readonly functions?: Readonly<Record<string, FormulaFunction>>;
}

/**
 * Lets a mapper compile formulas: `fields: { tax: { formula } }`, `filter` as text, and `compileFormula`.
 *
 * @example
 * const mapper = createMapper({ rules: [formulas()] });
 * mapper.compile(Sale, Receipt, { fields: { tax: { formula: 'round(net * rate, 2)' } } });
 */
export function formulas(options: FormulaOptions = {}): Rule {
  checkOptions('formulas()', options, ['functions']);
  const hosts = hostFunctions(options.functions ?? {});
  const rule: FormulaRule = {
    name: 'formulas',
    apiVersion: 1,
    tags: {},
    describe: () => undefined,
    parseFormula(text, dates) {
      const parsed = parse(text, (name) => Object.hasOwn(LIST_FUNCTIONS, name) && !hosts.has(name));
      const builtIn = Object.entries({
        ...NUMBER_FUNCTIONS,
        ...NUMBER_TEXT_FUNCTIONS,
        ...TEXT_FUNCTIONS,
        ...PART_FUNCTIONS,
        ...LIST_FUNCTIONS,
        ...dateFunctions(dates),
      });
      const functions: Library = new Map([...builtIn, ...hosts]);
      return {
        references: parsed.references,
        lower: (ir, inputs, wanted) => lowerFormula(ir, parsed, functions, inputs, wanted),
      };
    },
  };
  return rule;
}

function hostFunctions(functions: NonNullable<FormulaOptions['functions']>): Library {
  if (!isObject(functions))
    throw new TypeError('formulas(): "functions" must be an object of functions by name.');
  return new Map(
    Object.entries(functions).map(([name, host]) => {
      if (!isName(name) || name === 'field')
        throw new TypeError(`formulas(): a function cannot be named ${JSON.stringify(name)}.`);
      if (typeof host !== 'function' || !isObject(host.definition))
        throw new TypeError(`formulas(): make "${name}" with defineFunction({ parameters, returns, run }).`);
      return [name, hostFunction(host)];
    }),
  );
}
