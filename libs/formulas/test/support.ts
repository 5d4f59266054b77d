import { createMapper, schema } from '@fieldcast/core';
import { printModule } from '@fieldcast/core/inspect';
import { formulas } from '@fieldcast/formulas';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import ts from 'typescript';

export const mapperWith = ({ functions, timeZone, ...options } = {}) =>
  createMapper({
    rules: [formulas({ functions }), dates({ timeZone }), enums(), nullability(), defaults(), numbers()],
    ...options,
  });

/** The value, or `{ code }` for a record that fails. */
export function outcome(run) {
  try {
    return run();
  } catch (error) {
    if (error.name !== 'MappingError') throw error;
    return { code: error.code };
  }
}

const typeOf = (fields) => (Array.isArray(fields.fields) ? fields : schema('Row', fields));

/** The outcome of a formula alone, on which both back ends must agree. */
export function evaluate(formula, fields = {}, record = {}, options = {}) {
  const [compiled, interpreted] = ['compiled', 'interpreted'].map((backend) =>
    outcome(() => mapperWith({ backend, ...options }).compileFormula(typeOf(fields), formula)(record)),
  );
  expect(interpreted).toEqual(compiled);
  return compiled;
}

export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

export function refusalOf(formula, fields = {}, options = {}) {
  const error = thrownBy(() => mapperWith(options).compileFormula(typeOf(fields), formula));
  if (error.name !== 'CompileError') throw error;
  return error.diagnostics[0].message;
}

/** The exports of a mapper's generated module. */
export function loadGenerated(compiled, modules = {}) {
  const options = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exports = {};
  new Function('exports', 'require', ts.transpile(printModule(compiled), options))(
    exports,
    (name) => modules[name] ?? jest.requireActual(name),
  );
  return exports;
}
