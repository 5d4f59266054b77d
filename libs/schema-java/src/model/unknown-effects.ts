import type { Layout } from '../properties/layout';
import { isOn, type Marks } from '../resolve/marks';
import { typeInfoOf } from './type-info';

const FOLLOWED = `Adapter Alias AnyGetter AutoDetect BackReference Deserialize Format Getter IdentityInfo IdentityReference
  Ignore IgnoreProperties IgnoreType Include IncludeProperties Naming Property PropertyOrder RawValue Serialize Setter
  SubTypes TypeInfo TypeName Unwrapped Value`;
/** These leave what a plain `ObjectMapper` writes as it is. */
const HARMLESS = `AnySetter ClassDescription Creator EnumDefaultValue Key ManagedReference Merge POJOBuilder
  PropertyDescription RootName View`;
const KNOWN = new Set(`${FOLLOWED} ${HARMLESS}`.split(/\s+/).map((name) => `Json${name}`));
/** Jackson's and Gson's, and those of JSON-B, Moshi and Fastjson. */
const ABOUT_JSON = /^(?:Json|JSON|EnumNaming$)/;
const TIME_CODEC =
  /^(?:Instant|Duration|Year|YearMonth|MonthDay|(?:Local|Offset|Zoned)(?:Date|Time|DateTime))(?:S|Des)erializer$/;
const CODE_ARGUMENTS = ['using', 'contentUsing', 'nullsUsing', 'converter', 'contentConverter'];

export const writesText = (marks: Marks) =>
  ['using', 'contentUsing'].some((name) => marks.get('JsonSerialize')?.word(name) === 'ToStringSerializer');

/** The first argument that hands the value to code that cannot be followed, as `using = Money.class`. */
function customCode(marks: Marks, annotation: string, argumentNames: readonly string[]): string | undefined {
  const mark = marks.get(annotation);
  const name = argumentNames.find((each) => {
    const code = mark?.type(each);
    if (typeof code !== 'string') return code !== undefined;
    const word = mark!.word(each)!;
    return word !== 'None' && word !== 'ToStringSerializer' && !TIME_CODEC.test(word);
  });
  return name && `@${annotation}(${name} = ${mark!.word(name)}.class)`;
}

/** Why the annotations of a property or a class give its value a form that cannot be told from the source. */
export function unknownForm(marks: Marks): string | undefined {
  if (marks.size === 0) return undefined;
  const format = marks.get('JsonFormat');
  const annotation =
    customCode(marks, 'JsonSerialize', [...CODE_ARGUMENTS, 'as', 'contentAs']) ??
    (format?.words('with').includes('WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED')
      ? '@JsonFormat(with = WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)'
      : undefined) ??
    ['JsonAdapter', 'JsonRawValue', 'JsonIdentityReference']
      .filter((name) => isOn(marks, name))
      .map((name) => `@${name}`)[0];
  return annotation && `the form that ${annotation} gives is unknown`;
}

/** Warnings of the annotations that may change the data, and that nothing here follows. */
export function unreadAnnotations(marks: Marks): string[] {
  if (marks.size === 0) return [];
  const unknown = [...marks.keys()].filter((name) => ABOUT_JSON.test(name) && !KNOWN.has(name));
  const reader = unknownForm(marks) ? undefined : customCode(marks, 'JsonDeserialize', CODE_ARGUMENTS);
  return [...unknown.map((name) => `@${name}`), ...(reader ? [reader] : [])].map(
    (annotation) => `${annotation} is not followed; check that the data has the declared keys and forms`,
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
