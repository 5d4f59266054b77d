import type { Failure } from '../execution/failures';
import type { PathStep } from '../execution/mapping-error';
import type { ScalarKind } from '../schema/types';
import type { ScanPiece } from './scan-pieces';

/**
 * `integer` is a safe integer. `text` is abstract: a string in one back end, a span of bytes in another.
 * `opaque` is anything that only a helper or a type test can look into.
 */
export type ValueType = 'boolean' | 'integer' | 'float' | 'bigint' | 'text' | 'opaque';

/** A function that generated code calls. It must be pure, and must not keep or change its arguments. */
export interface Helper {
  readonly name: string;
  readonly run: (...args: never[]) => unknown;
  readonly returns: ValueType;
  /** Where a generated module imports `name` from. Without it the helper works at run time only. */
  readonly module?: string;
}

/** What the IR calls. Rules see only `Helper`, so that the IR's nodes stay out of the public API. */
export interface Callee extends Helper {
  /** In place of `run`, in a conversion that fields share and that a back end is to compile itself. */
  readonly body?: { readonly input: Variable; readonly block: Block };
}

export type { Failure, ScanPiece };

export interface Range {
  readonly min: number;
  readonly max: number;
}

interface Typed {
  readonly type: ValueType;
  /** Bounds of an integer, where the optimiser has proved them. */
  readonly range?: Range;
}

export interface Constant extends Typed {
  readonly kind: 'constant';
  /** A primitive, or JSON data when the type is opaque. */
  readonly value: unknown;
}

export interface Variable extends Typed {
  readonly kind: 'variable';
  /** Unique within a routine. Each variable is assigned once. */
  readonly id: number;
  readonly name: string;
}

export type TestedType = ScalarKind | 'record' | 'list' | 'dictionary';

export type Operator =
  | 'add'
  | 'subtract'
  | 'multiply'
  /** Integer division, rounding down, and its remainder, which is never negative. The divisor is positive. */
  | 'divide'
  | 'remainder'
  | 'divideFloat'
  | 'equal'
  | 'less'
  | 'atMost'
  /** `and`, `or` and `select` evaluate only the operands that they need. */
  | 'and'
  | 'or'
  | 'select'
  | 'not'
  | 'isNull'
  | 'isBlank'
  | 'isSafeInteger'
  /** In UTF-16 units for a string and in bytes for a file, so only an upper bound on code points. */
  | 'size'
  | 'concat'
  | 'toText'
  | 'toNumber'
  | 'toBigint'
  | 'toDate'
  | 'timeOf'
  | 'emptyList'
  | 'emptyDictionary';

export type OperationDetail =
  | { readonly kind: Operator }
  /** The first of `aliases` that the record has is read where `key` is absent. */
  | { readonly kind: 'property'; readonly key: string; readonly aliases?: readonly string[] }
  | { readonly kind: 'isType'; readonly of: TestedType }
  /** The typed value of an input that has passed `isType`. */
  | { readonly kind: 'asType'; readonly of: ScalarKind }
  | { readonly kind: 'lookUp'; readonly table: readonly (string | number)[] }
  /** The position of the word that equals the text, or -1. */
  | { readonly kind: 'wordIndex'; readonly words: readonly string[] }
  /** A non-negative integer with leading zeros. */
  | { readonly kind: 'padded'; readonly width: number }
  | { readonly kind: 'call'; readonly helper: Callee };

export type Operation = OperationDetail & Typed & { readonly operands: readonly Expression[] };

export type Expression = Constant | Variable | Operation;

/** A path step in a conversion that fields share. It stands for the name that the caller passes as `field`. */
export const CALLERS_FIELD = -1;

/** The source value that a failure is about. */
export interface Site {
  readonly path: readonly PathStep[];
  readonly value: Expression;
}

export interface Guard {
  readonly kind: 'guard';
  readonly condition: Expression;
  readonly failure: Failure;
  readonly site: Site;
}

export interface Scan {
  readonly kind: 'scan';
  readonly text: Variable;
  readonly pieces: readonly ScanPiece[];
  readonly matched: Variable;
  /** Meaningless when the text does not match and there is no general path. */
  readonly outputs: readonly Variable[];
  /** Gives a list of the outputs for any other spelling, or null for a failure. */
  readonly general?: { readonly call: Expression; readonly failure: Failure; readonly site: Site };
}

/** Maps a nested record with another routine. */
export interface Nested {
  readonly kind: 'nested';
  readonly variable: Variable;
  readonly routine: number;
  readonly site: Site;
  /** The routine reads the caller's own record, so it is no level deeper. */
  readonly sameRecord: boolean;
  /** The target that a routine which updates works on. */
  readonly existing?: Expression;
}

/** Runs a block for its result, which may be null whatever the variable's type. */
export interface Compute {
  readonly kind: 'compute';
  readonly variable: Variable;
  readonly block: Block;
}

/** Makes a new list or dictionary by running `body` on each item. */
export interface Each {
  readonly kind: 'each';
  readonly variable: Variable;
  readonly over: 'list' | 'dictionary';
  readonly item: Variable;
  readonly body: Block;
  readonly site: Site;
}

export type Statement =
  | { readonly kind: 'let'; readonly variable: Variable; readonly value: Expression }
  /** When the condition holds, the enclosing block ends with the result of `block`. */
  | { readonly kind: 'exit'; readonly condition: Expression; readonly block: Block }
  | Guard
  | Scan
  | Compute
  | Nested
  | Each;

export interface Block {
  readonly statements: readonly Statement[];
  readonly result: Expression;
}

export interface FieldProgram {
  readonly key: string;
  /** The target's id, to name things after. */
  readonly id: string;
  readonly comment: string;
  /** Steps before the block, whose variables later fields use too. Only the optimiser makes them. */
  readonly opening?: readonly Statement[];
  readonly block: Block;
  /** The block may give undefined, and then the result has no such key. */
  readonly optional?: boolean;
  /** The block gives a dictionary or undefined, whose entries go after the other fields. `key` is not written. */
  readonly extraKeys?: boolean;
  /** What the conversion drops, which mapping back cannot restore. */
  readonly losses: readonly string[];
}

interface RoutineStart {
  readonly from: string;
  readonly to: string;
  readonly source: Variable;
  /** Checks on the record as a whole. */
  readonly guards: readonly Guard[];
}

/** A plain object, an instance of a class that is then assigned to, or what a factory makes of the plain object. */
export type Construction =
  { readonly kind: 'literal' } | { readonly kind: 'instance' | 'factory'; readonly helper: Helper };

/** Maps one record of one pair of types. */
export interface RecordRoutine extends RoutineStart {
  readonly kind: 'record';
  /** Present if the routine updates a target. */
  readonly existing?: Variable;
  readonly fields: readonly FieldProgram[];
  readonly construction: Construction;
}

/** Computes one value from a record: a formula, a filter, or the result of the variant that it chooses. */
export interface ValueRoutine extends RoutineStart {
  readonly kind: 'value';
  readonly block: Block;
}

export type Routine = RecordRoutine | ValueRoutine;

export interface Program {
  /** They line up with the plan's pairs, so the first is the pair that was asked for. */
  readonly routines: readonly Routine[];
  readonly filter?: ValueRoutine;
  readonly preservesReferences?: boolean;
  /** Present where the types alone do not bound the depth of a record. */
  readonly depthLimit?: { readonly max: number; readonly failure: Failure };
}
