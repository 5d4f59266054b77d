import { runnerOf } from '../backends/interpreter/run-block';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { MappingError } from '../execution/mapping-error';
import { parseScalar } from '../execution/parse-scalar';
import { ABSENT, constant, operation, VALUE_TYPES } from '../ir/expressions';
import type { Constant, Expression } from '../ir/nodes';
import { type DescribedField, placeOf } from '../names/describe-field';
import type { Value } from '../plugin/ir';
import type { FieldTraits } from '../plugin/rule';
import { elementOf, formatType, scalarKindOf } from '../schema/type-expression';
import type { Field, FieldType } from '../schema/types';
import { didYouMean } from '../support/did-you-mean';
import { BlockBuilder } from './block-builder';
import { type NullMarker, type Slot, valueForNull } from './nulls';

// These read the values that a field's tags spell out, and report those that are not valid for it.

export function sourceSlot(source: DescribedField, report: Diagnostic[]): Slot {
  const { type, optional = false, lenient } = source.field;
  return { type, nullable: source.nullable || optional, lenient, nullMarker: readNullMarker(source, report) };
}

/** `leftOut` is what the target gives to leave its key out. */
export function targetSlot(target: DescribedField, report: Diagnostic[], leftOut: Expression = ABSENT): Slot {
  const { field, nullable } = target;
  const slot = {
    type: field.type,
    nullable,
    primitive: field.primitive,
    default: readDefault(target, report),
    nullMarker: readNullMarker(target, report),
  };
  if (!field.optional && !field.extraKeys) return slot;
  return { ...slot, leftOut, absent: !slot.default && valueForNull(slot) ? leftOut : undefined };
}

export function absentValueOf({ absentAs, type }: Field): Constant | undefined {
  return absentAs === undefined ? undefined : constantOf(String(absentAs), type);
}

/** A marker is read as a default is. One that the tags do not read, such as `NA` for a date, stands as it is spelt. */
function readNullMarker(field: DescribedField, report: Diagnostic[]): NullMarker | undefined {
  const { traits } = field;
  const { nullText } = traits;
  if (nullText === undefined) return undefined;
  const type = elementOf(field.field.type);
  let fault = '';
  const attempt = (make: () => Constant) => unlessRefused(make, (reason) => void (fault = reason));
  const encoded = traits.representation && attempt(() => respelt(nullText, type, traits));
  const spelt = attempt(() => constantOf(nullText, type));
  const marker = encoded ?? spelt;
  if (!marker) {
    report.push(diagnostic('invalid-tag', placeOf(field), `The null marker is not valid: ${fault}`));
    return undefined;
  }
  const written = attempt(() => finished(marker, traits)) ?? marker;
  const spellings = new Map([written, marker, spelt ?? marker].map((each) => [each.value, each]));
  return {
    written,
    spellings: [...spellings.values()],
    encoded: encoded?.type === 'text' ? (encoded.value as string) : undefined,
  };
}

function readDefault(field: DescribedField, report: Diagnostic[]): Expression | undefined {
  const { defaultText } = field.traits;
  if (defaultText === undefined) return undefined;
  // A literal runs to the next tag, so it swallows one that is misspelt or whose rule is missing.
  const tail = /^[^a-z_][^_]*(?:_[^a-z_][^_]*)*_([a-z].*)$/.exec(defaultText)?.[1];
  if (tail && field.field.fixed === undefined) {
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
  return finished(respelt(text, type, traits), traits);
}

/** Running the field's own steps both checks a value and gives it the field's spelling. */
function respelt(text: string, type: FieldType, { representation }: FieldTraits): Constant {
  const ownText = representation?.readDefault ? representation.readDefault(text) : text;
  if (ownText === undefined) refuse(`it is not one of the field's ${representation?.family} values.`);
  if (type.kind === 'enum' && !type.enum.members.includes(ownText)) {
    refuse(`it is not a member of ${type.enum.name}.${didYouMean(ownText, type.enum.members)}`);
  }
  const given = constantOf(ownText, type);
  return representation
    ? computed(given, (ir) => representation.encode(ir, representation.decode(ir, given)))
    : given;
}

function finished(value: Constant, { finish }: FieldTraits): Constant {
  return finish ? computed(value, (ir) => finish(ir, value)) : value;
}

function computed({ type }: Constant, steps: (ir: BlockBuilder) => Value): Constant {
  try {
    return constant(runnerOf(new BlockBuilder().block(steps))([]), type);
  } catch (error) {
    if (error instanceof MappingError) refuse(error.reason);
    throw error;
  }
}

function constantOf(text: string, type: FieldType): Constant {
  const kind = scalarKindOf(type);
  if (kind === undefined || kind === 'Date')
    refuse(`a name cannot spell a value of type ${formatType(type)}.`);
  const value = parseScalar(kind, text) ?? refuse(`${JSON.stringify(text)} is not of type ${kind}.`);
  return constant(value, VALUE_TYPES[kind]);
}
