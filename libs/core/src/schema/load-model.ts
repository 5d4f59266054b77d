import { didYouMean } from '../support/did-you-mean';
import { isObject, unknownKeyIn } from '../support/options';
import { ModelError } from './model-error';
import { Scope } from './scope';
import type { Model, Schema } from './types';

/**
 * Reads the parsed content of a model file: `{ "enums": {...}, "types": { "Name": { "field": "type" } } }`.
 * Its types may refer to each other, in any order.
 *
 * @example
 * const model = loadModel(JSON.parse(await readFile('model.json', 'utf8')));
 * const toOrder = mapper.compile(model.type('LegacyOrder'), model.type('Order'));
 *
 * @throws ModelError naming the type and field that is wrong.
 */
export function loadModel(file: unknown): Model {
  if (!isObject(file)) throw new ModelError('A model is an object with "types". Parse the JSON text first.');
  const { version = 1, types, enums, plain = [] } = file;
  if (version !== 1) {
    throw new ModelError(
      `The model has version ${JSON.stringify(version)}, and this release reads 1. Upgrade Fieldcast.`,
    );
  }
  const unknownKey = unknownKeyIn(file, [
    '$schema',
    'version',
    'enums',
    'types',
    'plain',
    'variants',
    'warnings',
  ]);
  if (unknownKey) throw new ModelError(unknownKey);
  if (!isObject(types)) throw new ModelError('A model needs "types", an object of type name → fields.');
  if (
    !Array.isArray(plain) ||
    !plain.every((name) => typeof name === 'string' && Object.hasOwn(types, name))
  ) {
    throw new ModelError('"plain" must be a list of names from "types".');
  }

  const plainTypes = new Set(plain);
  const scope = new Scope(enums);
  const [variants, warnings] = [byType(file, 'variants', types), byType(file, 'warnings', types)];
  const schemas = scope.define(
    Object.entries(types).map(([name, fields]) => {
      return {
        name,
        fields,
        plain: plainTypes.has(name),
        variants: variants.get(name),
        warning: warnings.get(name),
      };
    }),
  );
  return {
    typeNames: Object.freeze(schemas.map(({ name }) => name)),
    type: (name) => onlyOne(scope.typesNamed(name), name, schemas) as ReturnType<Model['type']>,
  };
}

function byType(file: Record<string, unknown>, key: string, types: object): Map<string, unknown> {
  const { [key]: given = {} } = file;
  if (!isObject(given))
    throw new ModelError(`"${key}" must be an object, with names from "types" as its keys.`);
  const stray = Object.keys(given).find((name) => !Object.hasOwn(types, name));
  if (stray === undefined) return new Map(Object.entries(given));
  throw new ModelError(
    `"${key}" names ${JSON.stringify(stray)}, which is not in "types".${didYouMean(stray, Object.keys(types))}`,
  );
}

function onlyOne(found: readonly Schema[], name: string, schemas: readonly Schema[]): Schema {
  if (found.length === 1) return found[0]!;
  const namesOf = (list: readonly Schema[]) => list.map((schema) => schema.name);
  if (found.length > 1) {
    throw new ModelError(
      `${JSON.stringify(name)} could be ${namesOf(found).join(' or ')}. Give the whole name.`,
    );
  }
  const known = schemas.length <= 10 ? ` It has: ${namesOf(schemas).join(', ')}.` : '';
  throw new ModelError(
    `The model has no type ${JSON.stringify(name)}.${didYouMean(name, namesOf(schemas)) || known}`,
  );
}
