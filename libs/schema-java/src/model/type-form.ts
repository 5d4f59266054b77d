import { isAbstract } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import { isPrimitiveName, LIBRARY_TYPES } from '../resolve/library-types';
import { isOn, NO_MARKS, type Marks } from '../resolve/marks';
import { ANY_TYPE, nameOfTarget, type ResolvedType } from '../resolve/name-resolver';
import { Unsupported } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER } from '../serializer';
import { dateForm, taggedDateForm } from './date-forms';
import { carried, carriedOrDeclared, type Form, type FieldUse } from './form';
import { byPosition, enumForm, scalarForm } from './scalar-forms';
import { typeInfoOf } from './type-info';
import { unknownClassForm, unknownForm, writesText } from './unknown-effects';

const NOT_NULL = ['NotNull', 'NonNull', 'Nonnull', 'NotBlank', 'NotEmpty'];
const STRANGE_TO_GSON = /^(?:java\.util\.(?:Optional|TimeZone)|java\.time\.(?:Period|Zone)|com\.fasterxml)/;
const NULLABLE = ['Nullable', 'CheckForNull'];
/** `onProperty`: the annotations of the property itself, which say with those on the type whether it may be null. */
export function formOf(type: ResolvedType, use: FieldUse, onProperty: Marks = NO_MARKS): Form {
  const bare = bareForm(type, use);
  const name = nameOfTarget(type.target);
  const nullable = bare.type.endsWith('?') || bare.type === 'json' ? bare.type : `${bare.type}?`;
  if (name.startsWith('java.util.Optional')) return { ...bare, type: nullable, wrapsNull: true };
  return !isPrimitiveName(name) && mayBeNull(type, onProperty, use) ? { ...bare, type: nullable } : bare;
}

function mayBeNull({ annotations }: ResolvedType, onProperty: Marks, { nullMarked }: FieldUse): boolean {
  if (annotations.size + onProperty.size === 0) return !nullMarked;
  const find = (name: string) => onProperty.get(name) ?? annotations.get(name);
  if (NULLABLE.some(find)) return true;
  // With `groups` or `when`, the constraint holds only sometimes.
  return !nullMarked && !NOT_NULL.map(find).some((each) => each && !each.has('groups') && !each.has('when'));
}

function bareForm(resolved: ResolvedType, use: FieldUse): Form {
  const { target, arguments: typeArguments } = resolved;
  const { declarer, marks } = use;
  const { serializer } = declarer;
  const asText = marks.size > 0 && writesText(marks);
  if (typeof target !== 'string') {
    const layout = declarer.layoutOf(target, typeArguments);
    const reason = asText ? 'what toString() gives is unknown' : unknownClassForm(layout, marks);
    const known = () => (target.kind === 'enum' ? enumForm(layout, use) : classForm(layout, use));
    return reason ? carriedOrDeclared(reason, use, asText ? 'string' : 'json', known) : known();
  }

  const library = LIBRARY_TYPES.get(target);
  if (!library) {
    const reason = `${target} is neither in the source nor a supported library type`;
    if (serializer) return asText ? { type: 'string' } : carried(reason);
    throw new Unsupported(`${reason}; import it, add its source, or ignore the field`);
  }
  if (serializer === 'gson' && STRANGE_TO_GSON.test(target)) {
    return carried(`Gson has no form of its own for ${target}`);
  }
  const isOneValue =
    library.shape === 'date' ||
    library.shape === 'enum' ||
    (library.shape === 'scalar' && library.type !== 'json');
  if (serializer && isOneValue && typeInfoOf(marks))
    return carried('@JsonTypeInfo may put a type id around it');
  switch (library.shape) {
    case 'scalar': {
      const form = { type: library.type, tags: library.checks, primitive: library.primitive };
      // Only toString() changes how Jackson writes an AtomicLong or an OptionalInt.
      return target.startsWith('java.util.') && !asText ? form : scalarForm(form, asText, use);
    }
    case 'date':
      if (use.taggedName) return taggedDateForm(library.kind, use.taggedName);
      if (!serializer || !asText) return dateForm(library.kind, marks.get('JsonFormat'), serializer);
      return library.kind === 'LocalDate' ? dateForm('LocalDate', undefined, 'spring') : { type: 'string' };
    case 'enum':
      declarer.declareLibraryEnum(target, library.members);
      return byPosition(target, marks, use) ?? { type: target };
    default:
      return containerForm(library.shape, resolved, use);
  }
}

