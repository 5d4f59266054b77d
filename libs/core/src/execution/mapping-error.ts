import { JsonText } from './json-text';

export type PathStep = string | number;

const LONGEST_SHOWN = 80;

/**
 * A record that cannot be converted exactly.
 *
 * @example
 * try {
 *   toOrder.map(row);
 * } catch (error) {
 *   if (!(error instanceof MappingError)) throw error;
 *   console.error(error.code, error.path); // invalid-number lines[2].quantity
 * }
 */
export class MappingError extends Error {
  override readonly name = 'MappingError';
  /** Stable, such as `invalid-date`. Rules may bring codes of their own. */
  readonly code: string;
  /** Where the value is in the source record, such as `lines[2].quantity`; `''` for the record itself. */
  readonly path: string;
  /** What was found there. */
  readonly value: unknown;
  /** What was expected, without the path and value. */
  readonly reason: string;
  /** The record's position from 0, when one of many failed. */
  declare readonly index?: number;

  constructor(details: { code: string; path: string; value: unknown; reason: string }) {
    super(messageFor(details));
    this.code = details.code;
    this.path = details.path;
    this.value = details.value;
    this.reason = details.reason;
  }
}

type Details = Pick<MappingError, 'code' | 'path' | 'value' | 'reason' | 'index'>;

/** Skips the constructor of Error, which always walks the stack. */
export function stackless(details: Details): MappingError {
  const error = Object.create(MappingError.prototype) as MappingError;
  return Object.assign(error, { name: 'MappingError', message: messageFor(details) }, details);
}

/** Changes an error in place, so that its stack still shows the generated code that threw it. */
export function amend(error: MappingError, changes: Partial<Details>): MappingError {
  const { message, stack } = error;
  Object.assign(error, changes);
  error.message = messageFor(error);
  if (stack) error.stack = stack.replace(message, () => error.message);
  return error;
}

function messageFor({ path, value, reason, index }: Details): string {
  const place = [index === undefined ? '' : `record ${index}`, path && `field ${path}`].filter(Boolean);
  return `Cannot convert ${showValue(value)}${place.length > 0 ? ` in ${place.join(', ')}` : ''}: ${reason}`;
}

export function formatPath(steps: readonly PathStep[]): string {
  return steps
    .map((step, at) => (typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step))
    .join('');
}

export function showValue(value: unknown): string {
  if (typeof value === 'string') return shortened(value, JSON.stringify);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  if (value instanceof JsonText) return shortened(value.text, (text) => text);
  if (typeof value === 'object' && value !== null) return showObject(value);
  const primitive = value as number | bigint | boolean | symbol | null | undefined;
  return primitive === undefined ? 'a missing value' : String(primitive);
}

function shortened(text: string, show: (text: string) => string): string {
  return show(text.slice(0, LONGEST_SHOWN)) + (text.length > LONGEST_SHOWN ? '…' : '');
}

function showObject(value: object): string {
  const name: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  if (typeof name !== 'string' || name === '' || name === 'Object') return 'an object';
  return `${/^[AEIO]/i.test(name) ? 'an' : 'a'} ${name}`;
}
