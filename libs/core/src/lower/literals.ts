import { runnerOf } from '../backends/interpreter/run-block';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { MappingError } from '../execution/mapping-error';
import { parseScalar } from '../execution/parse-scalar';
import { constant, operation, VALUE_TYPES } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { type DescribedField, placeOf } from '../names/describe-field';
import { elementOf, formatType, scalarKindOf } from '../schema/type-expression';
import type { FieldType } from '../schema/types';
import { didYouMean } from '../support/did-you-mean';
import { BlockBuilder } from './block-builder';
import type { Slot } from './nulls';

// These read the values that a field's tags spell out, and report those that are not valid for it.

export function sourceSlot(source: DescribedField, report: Diagnostic[]): Slot {
  return { type: source.field.type, nullable: source.nullable, nullMarker: readNullMarker(source, report) };
}

export function targetSlot(target: DescribedField, report: Diagnostic[]): Slot {
  return {
    default: readDefault(target, report),
    primitive: target.field.primitive,
    ...sourceSlot(target, report),
  };
}

function readNullMarker(field: DescribedField, report: Diagnostic[]): Expression | undefined {
  const { nullText } = field.traits;
  if (nullText === undefined) return undefined;
  return unlessRefused(
    () => constantOf(nullText, elementOf(field.field.type)),
    (reason) =>
      void report.push(diagnostic('invalid-tag', placeOf(field), `The null marker is not valid: ${reason}`)),
  );
}

function readDefault(field: DescribedField, report: Diagnostic[]): Expression | undefined {
  const { defaultText } = field.traits;
  if (defaultText === undefined) return undefined;
  // A literal runs to the next tag, so it swallows one that is misspelt or whose rule is missing.
  const tail = /^[^a-z_][^_]*(?:_[^a-z_][^_]*)*_([a-z].*)$/.exec(defaultText)?.[1];
  if (tail) {
    const message = `The default is read as ${JSON.stringify(defaultText)}. If ${JSON.stringify(tail)} is a tag, correct it or install its rule package.`;
    report.push(diagnostic('unclaimed-tail', placeOf(field), message, 'warning'));
  }
  return unlessRefused(
    () => defaultValue(field, defaultText),
    (reason) => {
      const message = `The default ${JSON.stringify(defaultText)} is not valid: ${reason}`;
      report.push(diagnostic('invalid-default', placeOf(field), message));
      return constant(null);
    },
  );
}

function defaultValue({ field: { type }, traits }: DescribedField, text: string): Expression {
  if (type.kind === 'list' || type.kind === 'dictionary') {
    if (text !== '') refuse('a list or Record takes only the default "empty".');
    return operation(type.kind === 'list' ? 'emptyList' : 'emptyDictionary', 'opaque');
  }
  const { representation, finish } = traits;
  const ownText = representation?.readDefault ? representation.readDefault(text) : text;
  if (ownText === undefined) refuse(`it is not one of the field's ${representation?.family} values.`);
  if (type.kind === 'enum' && !type.enum.members.includes(ownText)) {
    refuse(`it is not a member of ${type.enum.name}.${didYouMean(ownText, type.enum.members)}`);
  }
  const given = constantOf(ownText, type);

  // Running the field's own steps both checks the default and gives it the field's spelling.
  const ir = new BlockBuilder();
  const written = representation ? representation.encode(ir, representation.decode(ir, given)) : given;
  try {
    return constant(runnerOf(ir.finish(finish ? finish(ir, written) : written))([]), given.type);
  } catch (error) {
    if (error instanceof MappingError) refuse(error.reason);
    throw error;
  }
}

function constantOf(text: string, type: FieldType): Expression {
  const kind = scalarKindOf(type);
  if (kind === undefined || kind === 'Date')
    refuse(`a name cannot spell a value of type ${formatType(type)}.`);
  const value = parseScalar(kind, text) ?? refuse(`${JSON.stringify(text)} is not of type ${kind}.`);
  return constant(value, VALUE_TYPES[kind]);
}
