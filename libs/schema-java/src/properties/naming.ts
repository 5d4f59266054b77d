import type { Marks } from '../resolve/marks';
import { Unsupported } from '../resolve/unsupported';
import { capitalise } from './property';

// As in Jackson, a run of capitals is one word: `userID` is `user_id`.
const snakeCase = (name: string) =>
  name
    .replace(/^_/, '')
    .replace(/(?<=[^\p{Lu}_])\p{Lu}/gu, '_$&')
    .toLowerCase();
const separated = (separator: string) => (name: string) =>
  name.replace(/(?<=\P{Lu})\p{Lu}|(?<=\p{Lu})\p{Lu}(?=\P{Lu})/gu, `${separator}$&`).toLowerCase();

const NAMING_STRATEGIES = new Map<string, (name: string) => string>([
  ['SnakeCaseStrategy', snakeCase],
  ['LowerCaseWithUnderscoresStrategy', snakeCase],
  ['UpperSnakeCaseStrategy', (name) => snakeCase(name).toUpperCase()],
  ['KebabCaseStrategy', separated('-')],
  ['LowerDotCaseStrategy', separated('.')],
  ['LowerCaseStrategy', (name) => name.toLowerCase()],
  ['LowerCamelCaseStrategy', (name) => name],
  ['PropertyNamingStrategy', (name) => name],
  ['UpperCamelCaseStrategy', capitalise],
]);

/** The key of a property that no annotation names, under its type's `@JsonNaming`. */
export function derivedKey(name: string, typeMarks: Marks): string {
  const strategy = typeMarks.get('JsonNaming')?.word();
  if (strategy === undefined) return name;
  const known = NAMING_STRATEGIES.get(strategy);
  if (known) return known(name);
  throw new Unsupported(`the keys that ${strategy} gives are unknown; name them with @JsonProperty`);
}

/** What `@JsonIgnoreProperties` and `@JsonIncludeProperties` leave of a key: whether Jackson writes or reads it. */
export function exposureOf(key: string, marks: Marks): 'both' | 'written' | 'read' | 'none' {
  const included = marks.get('JsonIncludeProperties');
  if (included?.has('value') && !included.texts().includes(key)) return 'none';
  const ignored = marks.get('JsonIgnoreProperties');
  if (!ignored?.texts().includes(key)) return 'both';
  return ignored.constant('allowGetters') ? 'written' : ignored.constant('allowSetters') ? 'read' : 'none';
}
