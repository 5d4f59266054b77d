import { F64, I32, I64 } from '../wasm/expressions';
import type { Frame } from './frame';
import { NeedsGeneralPath } from './needs-general-path';
import type { Value } from './values';

export function asInteger(value: Value): I64 {
  if (value.type === 'float') return value.value.toInteger();
  if (value.type === 'null') return I64.of(0);
  if (value.type === 'integer' || value.type === 'bigint') return value.value;
  throw new NeedsGeneralPath(`a ${value.type} is used as a number`);
}

export const asFloat = (value: Value): F64 =>
  value.type === 'float' ? value.value : asInteger(value).toFloat();

const PARTS = {
  boolean: { value: I32 },
  integer: { value: I64 },
  bigint: { value: I64 },
  float: { value: F64 },
  text: { start: I32, end: I32 },
  json: { start: I32, end: I32 },
  date: { time: I64, nanoseconds: I64 },
  foreign: { handle: I32 },
};

type MergedType = keyof typeof PARTS;

/** The variables in which branches meet. Without a type, the first branch that is not null gives it. */
export class Merge {
  #parts: Record<string, I32 | I64 | F64> | undefined;
  #mayBeNull = false;
  #mayBeAbsent = false;
  /** 0, or 1 for null, or 3 for absent. */
  readonly #state: I32;

  constructor(
    private readonly frame: Frame,
    private type: MergedType | undefined,
  ) {
    this.#state = frame.f.declare(I32);
    if (type) this.#clear(type);
  }

  take(value: Value): void {
    const { f } = this.frame;
    const { isNull = I32.of(0), isAbsent } = value;
    this.#mayBeNull ||= value.isNull !== undefined;
    this.#mayBeAbsent ||= isAbsent !== undefined;
    f.set(this.#state, isAbsent ? isAbsent.shl(1).or(isNull) : isNull);
    if (value.type === 'null') return;
    if (value.type === 'record' || value.type === 'items')
      throw new NeedsGeneralPath('a nested value is chosen');
    const parts: Record<string, unknown> = (this.#parts ??= f.declareAll(PARTS[(this.type ??= value.type)]));
    // A formula holds a number of over 15 digits as text, where it holds any other as a number.
    const types = [this.type, value.type];
    if (types.includes('text') && (types.includes('integer') || types.includes('float')))
      return this.frame.leave();
    if (this.type === 'float') return f.set(parts['value'] as F64, asFloat(value));
    if (this.type === 'integer' || this.type === 'bigint')
      return f.set(parts['value'] as I64, asInteger(value));
    if (this.type !== value.type) throw new NeedsGeneralPath(`a value is a ${this.type} or a ${value.type}`);
    for (const name in parts) f.set(parts[name] as I32, (value as unknown as Record<string, I32>)[name]!);
  }

  get value(): Value {
    return {
      type: this.type ?? 'null',
      ...this.#parts,
      ...((this.#mayBeNull || !this.type) && { isNull: this.#state.and(1) }),
      ...(this.#mayBeAbsent && { isAbsent: this.#state.shrU(1) }),
    } as Value;
  }

  /** Code may go on to work with a null's parts before it looks whether it is one, so they must be harmless. */
  #clear(type: MergedType): void {
    const { f } = this.frame;
    this.#parts = f.declareAll(PARTS[type]);
    for (const part of Object.values(this.#parts))
      f.set(part as I32, part instanceof F64 ? (F64.of(0) as never) : 0);
  }
}
