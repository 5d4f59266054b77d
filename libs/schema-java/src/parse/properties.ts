import {
  isStatic,
  type Annotations,
  type DeclaredProperty,
  type JavaType,
  type Member,
  type Members,
} from './declarations';

type Owner = Pick<JavaType, 'kind' | 'annotations'>;

const LOMBOK_ACCESSORS = ['Data', 'Value', 'Getter', 'Setter'];

/**
 * The data that one type declares: its instance fields, and bean properties that have no field of their name.
 * Annotations on a property's accessors and constructor parameters count as its own.
 */
export function declaredProperties(type: Owner, members: Members): DeclaredProperty[] {
  const methods = members.methods.filter((method) => !isStatic(method));
  const getters = accessors(methods, /^(?:get|is)(?=[^a-z])/, 0);
  const setters = accessors(methods, /^set(?=[^a-z])/, 1);
  const unclaimed = new Map(getters);
  for (const field of members.fields) unclaimed.delete(capitalise(field.name));

  const annotatedAccessors = [
    ...members.constructors.flatMap(({ parameters }) => parameters),
    ...methods.filter(({ parameters }) => parameters.length === 0),
  ].filter(({ annotations }) => annotations.size > 0);

  const properties: DeclaredProperty[] = [];
  for (const field of members.fields) {
    if (isStatic(field)) continue;
    const own = capitalise(field.name);
    const hasAccessor = getters.has(own) || setters.has(own);
    const other = hasAccessor
      ? undefined
      : [...unclaimed].find(([, get]) => returnedField(get) === field.name)?.[0];
    if (other !== undefined) unclaimed.delete(other);
    if (field.modifiers.includes('transient')) continue;
    const stem = other ?? own;
    const sameName = annotatedAccessors.filter(({ name }) => name === field.name);
    properties.push({
      name: other !== undefined && isBackingField(field, other, type) ? decapitalise(other) : field.name,
      type: field.type,
      annotations: merge([...sameName, setters.get(stem), getters.get(stem), field]),
      line: field.line,
    });
  }

  for (const [stem, getter] of unclaimed) {
    const setter = setters.get(stem);
    const isData =
      setter ?? (getter.annotations.has('JsonProperty') || (type.kind === 'interface' && !getter.code));
    if (isData)
      properties.push({
        name: decapitalise(stem),
        type: getter.type,
        annotations: merge([setter, getter]),
        line: getter.line,
      });
  }
  return properties;
}

/** The field that a method does nothing but return. */
export const returnedField = (method: Member) =>
  /^\{\s*return\s+(?:this\.)?([^\s;.()]+)\s*;\s*\}$/.exec(method.code ?? '')?.[1];

/** Whether the field only backs a property, as `mName` does `getName()`. Tags after the name keep it in use. */
const isBackingField = (field: Member, stem: string, type: Owner) =>
  type.kind === 'class' &&
  !field.modifiers.includes('public') &&
  !/[^_]_[^_]/.test(field.name.replace(/^m_/, '')) &&
  !LOMBOK_ACCESSORS.some((name) => type.annotations.has(name) || field.annotations.has(name)) &&
  field.name.toLowerCase() !== stem.toLowerCase();

function accessors(methods: readonly Member[], prefix: RegExp, arity: number): Map<string, Member> {
  const found = methods.filter(({ name, parameters }) => parameters.length === arity && prefix.test(name));
  return new Map(found.map((method) => [method.name.replace(prefix, ''), method]));
}

function merge(members: readonly (Member | undefined)[]): Annotations {
  const annotated = members.filter((member) => member?.annotations.size);
  if (annotated.length === 0) return members.at(-1)!.annotations;
  return new Map(annotated.flatMap((member) => [...member!.annotations]));
}

const capitalise = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

// JavaBeans leaves `getURL` as `URL`.
const decapitalise = (stem: string) =>
  /^[A-Z]{2}/.test(stem) ? stem : stem.charAt(0).toLowerCase() + stem.slice(1);
