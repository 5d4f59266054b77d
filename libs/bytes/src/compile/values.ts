import type { FieldType } from '@fieldcast/core';
import type { Span } from '../kernels/spans';
import type { F64, I32, I64 } from '../wasm/expressions';
import type { Frame } from './frame';

/** A record of the input. Asking for a field emits the code that reads and checks it. */
export interface SourceRecord {
  /** Equal for records that the same code can read, given their `base`. */
  readonly key: string;
  readonly fieldNames: readonly string[];
  /** All that a function needs to be told, to find the record. */
  readonly base: I32;
  at(base: I32): SourceRecord;
  field(frame: Frame, name: string): Value;
  /** Where a scalar field lies, if it is read like others of its kind. */
  placeOf?(name: string): ScalarPlace | undefined;
  /** The keys that its type does not declare, as a dictionary. */
  extraKeys?(frame: Frame): Value;
}

/** A scalar of the input, for code that other fields and pairs call too. */
export interface ScalarPlace {
  /** Equal where `read` emits the same. */
  readonly key: string;
  readonly address: I32;
  read(frame: Frame, address: I32): Value;
}

const NOT_SCALARS = new Set(['record', 'list', 'dictionary', 'json', 'unsupported']);

export const isScalar = ({ kind }: FieldType): boolean => !NOT_SCALARS.has(kind);

/** A list or dictionary of the input. */
export interface SourceItems {
  readonly isList: boolean;
  readonly isEmpty: I32;
  /** Emits a loop. `key` reads a dictionary's key. */
  each(frame: Frame, body: (item: Value, key: () => Span) => void): void;
}

/** Quicker ways to write an integer than from its value. */
interface Spelled {
  /** Where the input already has it as it is written. */
  readonly spelling?: Span;
  /** Emits its writing, and moves `o`. */
  readonly write?: (o: I32) => void;
}

/** The input's own text for a float. Unless `end` is an address, there is none, and `unspelled` is to be written. */
interface FloatSpelling extends Span {
  /** Apart from the value, so that the engine drops the working out of one that is only copied. */
  readonly unspelled: F64;
}

/** What reading a short decimal has found out. */
interface DecimalShape {
  readonly isNegative: I32;
  readonly places: I32;
}

/** What the IR's values are at run time. Every part is a constant or a local variable. */
export type Value = {
  /** Present if it may be null, when the other parts mean nothing. An absent value is null too. */
  readonly isNull?: I32;
  readonly isAbsent?: I32;
} & (
  | { readonly type: 'null' }
  | { readonly type: 'boolean'; readonly value: I32 }
  | ({ readonly type: 'integer' | 'bigint'; readonly value: I64 } & Spelled)
  | { readonly type: 'float'; readonly value: F64; readonly spelling?: FloatSpelling }
  /** `isDecimal` says that it holds only a sign, digits and a point. */
  | ({ readonly type: 'text'; readonly isDecimal?: boolean; readonly shape?: DecimalShape } & Span)
  | { readonly type: 'date'; readonly time: I64; readonly nanoseconds: I64 }
  /** Checked JSON, a string's with its quotes. */
  | ({ readonly type: 'json' } & Span)
  /** Something that JavaScript holds. */
  | { readonly type: 'foreign'; readonly handle: I32 }
  | { readonly type: 'record'; readonly record: SourceRecord }
  | { readonly type: 'items'; readonly items: SourceItems }
);

export type ValueOf<Type extends Value['type']> = Value & { readonly type: Type };

export const text = ({ start, end }: Span): ValueOf<'text'> => ({ type: 'text', start, end });
export const boolean = (value: I32): ValueOf<'boolean'> => ({ type: 'boolean', value });
export const integer = (value: I64): ValueOf<'integer'> => ({ type: 'integer', value });
