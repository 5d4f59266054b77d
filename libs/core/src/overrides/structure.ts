import { isSchema } from '../schema/scope';
import { type Structure, structureOf, structureOfText } from '../schema/structure';

const functionIds = new WeakMap<object, number>();
let functionCount = 0;

/** Equal for equal overrides. A function equals only itself, since its text says nothing of what it closes over. */
export function structureOfOverrides(overrides: unknown): Structure {
  return structureOfText(describe(overrides));
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') {
    if (!functionIds.has(value)) functionIds.set(value, functionCount++);
    return `function ${functionIds.get(value)}`;
  }
  if (typeof value !== 'object' || value === null)
    return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
  if (isSchema(value)) return structureOf(value).text;
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (Array.isArray(value) || value instanceof Map)
    return `[${Array.from(value as Iterable<unknown>, describe).join()}]`;
  return `{${Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(describe)
    .join()}}`;
}
