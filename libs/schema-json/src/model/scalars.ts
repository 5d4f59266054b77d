import { Unsupported } from '../documents/json';
import type { Shape } from './flatten';

export const SCALAR = /^(?:string|boolean|int32|int64|float64|decimal|Date)$/;

const DATE_TAGS = new Map([
  ['date', 'date_yyyy_MM_dd'],
  ['date-time', 'date_iso'],
]);
const INT32_LIMIT = 2 ** 31;

/** The one JSON type of a shape, stated or implied. */
export function jsonTypeOf({ types, values, keywords }: Shape): string {
  const implied = values?.map((value) => (Number.isInteger(value) ? 'integer' : typeof value));
  const found = new Set(types ?? implied);
  if (found.has('number')) found.delete('integer');
  if (found.size === 1) return [...found][0]!;
  if (found.size > 1) throw new Unsupported(`it may be ${[...found].join(' or ')}; give it one type`);
  if (types) throw new Unsupported('no value but null fits its type');
  if (keywords.properties ?? keywords.additionalProperties) return 'object';
  if (keywords.items) return 'array';
  throw new Unsupported('it may hold anything; give it a type');
}

export const dateTagOf = ({ keywords }: Shape) => DATE_TAGS.get(keywords.format as string);

/**
 * `integersAreNumbers` is for types whose records live in JavaScript as numbers, where an `int64` would come out as
 * a bigint. Those get `int32`, which refuses what it cannot hold, unless their bounds or name call for more.
 */
export function integerType(
  { keywords, values }: Shape,
  taggedName: string,
  integersAreNumbers: boolean,
): string {
  const { format } = keywords;
  if (typeof format === 'string' && /^(?:int32|u?int(?:8|16))$/.test(format)) return 'int32';
  const bounds = values ?? [
    keywords.minimum ?? keywords.exclusiveMinimum,
    keywords.maximum ?? keywords.exclusiveMaximum,
  ];
  const fits = (bound: unknown) => typeof bound === 'number' && bound >= -INT32_LIMIT && bound < INT32_LIMIT;
  if (!integersAreNumbers) return format !== 'int64' && bounds.every(fits) ? 'int32' : 'int64';
  const stated = bounds.filter(
    (bound) => typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER,
  );
  return stated.every(fits) && !/_date_epoch(?:Millis|Seconds)/.test(taggedName) ? 'int32' : 'float64';
}
