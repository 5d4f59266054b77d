import type { EnumDefinition, FieldDefinition, ModelFile } from '@fieldcast/core';
import { asList, asObject, Unsupported, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';
import type { Declared, TypeNames } from './declarations';
import { listsMembers, memberNames, readField, type Declarer } from './field-reader';
import { flatten, type Shape } from './flatten';
import { hasProperties, propertiesOf, variantProperties } from './properties';

const UNKNOWN_FIELDS = '(unknown fields)';

const shapesRecord = (part: JsonObject) => part.properties !== undefined || part.required !== undefined;
const shapesEnum = (part: JsonObject) => ['enum', 'const', 'oneOf', 'anyOf'].some((key) => key in part);

/** Collects the given types and all that they refer to. */
export class ModelBuilder implements Declarer {
  /** By the places of the schemas that shape a type, so that every way to it gives one name. */
  private readonly namesByPlace = new Map<string, string>();
  private readonly records = new Map<string, Shape | string>();
  private readonly enums = new Map<string, EnumDefinition>();
  private readonly shapes = new Map<Declared, Shape | string>();

  constructor(
    readonly registry: Registry,
    private readonly names: TypeNames,
    declared: readonly Declared[],
    readonly integersAreNumbers: boolean,
  ) {
    // An alias comes last, so that fields use the name of the schema that it points to.
    const aliasesLast = declared.toSorted((a, b) => Number('$ref' in a.schema) - Number('$ref' in b.schema));
    for (const each of aliasesLast) {
      const shape = this.attempt(each.schema, () => this.register(each));
      this.shapes.set(each, shape);
    }
  }

  /** Adds a declared type, and says why if that cannot be done. */
  add(declared: Declared): string | undefined {
    const shape = this.shapes.get(declared)!;
    if (this.enums.has(declared.name)) return undefined;
    if (typeof shape !== 'string' && !hasProperties(shape)) {
      return `${this.registry.placeOf(declared.schema)}: ${declared.name} is not an object with properties`;
    }
    this.records.set(declared.name, shape);
    return typeof shape === 'string' ? shape : undefined;
  }

  build(): ModelFile {
    const types: [string, Record<string, FieldDefinition>][] = [];
    // The map grows while it is read, as fields bring in more types.
    for (const [name, shape] of this.records) {
      types.push([
        name,
        typeof shape === 'string' ? { [UNKNOWN_FIELDS]: { unsupported: shape } } : this.fieldsOf(name, shape),
      ]);
    }
    return { version: 1, enums: Object.fromEntries(this.enums), types: Object.fromEntries(types) };
  }

  declareRecord(shape: Shape, path: string): string {
    const name = this.nameOf(shape, shapesRecord, path);
    if (!this.records.has(name)) this.records.set(name, shape);
    return name;
  }

  declareEnum(shape: Shape, path: string): string {
    const definition = enumDefinition(shape);
    const name = this.nameOf(shape, shapesEnum, path);
    this.enums.set(name, definition);
    return name;
  }

  private register({ name, schema }: Declared): Shape {
    let shape = flatten([schema], this.registry);
    // A file that describes a list of records names the record.
    if (shape.keywords.items && !this.registry.placeOf(schema).split('#').at(-1)) {
      shape = flatten([shape.keywords.items], this.registry);
    }
    const isEnum =
      listsMembers(shape) && (typeof shape.values?.[0] === 'string' || memberNames(shape).length > 0);
    if (isEnum) this.enums.set(name, enumDefinition(shape));
    const key = this.keyOf(shape, isEnum ? shapesEnum : shapesRecord);
    if ((isEnum || hasProperties(shape)) && !this.namesByPlace.has(key)) this.namesByPlace.set(key, name);
    return shape;
  }

  private fieldsOf(typeName: string, shape: Shape): Record<string, FieldDefinition> {
    const fields = new Map<string, FieldDefinition>();
    for (const [name, property] of propertiesOf(shape)) {
      const read = this.attempt(property.place, () => ({
        field: readField(name, property, `${typeName}.${name}`, this),
      }));
      fields.set(name, typeof read === 'string' ? { unsupported: read } : read.field);
    }
    for (const [name, place] of variantProperties(shape, this.registry)) {
      if (!fields.has(name))
        fields.set(name, { unsupported: `${place}: only some variants have it; declare it for all` });
    }
    return Object.fromEntries(fields);
  }

  private nameOf(shape: Shape, shapes: (part: JsonObject) => boolean, path: string): string {
    const key = this.keyOf(shape, shapes);
    let name = this.namesByPlace.get(key);
    if (name === undefined) {
      const own = shape.parts.findLast(shapes)!;
      const isReferredTo = shape.parts.some((part) => '$ref' in part) && !/\/properties\/[^/]*$/.test(key);
      const isWhole = shape.parts.filter(shapes).length === 1;
      name = this.names.claim(isReferredTo && isWhole ? this.registry.keyOf(own) : path);
      this.namesByPlace.set(key, name);
    }
    return name;
  }

  private keyOf({ parts }: Shape, shapes: (part: JsonObject) => boolean): string {
    // "X or null" adds nothing to X.
    const isOrNull = ({ anyOf, oneOf, properties }: JsonObject) =>
      !properties && asList(anyOf ?? oneOf).some((branch) => parts.includes(asObject(branch)));
    return parts
      .filter((part) => shapes(part) && !isOrNull(part))
      .map((part) => this.registry.placeOf(part))
      .join('\n');
  }

  private attempt<T extends object>(place: JsonObject, work: () => T): T | string {
    try {
      return work();
    } catch (error) {
      if (error instanceof Unsupported) return `${this.registry.placeOf(place)}: ${error.message}`;
      throw error;
    }
  }
}

function enumDefinition(shape: Shape): EnumDefinition {
  const values = shape.values ?? [];
  if (values.length === 0) throw new Unsupported('its enum has no values');
  if (values.every((value) => typeof value === 'string')) return values;
  const names = memberNames(shape);
  const codes = asList(shape.keywords.enum).filter((value) => value !== null);
  if (new Set(names).size === codes.length && codes.every((code) => Number.isSafeInteger(code))) {
    return Object.fromEntries(
      codes.flatMap((code, i) => (values.includes(code) ? [[names[i]!, code as number]] : [])),
    );
  }
  throw new Unsupported(
    'its enum values must all be text (quote them in YAML), or integers with one name each',
  );
}
