import { isStatic, type Annotations, type JavaType, type Method, type Variable } from '../parse/declarations';

const LOMBOK_ACCESSORS = ['Data', 'Value', 'Getter', 'Setter'];

/**
 * The data that one type declares: its instance fields, and bean properties that have no field of their name.
 * Annotations on a property's accessors and constructor parameters count as its own.
 */
export function declaredProperties(type: JavaType): Variable[] {
  const methods = type.methods.filter((method) => !isStatic(method));
  const getters = accessors(methods, /^(?:get|is)(?=[^a-z])/, 0);
  const setters = accessors(methods, /^set(?=[^a-z])/, 1);
  const unclaimed = new Map(getters);
  for (const field of type.fields) unclaimed.delete(capitalise(field.name));

  const properties: Variable[] = [];
  for (const field of type.fields) {
    if (isStatic(field)) continue;
    const own = capitalise(field.name);
    const hasAccessor = getters.has(own) || setters.has(own);
    const other = hasAccessor
      ? undefined
      : [...unclaimed].find(([, get]) => returnedField(get) === field.name)?.[0];
    if (other !== undefined) unclaimed.delete(other);
    if (field.modifiers.includes('transient')) continue;
    const stem = other ?? own;
    const sameName = methods.filter(({ name, parameters }) => name === field.name && parameters.length === 0);
    const parameters = type.constructors.flatMap((each) =>
      each.parameters.filter(({ name }) => name === field.name),
    );
    properties.push({
      ...field,
      name: other !== undefined && isBackingField(field, other, type) ? decapitalise(other) : field.name,
      annotations: merge([...parameters, ...sameName, setters.get(stem), getters.get(stem), field]),
    });
  }

  for (const [stem, getter] of unclaimed) {
    const setter = setters.get(stem);
    const isData =
      setter ?? (getter.annotations.has('JsonProperty') || (type.kind === 'interface' && !getter.body));
    if (isData)
      properties.push({ ...getter, name: decapitalise(stem), annotations: merge([setter, getter]) });
  }
  return properties;
}

/** The field that a method does nothing but return. */
export const returnedField = (method: Method) =>
  /^\{\s*return\s+(?:this\.)?([^\s;.()]+)\s*;\s*\}$/.exec(method.body ?? '')?.[1];

/** Whether the field only backs a property, as `mName` does `getName()`. Tags after the name keep it in use. */
const isBackingField = (field: Variable, stem: string, type: JavaType) =>
  type.kind === 'class' &&
  !field.modifiers.includes('public') &&
  !/[^_]_[^_]/.test(field.name.replace(/^m_/, '')) &&
  !LOMBOK_ACCESSORS.some((name) => type.annotations.has(name) || field.annotations.has(name)) &&
  field.name.toLowerCase() !== stem.toLowerCase();

function accessors(methods: readonly Method[], prefix: RegExp, arity: number): Map<string, Method> {
  const found = methods.filter(({ name, parameters }) => parameters.length === arity && prefix.test(name));
  return new Map(found.map((method) => [method.name.replace(prefix, ''), method]));
}

function merge(members: readonly (Variable | undefined)[]): Annotations {
  const annotated = members.filter((member) => member?.annotations.size);
  if (annotated.length === 0) return members.at(-1)!.annotations;
  return new Map(annotated.flatMap((member) => [...member!.annotations]));
}

const capitalise = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);

// JavaBeans leaves `getURL` as `URL`.
const decapitalise = (stem: string) =>
  /^[A-Z]{2}/.test(stem) ? stem : stem.charAt(0).toLowerCase() + stem.slice(1);
