import { runnerOf } from '../backends/interpreter/run-block';
import { refuse } from '../diagnostics/refusal';
import { copyJson, stringifyJson } from '../execution/json';
import { MappingError, showValue } from '../execution/mapping-error';
import { parseScalar } from '../execution/parse-scalar';
import { floatToDecimal } from '../execution/scalars';
import { coreHelper } from '../ir/core-helpers';
import { constant, operation, VALUE_TYPES } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import type { FieldTraits } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import { BlockBuilder } from './block-builder';
import { lowerScalar } from './lower-scalar';
import { exitWhenNull, type Slot, valueForNull } from './nulls';

export type Scalar = string | number | bigint | boolean | Date;

const ISO_INSTANT = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{3})?)?Z)?$/;

/** Checks an override's constant at compile time, and gives it the field's spelling. */
export function lowerConstant(given: unknown, target: Slot, traits: FieldTraits): Expression {
  const { type } = target;
  if (given === null || scalarKindOf(type))
    return constantOf(constantReader(target, traits, 'The constant')(fromJson(given, target)), target);
  if (type.kind === 'json') {
    if (copyJson(given) === undefined) refuse(`The constant ${showValue(given)} is not JSON.`);
    return operation(
      { kind: 'call', helper: coreHelper('jsonOfText') },
      'opaque',
      constant(stringifyJson(given)),
    );
  }
  const isEmpty = typeof given === 'object' && Object.keys(given).length === 0;
  if (isEmpty && type.kind === (Array.isArray(given) ? 'list' : 'dictionary'))
    return operation(Array.isArray(given) ? 'emptyList' : 'emptyDictionary', 'opaque');
  return refuse(
    `A constant for a ${formatType(type)} can only be null or empty. Use "compute", or dotted paths.`,
  );
}

/** Runs the field's own steps on values that were given for it. `what` starts the sentence that refuses one. */
export function constantReader(
  target: Slot,
  traits: FieldTraits,
  what: string,
): (given: unknown) => Scalar | null {
  const ir = new BlockBuilder();
  const input = ir.variable('given', 'opaque');
  const { type } = target;
  const kind = scalarKindOf(type);
  // What the target holds for null is left to `constantOf`.
  const slot = valueForNull(target) ? { ...target, default: constant(null) } : target;
  exitWhenNull(ir, ir.isNull(input), slot);
  const source = kind && { type, nullable: false, kind, traits: { representation: traits.representation } };
  const run = runnerOf(ir.finish(source ? lowerScalar(ir, input, source, { ...slot, kind, traits }) : input));
  return (given) => {
    try {
      return run([given]) as Scalar | null;
    } catch (error) {
      if (error instanceof MappingError) refuse(`${what} ${showValue(given)} is not valid: ${error.reason}`);
      throw error;
    }
  };
}

export function constantOf(value: Scalar | null, target: Slot): Expression {
  if (value === null)
    return valueForNull(target) ?? refuse('It is given no value, and the target needs one.');
  // Each result gets a Date of its own.
  if (value instanceof Date) return operation('toDate', 'opaque', constant(value.getTime()));
  return constant(value, VALUE_TYPES[scalarKindOf(target.type)!]);
}

/** The keys of an object and the cells of a file are all text. */
export function fromText(given: unknown, target: Slot): unknown {
  const kind = scalarKindOf(target.type)!;
  if (kind === 'decimal' && Number.isFinite(given)) return floatToDecimal(given as number);
  return (
    (typeof given === 'string' && kind !== 'Date' ? parseScalar(kind, given) : undefined) ??
    fromJson(given, target)
  );
}

/** A config file has no bigints or Dates. */
function fromJson(given: unknown, { type: { kind } }: Slot): unknown {
  if (typeof given !== 'string')
    return kind === 'decimal' && Number.isSafeInteger(given) ? String(given) : given;
  if (kind === 'int64') return parseScalar(kind, given) ?? given;
  const date = kind === 'Date' && ISO_INSTANT.test(given) ? new Date(given) : undefined;
  return date?.toJSON()?.startsWith(given.slice(0, 10)) ? date : given;
}
