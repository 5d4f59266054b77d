import {
  isStatic,
  NO_ANNOTATIONS,
  type Annotations,
  type Arguments,
  type JavaType,
  type Member,
  type Members,
} from '../parse/declarations';
import { Mark } from '../resolve/marks';
import type { NameResolver } from '../resolve/name-resolver';
import { capitalise } from './property';

/** Lombok repeats these on a field's setter, which ties the field to the setter's property. */
const COPIED_TO_SETTER =
  /^Json(?:Alias|Deserialize|Format|Ignore|IgnoreProperties|Property|Setter|SubTypes|TypeInfo|Unwrapped|View)$/;
const VISIBILITIES = ['public', 'protected', 'private'];

/** A type's instance fields and methods, as they are once Lombok has run. */
export function instanceMembers(type: JavaType, names: NameResolver): Pick<Members, 'fields' | 'methods'> {
  const fields = type.members.fields.filter((field) => !isStatic(field));
  const methods = type.members.methods.filter((method) => !isStatic(method));
  const written = new Set(
    methods.map(({ name, parameters }) => `${name.toLowerCase()}/${parameters.length}`),
  );
  const markOf = (name: string, field?: Member) => {
    const values = field?.annotations.get(name) ?? type.annotations.get(name);
    return values && new Mark(values, type, names);
  };
  const isValue = type.annotations.has('Value');
  const isData = type.annotations.has('Data');

  for (const field of fields) {
    const [getter, setter] = [markOf('Getter', field), markOf('Setter', field)];
    if (!(getter || setter || isData || isValue) || field.name.startsWith('$')) continue;
    const prefixes = [markOf('Accessors', field), markOf('Accessors')].find((each) => each?.has('prefix'));
    const name = withoutPrefix(field.name, prefixes?.texts('prefix') ?? []);
    if (name === undefined) continue;
    const fluent = markOf('Accessors', field)?.constant('fluent') ?? markOf('Accessors')?.constant('fluent');
    const isFlag = field.type.name === 'boolean';
    const stem = isFlag && /^is\P{Ll}/u.test(name) ? name.slice(2) : capitalise(name);

    const add = (
      mark: Mark | undefined,
      spellings: string[],
      method: Pick<Member, 'parameters' | 'annotations' | 'code'>,
    ) => {
      const level = mark?.word()?.toLowerCase() ?? 'public';
      const candidates = fluent ? [name] : spellings;
      const taken = candidates.some((each) =>
        written.has(`${each.toLowerCase()}/${method.parameters.length}`),
      );
      if (level !== 'none' && !taken)
        methods.push({ ...field, ...method, name: candidates[0]!, modifiers: [level] });
    };
    if (getter || isData || isValue) {
      add(getter, isFlag ? [`is${stem}`, `get${stem}`, `get${name}`] : [`get${stem}`], {
        parameters: [],
        annotations: onMethod(field.annotations.get('Getter')),
        code: `{ return ${field.name}; }`,
      });
    }
    if ((setter || isData) && !field.modifiers.includes('final')) {
      const copied = [...field.annotations].filter(([annotation]) => COPIED_TO_SETTER.test(annotation));
      add(setter, [`set${stem}`, `set${name}`], {
        parameters: [field],
        annotations: new Map([...copied, ...onMethod(field.annotations.get('Setter'))]),
        code: undefined,
      });
    }
  }

  const level = markOf('FieldDefaults')?.word('level')?.toLowerCase() ?? (isValue ? 'private' : undefined);
  const withLevel = (field: Member) =>
    level &&
    !field.annotations.has('PackagePrivate') &&
    !field.modifiers.some((word) => VISIBILITIES.includes(word))
      ? { ...field, modifiers: [...field.modifiers, level] }
      : field;
  return { fields: fields.map(withLevel), methods };
}

/** A field that has none of the prefixes gets no accessors. */
function withoutPrefix(name: string, prefixes: readonly string[]): string | undefined {
  if (prefixes.length === 0) return name;
  const prefix = prefixes.find(
    (each) =>
      name.startsWith(each) && !(/\p{L}$/u.test(each) && /^(?:\p{Ll}|$)/u.test(name.slice(each.length))),
  );
  if (prefix === undefined) return undefined;
  return prefix ? name.charAt(prefix.length).toLowerCase() + name.slice(prefix.length + 1) : name;
}

/** The annotations in `onMethod_ = @A`, or in its older spelling `onMethod = @__(@A)`. */
function onMethod(
  values: Arguments | undefined,
  argument = values?.has('onMethod') ? 'onMethod' : 'onMethod_',
): Annotations {
  const given = values?.get(argument)?.filter((value) => typeof value !== 'string');
  if (!given) return NO_ANNOTATIONS;
  return new Map(given.flatMap((each) => [...(each.has('__') ? onMethod(each.get('__'), 'value') : each)]));
}
