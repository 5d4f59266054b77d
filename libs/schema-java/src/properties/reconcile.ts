import { returnedBy, type JavaType, type Member } from '../parse/declarations';
import { isPrimitiveName } from '../resolve/library-types';
import { NAME_THE_SERIALIZER } from '../serializer';
import { annotatedName } from './declared';
import { capitalise, type Property } from './property';

export interface Reconciled {
  readonly properties: readonly Property[];
  /** What is in doubt about the type as a whole. */
  readonly warning?: string;
}

const quoted = (keys: readonly string[]) => keys.map((key) => JSON.stringify(key)).join(', ');

/**
 * Where the serializer is unknown, the declared keys are written. This adds the other keys that Jackson or Gson
 * would have for them as aliases, and a warning for every difference.
 */
export function reconcile(
  declared: readonly Property[],
  jackson: readonly Property[],
  gson: readonly Property[],
): Reconciled {
  const keys = new Set(declared.map(({ key }) => key));
  const [jacksonsFor, gsonsFor] = [partnersIn(jackson), partnersIn(gson)];
  const extra = jackson.find(({ extraKeys }) => extraKeys);
  const unclaimed = new Set(jackson.filter((each) => each !== extra && !keys.has(each.key)));
  // A class that shows Jackson nothing, or that speaks to Gson, is not written by Jackson.
  const suitsJackson =
    jackson.length > 0 &&
    !declared.some(({ marks }) => marks.has('SerializedName') && !marks.has('JsonProperty'));

  const properties = declared
    .filter(({ field }) => !field || field.name !== extra?.field?.name)
    .map((property): Property => {
      const { key, marks, problem } = property;
      if (problem) return property;
      const jacksons = jacksonsFor(property);
      // Beside the declared key, any other is one more key and not another name for it.
      const agrees = jacksons.some((each) => each.key === key);
      if (!agrees) for (const each of jacksons) unclaimed.delete(each);
      const othersIn = (partners: readonly Property[]) =>
        partners.map((each) => each.key).filter((each) => each !== key);
      const byJackson = agrees ? [] : othersIn(jacksons);
      // An annotation that names the key tells which serializer the class is meant for.
      const byGson = marks.has('SerializedName') || !annotatedName(marks) ? othersIn(gsonsFor(property)) : [];
      const doubts = [
        suitsJackson &&
          byJackson.length > 0 &&
          `Jackson has the key ${quoted(byJackson)} for ${quoted([key])}`,
        suitsJackson && jacksons.length === 0 && `Jackson does not write ${quoted([key])}`,
        byGson.length > 0 &&
          !property.holder.marks.has('JsonNaming') &&
          `Gson has the key ${quoted(byGson)} for ${quoted([key])}`,
      ].filter(Boolean);
      const others = [
        ...(suitsJackson || !annotatedName(marks) ? byJackson : []),
        ...(doubts.length > 0 ? byGson : []),
      ];
      const isWriteOnly =
        marks.get('JsonProperty')?.word('access') === 'WRITE_ONLY' || marks.has('JsonIgnore');
      // Tags in a name may already say what stands for null.
      const isUnwritten =
        isWriteOnly || (suitsJackson && jacksons.length === 0 && !property.name.includes('_'));
      if (doubts.length === 0 && others.length === 0 && !isWriteOnly) return property;
      return {
        ...property,
        aliases: [...(property.aliases ?? []), ...others.filter((each) => !keys.has(each))],
        mayBeAbsent: property.mayBeAbsent || (isUnwritten && isPrimitiveName(property.type.name)),
        warning: doubts.length > 0 ? `${doubts.join(', and ')}; ${NAME_THE_SERIALIZER}` : undefined,
      };
    });

  const leftOut = suitsJackson ? [...unclaimed].map(({ key }) => key) : [];
  return {
    properties: extra ? [...properties, extra] : properties,
    warning:
      leftOut.length > 0
        ? `Jackson also has the keys ${quoted(leftOut)}, which are left out; ${NAME_THE_SERIALIZER}`
        : undefined,
  };
}

/**
 * Whether a type has no annotations, and only public fields, record components, or fields behind getters of their
 * names. All serializers then agree on its keys, which spares a large source two more readings of it.
 */
export function isPlain({ kind, annotations, members }: JavaType): boolean {
  const { fields, methods, constructors } = members;
  const isAnnotated = (member: Member): boolean =>
    member.annotations.size > 0 || member.parameters.some(isAnnotated);
  if (annotations.size > 0 || [fields, methods, constructors].some((each) => each.some(isAnnotated)))
    return false;
  const getters = methods.filter(
    ({ name, parameters }) => parameters.length === 0 && /^(?:get|is)/.test(name),
  );
  if (getters.length === 0)
    return kind === 'record' || fields.every(({ modifiers }) => modifiers.includes('public'));
  return (
    getters.length === fields.length &&
    fields.every(({ name, modifiers }, i) => {
      const getter = getters[i]!;
      const isNamed = /^[a-z]{2}/.test(name) && getter.name === `get${capitalise(name)}`;
      return (
        isNamed &&
        getter.modifiers.join() === 'public' &&
        modifiers.join() === 'private' &&
        returnedBy(getter) === name
      );
    })
  );
}

/** Finds the properties that hold the same value as a declared one: by its field, or else by its key. */
function partnersIn(properties: readonly Property[]): (declared: Property) => readonly Property[] {
  const byKey = new Map(properties.map((each) => [each.key, each]));
  const byName = new Map<string, Property[]>();
  for (const each of properties) byName.set(each.name, [...(byName.get(each.name) ?? []), each]);
  return ({ field, name, key }) =>
    byName.get(field?.name ?? name) ?? (byKey.has(key) ? [byKey.get(key)!] : []);
}
