import type { EnumDefinition, FieldDefinition, ModelFile } from '@fieldcast/core';
import { Unsupported, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';
import type { Shape } from '../shapes/flatten';
import { hasProperties, kindOfValue, kindsOf } from '../shapes/kinds';
import { ownProperties, PropertyReader, type Property } from '../shapes/properties';
import { resolve, unite } from '../shapes/resolve';
import { VariantFinder, type Choice } from '../shapes/variants';
import type { Declared, TypeNames } from './declarations';
import { readField, type Declarer } from './field-reader';
import { codedMembers, textMembers } from './scalars';
import { ShapeNames } from './shape-names';

const UNKNOWN_FIELDS = '(unknown fields)';
const EXTRA_KEYS = '(extra keys)';
const KEY_TYPES: Record<string, string> = { string: 'string', integer: 'int64', boolean: 'boolean' };

type Fields = Map<string, FieldDefinition>;

/** Collects the given types and all that they refer to. */
export class ModelBuilder implements Declarer {
  readonly properties: PropertyReader;
  private readonly shapeNames: ShapeNames;
  private readonly finder: VariantFinder;
  /** A text says why there is no shape. */
  private readonly shapes = new Map<Declared, Shape | string>();
  private readonly records = new Map<string, Shape | string>();
  private readonly enums = new Map<string, EnumDefinition>();
  private readonly variants = new Map<string, NonNullable<ModelFile['variants']>[string]>();
  /** For a case, the field of its base that chooses it. */
  private readonly keys = new Map<string, [string, FieldDefinition]>();

  constructor(
    readonly registry: Registry,
    private readonly names: TypeNames,
    declared: readonly Declared[],
    readonly isLibraryType: boolean,
  ) {
    this.properties = new PropertyReader(registry);
    this.shapeNames = new ShapeNames(registry, names);
    // An alias comes last, so that fields use the name of the schema that it points to.
    const aliasesLast = declared.toSorted((a, b) => Number('$ref' in a.schema) - Number('$ref' in b.schema));
    for (const each of aliasesLast)
      this.shapes.set(
        each,
        this.attempt(each.schema, () => this.register(each)),
      );
    const readable = [...this.shapes].flatMap(([{ schema }, shape]) =>
      typeof shape === 'string' ? [] : [[schema, shape] as const],
    );
    this.finder = new VariantFinder(registry, new Map(readable));
  }

  /** Adds a declared type, and says why if that cannot be done. */
  add(declared: Declared): string | undefined {
    const shape = this.shapes.get(declared)!;
    if (this.enums.has(declared.name)) return undefined;
    const record = typeof shape === 'string' ? shape : recordIn(shape);
    if (!record)
      return `${this.registry.placeOf(declared.schema)}: ${declared.name} is not an object with properties`;
    this.records.set(declared.name, record);
    return typeof shape === 'string' ? shape : undefined;
  }

  build(): ModelFile {
    const types = new Map<string, Record<string, FieldDefinition>>();
    // Unions come last, so that an unnamed type is named after the branch that declares it.
    for (const takesUnions of [false, true]) {
      // The map grows while it is read, as fields bring in more types.
      for (const [name, shape] of this.records) {
        const isText = typeof shape === 'string';
        if (types.has(name) || (!isText && shape.alternatives && !takesUnions)) continue;
        const fields = isText ? shape : this.attempt(shape.parts[0]!, () => this.define(name, shape));
        types.set(
          name,
          typeof fields === 'string'
            ? { [UNKNOWN_FIELDS]: { unsupported: fields } }
            : Object.fromEntries(fields),
        );
      }
    }
    return {
      version: 1,
      enums: Object.fromEntries(this.enums),
      types: Object.fromEntries(types),
      ...(this.variants.size > 0 && { variants: Object.fromEntries(this.variants) }),
    };
  }

  hasVariants(shape: Shape): boolean {
    return this.finder.isDiscriminated(shape);
  }

  declareRecord(shape: Shape, path: string): string {
    const name = this.shapeNames.nameOf(shape, 'record', path);
    if (!this.records.has(name)) this.records.set(name, shape);
    return name;
  }

  declareEnum(shape: Shape, members: EnumDefinition, path: string): string {
    const name = this.shapeNames.nameOf(shape, 'enum', path);
    this.enums.set(name, members);
    return name;
  }

  private register({ name, schema, isRoot }: Declared): Shape {
    let shape = resolve([schema], this.registry);
    // A file that describes a list of records names the record.
    if (shape.keywords.items && isRoot) shape = resolve([shape.keywords.items], this.registry);
    const members = textMembers(shape) ?? codedMembers(shape);
    if (members) this.enums.set(name, members);
    if (members ?? recordIn(shape) === shape)
      this.shapeNames.declare(shape, members ? 'enum' : 'record', name);
    return shape;
  }

  private define(name: string, shape: Shape): Fields {
    const choice = this.finder.choiceOf(shape);
    if (!choice) {
      const inherited = this.keys.get(name);
      const fields = this.allFields(name, shape);
      return inherited ? fields.set(...inherited) : fields;
    }
    const { by } = choice;
    const cases = [...choice.cases].map(([value, each]) => {
      return [String(value), this.declareRecord(each, `${name}(${String(value)})`)] as const;
    });
    // Other values of the key mean the base alone, or else any of the branches.
    const fallback = choice.isOpen ? name : undefined;
    this.variants.set(name, { by, cases: Object.fromEntries(cases), ...(fallback && { fallback }) });
    const fields = fallback
      ? this.allFields(name, shape)
      : this.fieldsOf(name, this.properties.common(shape));
    const key = this.keyField(choice, shape, fields.get(by));
    // Narrowed to one member, the base's enum would have other positions in each case.
    if (key === fields.get(by))
      for (const [, each] of cases) if (each.startsWith(`${name}(`)) this.keys.set(each, [by, key]);
    return fields.set(by, key);
  }

  /** A base's own text or enum will do, if it holds every case. */
  private keyField({ by, cases, isOpen }: Choice, shape: Shape, given?: FieldDefinition): FieldDefinition {
    const values = [...cases.keys()];
    const own = ownProperties(shape).get(by);
    const type = KEY_TYPES[kindOfValue(values[0])]!;
    const declared = own && resolve(own.schemas, this.registry);
    const holdsAll = values.every((value) => declared?.values?.includes(value) ?? true);
    if (given && declared && type === 'string' && kindsOf(declared)?.join() === type && holdsAll)
      return given;
    return isOpen ? { type, optional: true } : type;
  }

  private allFields(name: string, shape: Shape): Fields {
    const fields = this.fieldsOf(name, this.properties.all(shape));
    const schemas = this.properties.extraSchemas(shape);
    if (!schemas) return fields;
    const values = { schemas, place: shape.parts[0]!, required: true };
    const item = this.attempt(values.place, () => readField('', values, `${name}.${EXTRA_KEYS}`, this));
    return fields.set(
      EXTRA_KEYS,
      typeof item === 'string'
        ? { type: 'Record<json>', extraKeys: true }
        : { ...item, type: `Record<${item.type}>`, extraKeys: true },
    );
  }

  private fieldsOf(typeName: string, properties: ReadonlyMap<string, Property>): Fields {
    const fields: Fields = new Map();
    for (const [name, property] of properties) {
      const field = this.attempt(property.place, () =>
        readField(name, property, `${typeName}.${name}`, this),
      );
      if (typeof field === 'string') fields.set(name, { unsupported: field });
      else fields.set(name, Object.keys(field).length === 1 ? field.type : field);
    }
    return fields;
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

/** The objects among a shape's values, since a record can be nothing else. */
function recordIn(shape: Shape): Shape | undefined {
  const isObject = (each: Shape) => hasProperties(each) || kindsOf(each)?.includes('object');
  const objects = shape.alternatives?.filter(isObject);
  if (!objects) return isObject(shape) ? shape : undefined;
  if (objects.length === shape.alternatives!.length) return shape;
  return objects.length > 1 ? unite(shape, objects) : objects[0];
}
