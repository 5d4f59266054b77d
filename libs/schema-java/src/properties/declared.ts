import { isStatic, returnedBy, type JavaType, type Member } from '../parse/declarations';
import { knownText } from '../resolve/constants';
import type { Lineage } from '../resolve/lineage';
import { isOn, marksOf, mergeMarks, type Marks } from '../resolve/marks';
import type { NameResolver } from '../resolve/name-resolver';
import { derivedKey, exposureOf } from './naming';
import { capitalise, keysOrProblem, type Property } from './property';

const LOMBOK_ACCESSORS = ['Data', 'Value', 'Getter', 'Setter'];
const NAMING_ANNOTATIONS = ['JsonProperty', 'JsonGetter', 'JsonSetter', 'SerializedName'];

interface Declaration {
  readonly name: string;
  /** The field, or else the getter. */
  readonly member: Member;
  readonly field?: Member;
  /** The members whose annotations count as its own, the weightiest first. */
  readonly annotated: readonly (Member | undefined)[];
  readonly computed?: boolean;
}

/** The data of a type as its source declares it, whichever serializer writes it: fields, and bean properties. */
export function declaredProperties(holder: Lineage, names: NameResolver): Property[] {
  const properties = new Map<string, Property>();
  for (const owner of holder.chain) {
    for (const { name, member, field, annotated, computed } of declarationsOf(owner.type)) {
      const own = annotated.flatMap((each) =>
        each?.annotations.size ? [marksOf(each.annotations, owner.type, names)] : [],
      );
      // An overriding accessor keeps the annotations of what it overrides.
      const inherited = properties.get(name);
      const marks = mergeMarks(inherited ? [...own, inherited.marks] : own);
      const { key, aliases, problem } = keysOrProblem(name, () => ({
        key: annotatedName(marks) ?? derivedKey(knownText(name, owner.type), holder.marks),
        aliases:
          marks.size === 0
            ? undefined
            : [
                ...(marks.get('JsonAlias')?.texts() ?? []),
                ...(marks.get('SerializedName')?.texts('alternate') ?? []),
              ],
      }));
      const mayBeAbsent = computed && !marks.has('JsonProperty');
      properties.set(name, {
        name,
        key,
        aliases,
        problem,
        type: member.type,
        marks,
        owner,
        line: member.line,
        holder,
        field,
        mayBeAbsent,
      });
    }
  }
  const ignoring = holder.chain
    .map(({ marks }) => marks)
    .filter((marks) => marks.has('JsonIgnoreProperties'));
  return [...properties.values()].flatMap((property) => {
    // Beside @JsonProperty, @JsonIgnore only hides one accessor.
    if (isOn(property.marks, 'JsonIgnore') && !property.marks.has('JsonProperty')) return [];
    const exposures = ignoring.map((marks) => exposureOf(property.key, marks));
    if (exposures.includes('none') || exposures.includes('read')) return [];
    return exposures.includes('written') ? { ...property, mayBeAbsent: true } : property;
  });
}

/** The name that an annotation of Jackson's or Gson's gives. */
export const annotatedName = (marks: Marks): string | undefined =>
  marks.size === 0 ? undefined : NAMING_ANNOTATIONS.map((name) => marks.get(name)?.text()).find(Boolean);

/** A type's own instance fields, and its bean properties that have no field of their name. */
function declarationsOf(type: JavaType): Declaration[] {
  const { members } = type;
  const methods = members.methods.filter((method) => !isStatic(method));
  const getters = accessors(methods, /^(?:get|is)(?=[^a-z])/, 0);
  const setters = accessors(methods, /^set(?=[^a-z])/, 1);
  const unclaimed = new Map(getters);
  for (const field of members.fields) unclaimed.delete(capitalise(field.name));

  const annotatedAccessors = [
    ...members.constructors.flatMap(({ parameters }) => parameters),
    ...methods.filter(({ parameters }) => parameters.length === 0),
  ].filter(({ annotations }) => annotations.size > 0);

  const declarations: Declaration[] = [];
  for (const field of members.fields) {
    if (isStatic(field)) continue;
    const own = capitalise(field.name);
    const hasAccessor = getters.has(own) || setters.has(own);
    const other = hasAccessor
      ? undefined
      : [...unclaimed].find(([, get]) => returnedBy(get) === field.name)?.[0];
    if (other !== undefined) unclaimed.delete(other);
    if (field.modifiers.includes('transient')) continue;
    const stem = other ?? own;
    const sameName = annotatedAccessors.filter(({ name }) => name === field.name);
    declarations.push({
      name: other !== undefined && isBackingField(field, other, type) ? decapitalise(other) : field.name,
      member: field,
      field,
      annotated: [field, getters.get(stem), setters.get(stem), ...sameName.reverse()],
    });
  }

  for (const [stem, getter] of unclaimed) {
    const setter = setters.get(stem);
    const isStored = setter !== undefined || (type.kind === 'interface' && !getter.code);
    if (isStored || getter.annotations.has('JsonProperty') || getter.annotations.has('JsonGetter')) {
      declarations.push({
        name: decapitalise(stem),
        member: getter,
        annotated: [getter, setter],
        computed: !isStored,
      });
    }
  }
  return declarations;
}

/** Whether the field only backs a property, as `mName` does `getName()`. Tags after the name keep it in use. */
const isBackingField = (field: Member, stem: string, type: JavaType) =>
  type.kind === 'class' &&
  !field.modifiers.includes('public') &&
  !/[^_]_[^_]/.test(field.name.replace(/^m_/, '')) &&
  !LOMBOK_ACCESSORS.some((name) => type.annotations.has(name) || field.annotations.has(name)) &&
  field.name.toLowerCase() !== stem.toLowerCase();

function accessors(methods: readonly Member[], prefix: RegExp, arity: number): Map<string, Member> {
  const found = methods.filter(({ name, parameters }) => parameters.length === arity && prefix.test(name));
  return new Map(found.map((method) => [method.name.replace(prefix, ''), method]));
}

// JavaBeans leaves `getURL` as `URL`.
const decapitalise = (stem: string) =>
  /^[A-Z]{2}/.test(stem) ? stem : stem.charAt(0).toLowerCase() + stem.slice(1);
