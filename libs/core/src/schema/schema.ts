import { checkOptions } from '../support/options';
import type { InferredRecord, NameUnlessUnknown } from './inference';
import { ModelError } from './model-error';
import { isSchema, Scope } from './scope';
import type { EnumDefinition, FieldDefinition, Schema, VariantsDefinition } from './types';

/**
 * Defines a record type. The TypeScript types of its records are inferred from the fields.
 *
 * @example
 * const Line = schema('Line', { sku: 'string', price: 'decimal' });
 * const Order = schema(
 *   'Order',
 *   { lines: 'Line[]', status: 'Status', replaces: 'Order?' },
 *   { types: [Line], enums: { Status: ['OPEN', 'SHUT'] } },
 * );
 *
 * @example
 * // A field is an object where there is more to say than its type.
 * const User = schema('User', {
 *   born: { type: 'int32', tags: 'date_yyyy_MM_dd' },
 *   nickname: { type: 'string', optional: true },
 *   settings: 'json',
 * });
 *
 * @throws ModelError for an unknown type or a malformed definition.
 */
export function schema<
  const Name extends string,
  const Fields extends Record<string, FieldDefinition>,
  Types extends Schema = never,
  const Enums extends Record<string, EnumDefinition> = Record<never, never>,
  const Cases extends VariantsDefinition = never,
>(
  name: [Name] extends [never] ? Name : NameUnlessUnknown<Fields, Name | Types['name'] | keyof Enums>,
  fields: Fields,
  options: {
    /** The other types that the fields name. A type may always name itself. */
    readonly types?: readonly Types[];
    /** The enums that the fields or their tags name: a list of names, names with codes, or a TypeScript enum. */
    readonly enums?: Enums;
    /** Field names are never read for tags. */
    readonly plain?: boolean;
    /** The types that its records may have, which must be among `types`. */
    readonly variants?: Cases;
    /** Shown as a `model-warning` by every pair that uses the type. */
    readonly warning?: string;
  } = {},
): Schema<
  InferredRecord<{ name: Name; fields: Fields; types: Types; enums: Enums }, Cases, 'output'>,
  InferredRecord<{ name: Name; fields: Fields; types: Types; enums: Enums }, Cases, 'input'>
> & { readonly name: Name } {
  if (typeof name !== 'string')
    throw new ModelError("schema() takes the type's name first, then its fields.");
  checkOptions('schema()', options, ['types', 'enums', 'plain', 'variants', 'warning']);
  const scope = new Scope(options.enums);
  for (const type of new Set(options.types)) {
    if (!isSchema(type))
      throw new ModelError(`The "types" of ${name} must come from schema() or model.type().`);
    scope.use(type);
  }
  return scope.define([{ ...options, name, fields, plain: options.plain === true }])[0] as never;
}
