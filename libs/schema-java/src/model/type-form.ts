import { isAbstract, type JavaType } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import { isPrimitiveName, LIBRARY_TYPES, rangeOf } from '../resolve/library-types';
import { mergeMarks, type Marks } from '../resolve/marks';
import { ANY_TYPE, nameOfTarget, type ResolvedType } from '../resolve/name-resolver';
import { attempt, Unsupported } from '../resolve/unsupported';
import type { Annotations } from '../parse/declarations';
import { NAME_THE_SERIALIZER } from '../serializer';
import { dateForm, taggedDateForm } from './date-forms';
import { carried, type Declarer, type Form, type Usage } from './form';
import { typeInfoOf } from './type-info';
import { unknownForm, writesText } from './unknown-effects';

/** What a property says about its value, through any depth of lists and maps. */
export interface Site {
  readonly declarer: Declarer;
  readonly marks: Marks;
  /** Unannotated references are not null. */
  readonly nullMarked: boolean;
  /** Its name and key, if they have a date tag. */
  readonly taggedName?: string;
  readonly usage?: Usage;
  /** The classes being replaced by what they wrap, one of which may wrap itself. */
  readonly unwrapping?: readonly JavaType[];
}

const NOT_NULL = ['NotNull', 'NonNull', 'Nonnull', 'NotBlank', 'NotEmpty'];
const NULLABLE = ['Nullable', 'CheckForNull'];
const NUMBER_CHECKS: Readonly<Record<string, string>> = {
  int32: `checkWhole_${rangeOf(32n)}`,
  int64: `checkWhole_${rangeOf(64n)}`,
  float64: 'checkNumber',
  decimal: 'checkNumber',
};

/** `own` are the annotations that say whether it may be null, beside those on the type. */
export function formOf(type: ResolvedType, site: Site, own: Marks | Annotations = type.annotations): Form {
  const bare = bareForm(type, site);
  const name = nameOfTarget(type.target);
  const annotations =
    own === type.annotations || type.annotations.size === 0
      ? own
      : new Map<string, { has(name: string): boolean }>([...type.annotations, ...own]);
  const isOptional = name.startsWith('java.util.Optional');
  const nullable = isOptional || (!isPrimitiveName(name) && mayBeNull(annotations, site.nullMarked));
  if (!nullable || bare.type.endsWith('?') || bare.type === 'json')
    return isOptional ? { ...bare, wrapsNull: true } : bare;
  return { ...bare, type: `${bare.type}?`, ...(isOptional && { wrapsNull: true }) };
}

function mayBeNull(
  annotations: ReadonlyMap<string, { has(name: string): boolean }>,
  nullMarked: boolean,
): boolean {
  if (annotations.size === 0) return !nullMarked;
  if (NULLABLE.some((name) => annotations.has(name))) return true;
  // With `groups` or `when`, the constraint holds only sometimes.
  const constraints = NOT_NULL.map((name) => annotations.get(name));
  return !nullMarked && !constraints.some((each) => each && !each.has('groups') && !each.has('when'));
}

function bareForm({ target, arguments: typeArguments }: ResolvedType, site: Site): Form {
  const { declarer, marks } = site;
  const { serializer } = declarer;
  const asText = marks.size > 0 && writesText(marks);
  if (typeof target !== 'string') {
    if (asText)
      return unknown('what toString() gives is unknown', site, 'string', () =>
        bareForm({ ...ANY_TYPE, target, arguments: typeArguments }, { ...site, marks: new Map() }),
      );
    const layout = declarer.layoutOf(target, typeArguments);
    const reason = unknownClassForm(layout, marks);
    const known = () => (target.kind === 'enum' ? enumForm(layout, site) : classForm(layout, site));
    return reason ? unknown(reason, site, 'json', known) : known();
  }

  const library = LIBRARY_TYPES.get(target);
  if (!library) {
    const reason = `${target} is neither in the source nor a supported library type`;
    if (serializer) return asText ? { type: 'string' } : carried(reason);
    throw new Unsupported(`${reason}; import it, add its source, or ignore the field`);
  }
  if (serializer === 'gson' && /^(?:java\.util\.Optional|com\.fasterxml)/.test(target)) {
    return carried(`Gson has no form of its own for ${target}`);
  }
  switch (library.shape) {
    case 'scalar':
      return scalarForm(
        { type: library.type, tags: library.checks, primitive: library.primitive },
        asText,
        site,
      );
    case 'date':
      if (site.taggedName) return taggedDateForm(library.kind, site.taggedName);
      if (!serializer || !asText) return dateForm(library.kind, marks.get('JsonFormat'), serializer);
      return library.kind === 'LocalDate' ? dateForm('LocalDate', undefined, 'spring') : { type: 'string' };
    case 'enum':
      declarer.declareLibraryEnum(target, library.members);
      return byPosition(target, marks, site) ?? { type: target };
  }

  const last = typeArguments.at(-1) ?? ANY_TYPE;
  const isBinary = target === '[]' && (last.target === 'byte' || last.target === 'char');
  // Jackson writes a byte[] as Base64 text, and a char[] as text.
  if (isBinary && serializer !== 'gson') return { type: 'string' };
  if (
    serializer &&
    library.shape !== 'optional' &&
    marks.get('JsonSerialize')?.word('using') === 'ToStringSerializer'
  )
    return { type: 'string' };
  const item = { ...formOf(last, site), primitive: undefined, wrapsNull: undefined };
  if (library.shape === 'optional') return item;
  if (library.shape === 'list') return { ...item, type: `${item.type}[]` };
  if (!serializer) checkKey(typeArguments[0] ?? ANY_TYPE);
  return { ...item, type: `Record<${item.type}>` };
}