function containerForm(
  shape: 'list' | 'map' | 'optional',
  { target, arguments: typeArguments }: ResolvedType,
  use: FieldUse,
): Form {
  const {
    marks,
    declarer: { serializer },
  } = use;
  const last = typeArguments.at(-1) ?? ANY_TYPE;
  const isBinary = target === '[]' && (last.target === 'byte' || last.target === 'char');
  // Jackson writes a byte[] as Base64 text, and a char[] as text.
  if (isBinary && serializer !== 'gson') return { type: 'string' };
  if (
    serializer &&
    shape !== 'optional' &&
    marks.get('JsonSerialize')?.word('using') === 'ToStringSerializer'
  )
    return { type: 'string' };
  // An array of primitives is written without a look at the annotations.
  const item = {
    ...formOf(last, isPrimitiveName(nameOfTarget(last.target)) ? { ...use, marks: NO_MARKS } : use),
    primitive: undefined,
    wrapsNull: undefined,
  };
  if (shape === 'optional') return item;
  if (shape === 'list') return { ...item, type: `${item.type}[]` };
  if (!serializer) checkKey(typeArguments[0] ?? ANY_TYPE, use);
  return { ...item, type: `Record<${item.type}>` };
}

function classForm(layout: Layout, use: FieldUse): Form {
  const { declarer, unwrapping = [] } = use;
  const { type, value, collection } = layout;
  if (unwrapping.includes(type)) return { type: 'json' };
  const inside = { ...use, unwrapping: [...unwrapping, type] };
  if (value) {
    const wrapped = declarer.names.resolve(value.type, value.owner.type, value.owner.bindings);
    // The holder's annotations say how the value is written, and those beside @JsonValue only with what code.
    const reason = writesText(value.marks) ? 'what toString() gives is unknown' : unknownForm(value.marks);
    const declared = () => formOf(wrapped, inside);
    const form = reason ? carriedOrDeclared(reason, use, 'json', declared) : declared();
    return { ...form, primitive: undefined, wrapsNull: form.type.endsWith('?') || undefined };
  }
  if (collection) return bareForm(collection, inside);

  const record = () => ({ type: declarer.declareRecord(layout, use.usage) });
  if (layout.marks.has('JsonIdentityInfo') || use.marks.has('JsonIdentityInfo')) {
    return carriedOrDeclared('@JsonIdentityInfo writes an object or only its id', use, 'json', record);
  }
  if (isOn(layout.marks, 'JsonIgnoreType'))
    return { ...record(), warning: `Jackson does not write a @JsonIgnoreType; ${NAME_THE_SERIALIZER}` };
  if (!declarer.serializer || !isAbstract(type) || layout.problem) return record();
  const subtypes = declarer.subtypesOf(layout);
  if (subtypes.length === 0 && layout.properties.length === 0)
    return carried(`the source has no class for ${type.name}`);
  const odd = subtypes.find((each) => each.type.kind === 'enum' || each.value || unknownClassForm(each));
  return odd ? carried(`${odd.type.name} is not written as an object of its properties`) : record();
}

function checkKey({ target }: ResolvedType, { declarer }: FieldUse): void {
  if (typeof target !== 'string' && declarer.layoutOf(target, []).value) return;
  const shape = typeof target === 'string' ? LIBRARY_TYPES.get(target)?.shape : target.kind;
  if (shape === 'scalar' || shape === 'date' || shape === 'enum') return;
  throw new Unsupported(`a map's keys must be text, numbers or enums, not ${nameOfTarget(target)}`);
}
