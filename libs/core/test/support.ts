import { createMapper, schema } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';

export const rules = () => [dates(), enums(), nullability(), defaults()];

/** Every way to run a mapper. A suite that takes these must hold for each. */
export const BACKENDS = [
  ['inline', { backend: 'compiled', conversions: 'inline' }],
  ['helpers', { backend: 'compiled', conversions: 'helpers' }],
  ['interpreted', { backend: 'interpreted' }],
];

export const mapperWith = (options = {}) => createMapper({ rules: rules(), ...options });

export const compilerWith =
  (mapperOptions = {}) =>
  (source, target, { types, enums, ...options } = {}) =>
    mapperWith(mapperOptions).compile(
      schema('A', source, { types, enums }),
      schema('B', target, { types, enums }),
      Object.keys(options).length > 0 ? options : undefined,
    );

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

export const codesOf = (diagnostics) => diagnostics.map(({ code, field }) => `${code} ${field ?? ''}`.trim());
export const refusalsOf = (action) =>
  codesOf(thrownBy(action).diagnostics.filter(({ severity }) => severity === 'error'));
