import type { Annotations, JavaType } from '../parse/declarations';
import type { Property } from '../resolve/inheritance';
import { Unsupported } from '../resolve/unsupported';
import { knownText, stringValue } from './literals';

// As in Jackson, a run of capitals is one word: `userID` is `user_id`.
const snakeCase = (name: string) =>
  name
    .replace(/^_/, '')
    .replace(/(?<=[^A-Z_])[A-Z]/g, '_$&')
    .toLowerCase();
const separated = (separator: string) => (name: string) =>
  name.replace(/(?<=[^A-Z])[A-Z]|(?<=[A-Z]{2})[A-Z](?=[^A-Z])/g, `${separator}$&`).toLowerCase();

const NAMING_STRATEGIES = new Map<string, (name: string) => string>([
  ['SnakeCaseStrategy', snakeCase],
  ['UpperSnakeCaseStrategy', (name) => snakeCase(name).toUpperCase()],
  ['KebabCaseStrategy', separated('-')],
  ['LowerDotCaseStrategy', separated('.')],
  ['LowerCaseStrategy', (name) => name.toLowerCase()],
  ['LowerCamelCaseStrategy', (name) => name],
  ['UpperCamelCaseStrategy', (name) => name.charAt(0).toUpperCase() + name.slice(1)],
]);

/** The name that `@JsonProperty` or Gson's `@SerializedName` gives. */
export function annotatedName(annotations: Annotations, scope: JavaType): string | undefined {
  const [value] = (annotations.get('JsonProperty') ?? annotations.get('SerializedName'))?.get('value') ?? [];
  return (value && stringValue(value, scope)) || undefined;
}

/** A property's key in the data, or nothing if it is kept out of the data. */
export function dataKey(property: Property, lineage: readonly JavaType[]): string | undefined {
  const { annotations, name, owner } = property;
  // Beside @JsonProperty, @JsonIgnore only hides one accessor.
  const ignore = annotations.has('JsonProperty') ? undefined : annotations.get('JsonIgnore');
  if (ignore && ignore.get('value')?.[0] !== 'false') return undefined;
  const key = annotatedName(annotations, owner) ?? namingOf(lineage)(knownText(name, owner));
  const ignored = lineage.some((type) =>
    type.annotations
      .get('JsonIgnoreProperties')
      ?.get('value')
      ?.some((each) => stringValue(each, type) === key),
  );
  return ignored ? undefined : key;
}

function namingOf(lineage: readonly JavaType[]): (name: string) => string {
  const naming = lineage.find((type) => type.annotations.has('JsonNaming'))?.annotations.get('JsonNaming');
  const strategy = naming?.get('value')?.[0]?.split('.').at(-2);
  if (strategy === undefined) return (name) => name;
  const known = NAMING_STRATEGIES.get(strategy);
  if (known) return known;
  throw new Unsupported(`the keys that ${strategy} gives are unknown; name them with @JsonProperty`);
}
