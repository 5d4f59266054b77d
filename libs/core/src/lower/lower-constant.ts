import { runnerOf } from '../backends/interpreter/run-block';
import { refuse } from '../diagnostics/refusal';
import { MappingError, showValue } from '../execution/mapping-error';
import { parseScalar } from '../execution/parse-scalar';
import { constant, operation, VALUE_TYPES } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import type { FieldTraits } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import { BlockBuilder } from './block-builder';
import { lowerGiven } from './lower-value';
import type { Slot } from './nulls';

const ISO_INSTANT = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{3})?)?Z)?$/;

/** Checks an override's constant at compile time, and gives it the field's spelling. */
export function lowerConstant(given: unknown, target: Slot, traits: FieldTraits): Expression {
  const kind = scalarKindOf(target.type);
  if (!kind && given !== null) {
    const isEmpty = typeof given === 'object' && Object.keys(given).length === 0;
    if (isEmpty && target.type.kind === (Array.isArray(given) ? 'list' : 'dictionary')) {
      return operation(Array.isArray(given) ? 'emptyList' : 'emptyDictionary', 'opaque');
    }
    refuse(
      `A constant for a ${formatType(target.type)} can only be null or empty. Use "compute", or dotted paths.`,
    );
  }
  const ir = new BlockBuilder();
  const block = ir.finish(lowerGiven(ir, constant(fromJson(given, target), 'opaque'), target, traits));
  let value;
  try {
    value = runnerOf(block)([]);
  } catch (error) {
    if (error instanceof MappingError)
      refuse(`The constant ${showValue(given)} is not valid: ${error.reason}`);
    throw error;
  }
  // Each result gets a Date of its own.
  if (value instanceof Date) return operation('toDate', 'opaque', constant(value.getTime()));
  return constant(value, value === null ? 'opaque' : VALUE_TYPES[kind!]);
}

/** A config file has no bigints or Dates. */
function fromJson(given: unknown, { type: { kind } }: Slot): unknown {
  if (typeof given !== 'string')
    return kind === 'decimal' && Number.isSafeInteger(given) ? String(given) : given;
  if (kind === 'int64') return parseScalar(kind, given) ?? given;
  const date = kind === 'Date' && ISO_INSTANT.test(given) ? new Date(given) : undefined;
  return date?.toJSON()?.startsWith(given.slice(0, 10)) ? date : given;
}
