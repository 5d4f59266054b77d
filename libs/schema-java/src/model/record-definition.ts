import { at, isAbstract, NO_ANNOTATIONS, type TypeReference } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import { EXTRA_KEYS } from '../properties/property';
import { NO_MARKS } from '../resolve/marks';
import { attempt, Unsupported } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER } from '../serializer';
import { fieldsOfClass, unreadable, type Fields, type RecordDefinition } from './class-fields';
import type { FieldReader } from './field-reader';
import type { Declarer, Usage } from './form';
import { OTHER_KEYS } from './merge-fields';
import { announcesSubtypes, keyed, unkeyed, wrapped, type Family } from './subtypes';
import { typeInfoOf } from './type-info';
import { unknownClassForm, unknownForm, unreadAnnotations } from './unknown-effects';

const DELEGATE =
  "Lombok's @Delegate is not followed; declare the getters that it adds to give their keys types";

const hasDelegate = ({ chain }: Layout) =>
  chain.some(({ type }) => type.members.fields.some(({ annotations }) => annotations.has('Delegate')));

/** A record type of the model, as a class is used. */
export interface RecordUse {
  readonly layout: Layout;
  readonly usage?: Usage;
  /** A field has this type, and so may hold a subclass. */
  heldByField: boolean;
}

export function defineRecord(use: RecordUse, reader: FieldReader, declarer: Declarer): RecordDefinition {
  const { layout, usage } = use;
  const { type, marks } = layout;
  const entries = declarer.serializer && (layout.collection ?? layout.value) && asMap(layout, reader);
  if (entries) return { fields: entries };
  if (layout.problem) return { fields: unreadable(layout, layout.problem) };

  const fieldsOf = (each: Layout) => fieldsOfClass(each, usage?.marks, reader, declarer);
  return attempt<RecordDefinition>(
    () => {
      const { fields, variants, warning } = asObject({ layout, usage, declarer, fieldsOf }, use.heldByField);
      const delegates = declarer.serializer !== 'gson' && hasDelegate(layout);
      const hasOtherKeys = declarer.serializer && (delegates || marks.has('JsonAppend'));
      const warnings = [
        warning,
        !layout.value && layout.warning,
        delegates && DELEGATE,
        ...unreadAnnotations(marks),
      ].filter(Boolean);
      return {
        fields: hasOtherKeys ? new Map([...fields, ...OTHER_KEYS]) : fields,
        variants,
        warning: warnings.length > 0 ? at(type.unit, type.line, `${warnings.join('; ')}.`) : undefined,
      };
    },
    (problem) => ({ fields: unreadable(layout, at(type.unit, type.line, problem)) }),
  );
}

function asObject(family: Family, heldByField: boolean): RecordDefinition {
  const { layout, usage, declarer, fieldsOf } = family;
  const { type, marks } = layout;
  const odd = layout.value ? '@JsonValue writes it as one value' : unknownClassForm(layout, usage?.marks);
  if (odd) {
    if (!declarer.serializer)
      return { fields: fieldsOf(layout), warning: `${odd}, so the declared fields are assumed` };
    if (unknownForm(marks))
      return { fields: OTHER_KEYS, warning: `${odd}, so its keys are carried as they are` };
    throw new Unsupported(`${odd}; use it as the type of a field`);
  }
  if (usage?.insideWrapper) return { fields: fieldsOf(layout) };

  const info = typeInfoOf(marks, usage?.marks);
  if (info?.place === 'key') return keyed(family, info);
  if (info?.place === 'wrapper') {
    if (declarer.serializer || isAbstract(type)) return { fields: wrapped(family, info) };
    return {
      fields: fieldsOf(layout),
      warning: `@JsonTypeInfo's wrapper is neither read nor written; ${NAME_THE_SERIALIZER}`,
    };
  }
  const holdsSubtypes =
    isAbstract(type) || ((heldByField || announcesSubtypes(type)) && declarer.subtypesOf(layout).length > 0);
  return holdsSubtypes ? unkeyed(family, info) : { fields: fieldsOf(layout) };
}

/** The fields of a class that is written as a map, if this one is. */
function asMap(holder: Layout, reader: FieldReader): Fields | undefined {
  const { simpleName, line, typeParameters } = holder.type;
  const reference = (name: string, parameters: readonly string[] = []): TypeReference => ({
    name,
    arguments: parameters.map((each) => reference(each)),
    annotations: NO_ANNOTATIONS,
  });
  const type = reference(simpleName, typeParameters);
  const entries = { name: EXTRA_KEYS, key: EXTRA_KEYS, type, marks: NO_MARKS, line, holder, extraKeys: true };
  return attempt<Fields | undefined>(
    () => new Map([[EXTRA_KEYS, reader.read({ ...entries, owner: holder.ancestors[0]! })]]),
    () => undefined,
  );
}