/** With a serializer, a value of an unknown form is carried; without one, it keeps the declared form. */
export function unknown(reason: string, { declarer }: Site, type: string, declared: () => Form): Form {
  return declarer.serializer
    ? carried(reason, type)
    : { ...declared(), warning: `${reason}, so the declared type is assumed` };
}

function scalarForm(form: Form, asText: boolean, { declarer, marks }: Site): Form {
  const shape = asText ? 'STRING' : marks.get('JsonFormat')?.word('shape');
  if (shape === undefined) return form;
  let shaped: Form | undefined;
  if (form.type === 'boolean' && shape === 'STRING')
    shaped = { type: 'string', tags: 'asBoolean_true_false' };
  else if (form.type === 'boolean' && shape.startsWith('NUMBER'))
    shaped = { type: 'int32', tags: 'asBoolean_1_0' };
  else if (shape === 'STRING' && Object.hasOwn(NUMBER_CHECKS, form.type)) {
    const tags = form.tags?.startsWith('checkMin')
      ? `checkWhole_${form.tags}`
      : (form.tags ?? NUMBER_CHECKS[form.type]);
    shaped = { type: 'string', tags };
  }
  if (!shaped || declarer.serializer) return shaped ?? form;
  const written = shaped.type === 'string' ? 'text' : 'a number';
  return { ...form, lenient: true, warning: `Jackson writes it as ${written}; ${NAME_THE_SERIALIZER}` };
}

function byPosition(name: string, marks: Marks, { declarer }: Site): Form | undefined {
  const shape = marks.get('JsonFormat')?.word('shape');
  if (!shape?.startsWith('NUMBER') && shape !== 'ARRAY') return undefined;
  if (declarer.serializer) return { type: 'int32', heldEnum: { name, style: '' } };
  return { type: name, warning: `Jackson writes its position; ${NAME_THE_SERIALIZER}` };
}

function enumForm({ type, marks }: Layout, site: Site): Form {
  return attempt<Form>(
    () => {
      const { heldAs } = site.declarer.declareEnum(type);
      if (heldAs) return { type: heldAs, heldEnum: { name: type.name, style: '_code' } };
      return byPosition(type.name, mergeMarks([site.marks, marks]), site) ?? { type: type.name };
    },
    (problem) => {
      if (site.declarer.serializer) return carried(problem);
      throw new Unsupported(problem);
    },
  );
}

/** Why a class is not written as an object of its properties, in a way that nothing here follows. */
export function unknownClassForm({ type, marks, value }: Layout, onProperty?: Marks): string | undefined {
  const info = typeInfoOf(marks, onProperty);
  if (info && (info.place === 'unknown' || value || type.kind === 'enum'))
    return 'the form that this @JsonTypeInfo gives is not followed';
  const shape = (onProperty?.get('JsonFormat') ?? marks.get('JsonFormat'))?.word('shape');
  if (!value && shape === (type.kind === 'enum' ? 'OBJECT' : 'ARRAY'))
    return `the form that @JsonFormat's shape ${shape} gives is not followed`;
  return writesText(marks) ? 'what toString() gives is unknown' : unknownForm(marks);
}

function classForm(layout: Layout, site: Site): Form {
  const { declarer, unwrapping = [] } = site;
  const { type, value, collection } = layout;
  if (unwrapping.includes(type)) return { type: 'json' };
  const inside = { ...site, unwrapping: [...unwrapping, type] };
  if (value) {
    const wrapped = declarer.names.resolve(value.type, value.owner.type, value.owner.bindings);
    const form = formOf(wrapped, { ...inside, marks: mergeMarks([site.marks, value.marks]) });
    return { ...form, primitive: undefined, wrapsNull: form.type.endsWith('?') || undefined };
  }
  if (collection) return bareForm(collection, inside);

  const record = () => ({ type: declarer.declareRecord(layout, site.usage) });
  if (layout.marks.has('JsonIdentityInfo') || site.marks.has('JsonIdentityInfo')) {
    return unknown('@JsonIdentityInfo writes an object or only its id', site, 'json', record);
  }
  if (!declarer.serializer || !isAbstract(type) || layout.problem) return record();
  const subtypes = declarer.subtypesOf(layout);
  if (subtypes.length === 0 && layout.properties.length === 0)
    return carried(`the source has no class for ${type.name}`);
  const odd = subtypes.find((each) => each.type.kind === 'enum' || each.value || unknownClassForm(each));
  return odd ? carried(`${odd.type.name} is not written as an object of its properties`) : record();
}

function checkKey({ target }: ResolvedType): void {
  const shape = typeof target === 'string' ? LIBRARY_TYPES.get(target)?.shape : target.kind;
  if (shape === 'scalar' || shape === 'date' || shape === 'enum') return;
  throw new Unsupported(`a map's keys must be text, numbers or enums, not ${nameOfTarget(target)}`);
}
