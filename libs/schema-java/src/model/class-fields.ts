import type { FieldDefinition, VariantsDefinition } from '@fieldcast/core';
import { at, type JavaType } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import { exposureOf } from '../properties/naming';
import type { Property } from '../properties/property';
import { isOn, type Marks } from '../resolve/marks';
import { attempt, Unsupported } from '../resolve/unsupported';
import type { FieldReader } from './field-reader';
import type { Declarer } from './form';
import { typeInfoOf } from './type-info';

export type Fields = ReadonlyMap<string, FieldDefinition>;

export interface RecordDefinition {
  readonly fields: Fields;
  readonly variants?: VariantsDefinition;
  readonly warning?: string;
}

/** Stands for the fields that could not be read, so that the type never looks complete. */
const UNKNOWN_FIELDS = '(unknown fields)';

export const unreadable = ({ properties }: Layout, problem: string): Fields =>
  new Map(
    [...properties.map(({ name }) => name).filter(Boolean), UNKNOWN_FIELDS].map((name) => [
      name,
      { unsupported: problem },
    ]),
  );

/** The fields of one class, without regard to its subtypes. `onProperty` may hide some. */
export function fieldsOfClass(
  layout: Layout,
  onProperty: Marks | undefined,
  reader: FieldReader,
  declarer: Declarer,
): Fields {
  if (layout.problem) return unreadable(layout, layout.problem);
  const fields = new Map<string, FieldDefinition>();
  const idKeys: string[] = [];

  const spares: [Property, readonly JavaType[]][] = [];

  function add(property: Property, path: readonly JavaType[], isSpare = false): void {
    const { key, marks, owner } = property;
    attempt(
      () => {
        const exposure = onProperty && declarer.serializer ? exposureOf(key, onProperty) : 'both';
        if (exposure === 'none') return;
        const nested = classOf(property, declarer);
        if (nested && declarer.serializer && isOn(nested.marks, 'JsonIgnoreType')) return;
        if (nested && !nested.value && !nested.collection && isOn(marks, 'JsonUnwrapped')) {
          if (path.includes(nested.type)) throw new Unsupported('@JsonUnwrapped leads back to its own type');
          const [likely, spare = []] = unwrapped(property, nested);
          for (const each of likely!) add(each, [...path, nested.type], isSpare);
          for (const each of spare) spares.push([each, [...path, nested.type]]);
          return;
        }
        if (fields.has(key) && isSpare) return;
        if (fields.has(key)) throw new Unsupported(`two fields have the key "${key}"; rename one`);
        fields.set(key, reader.read(exposure !== 'both' ? { ...property, mayBeAbsent: true } : property));
        const info = marks.has('JsonTypeInfo') ? typeInfoOf(marks, marks) : undefined;
        if (info?.place === 'beside') idKeys.push(info.key);
      },
      (reason) => void fields.set(key, { unsupported: at(owner.type.unit, property.line, reason) }),
    );
  }

  for (const property of layout.properties) add(property, [layout.type]);
  // A spelling that only some versions write gives way to any other use of its key.
  for (const [property, path] of spares) add(property, path, true);
  const identity = layout.marks.get('JsonIdentityInfo');
  if (identity && declarer.serializer) idKeys.push(String(identity.constant('property') ?? '@id'));
  for (const key of idKeys) if (!fields.has(key)) fields.set(key, { type: 'json', optional: true });
  return fields;
}

/** The class in the source that is a property's type, where that can change the holder's keys. */
function classOf({ type, owner, marks, problem }: Property, declarer: Declarer): Layout | undefined {
  if (problem || !(declarer.serializer || marks.has('JsonUnwrapped'))) return undefined;
  const resolved = declarer.names.resolve(type, owner.type, owner.bindings);
  const { target, arguments: typeArguments } =
    (resolved.target === 'java.util.Optional' && resolved.arguments[0]) || resolved;
  return typeof target === 'object' && target.kind !== 'enum'
    ? declarer.layoutOf(target, typeArguments)
    : undefined;
}

/** The properties of a `@JsonUnwrapped` value, all of which are absent when it is null, in each way to spell them. */
function unwrapped({ marks, mayBeAbsent, affixes = ['', ''] }: Property, nested: Layout): Property[][] {
  if (nested.problem) throw new Unsupported(`${nested.type.name} cannot be read: ${nested.problem}`);
  const mark = marks.get('JsonUnwrapped')!;
  const own = [mark.text('prefix') ?? '', mark.text('suffix') ?? ''] as const;
  // Whether the affixes of an outer value reach this far differs between Jackson's versions.
  const spellings = affixes.join('') ? [[affixes[0] + own[0], own[1] + affixes[1]] as const, own] : [own];
  const isSure = marks.has('NotNull') && !mayBeAbsent && spellings.length === 1;
  return spellings.map(([prefix, suffix]) =>
    nested.properties
      .filter(({ key }) => exposureOf(key, marks) !== 'none')
      .map((each) => ({
        ...each,
        key: each.extraKeys ? each.key : prefix + each.key + suffix,
        aliases: each.aliases?.map((alias) => prefix + alias + suffix),
        affixes: [prefix, suffix] as const,
        mayBeAbsent: each.mayBeAbsent || !isSure,
      })),
  );
}
