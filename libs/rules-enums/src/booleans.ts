import {
  type FieldType,
  type Ir,
  literalText,
  type Representation,
  type RuleField,
  type Value,
} from '@fieldcast/core';
import { parseInt64 } from '@fieldcast/core/runtime';

type Held = string | number | bigint;

const KINDS = ['boolean', 'string', 'int32', 'int64', 'float64'] as const;

/** A boolean held as the two words after `asBoolean`. */
export function booleanRepresentation(field: RuleField, words: readonly string[]): Representation<Value> {
  const texts = words.map((word) => literalText([word]));
  const folded = texts.map((text) => text.toLowerCase());
  const [yes, no] = texts.map((text) => heldAs(field, text)) as [Held, Held];
  if (yes === no || folded[0] === folded[1])
    field.refuse('asBoolean needs two words that differ by more than their case.');
  const [forTrue, forFalse] = texts.map((text) => text || 'blank text');
  const failure = {
    code: 'invalid-boolean',
    reason: `expected ${forTrue} for true or ${forFalse} for false.`,
  };

  const positionOf = (ir: Ir, value: Value): Value => {
    if (value.type !== 'text')
      return ir.select(ir.equal(value, yes), 0, ir.select(ir.equal(value, no), 1, -1));
    const exact = ir.let('exact', ir.wordIndex(value, texts));
    return ir.select(ir.atMost(0, exact), exact, ir.wordIndex(ir.lowerCase(ir.trim(value)), folded));
  };

  return {
    family: 'boolean',
    readsBlank: texts.includes(''),
    decode(ir, value) {
      const position = ir.let('word', positionOf(ir, value));
      ir.guard(ir.atMost(0, position), failure);
      return ir.let('flag', ir.equal(position, 0));
    },
    encode: (ir, flag) => ir.select(flag, yes, no),
    opposite: untagged,
    isSame: (ir, flag, written) => (written === yes ? flag : ir.not(flag)),
    readDefault(text) {
      const position = folded.indexOf(text.toLowerCase());
      return texts[position >= 0 ? position : ['true', 'false'].indexOf(text)];
    },
  };
}

function heldAs(field: RuleField, text: string): Held {
  const { kind } = field.type;
  if (kind === 'string') return text;
  if (kind !== 'int32' && kind !== 'int64')
    field.refuse(`asBoolean says how text or an integer holds a boolean. Make this ${kind} field a string.`);
  const value = parseInt64(text);
  if (value === undefined || (kind === 'int32' && BigInt.asIntN(32, value) !== value))
    field.refuse(
      `asBoolean names ${JSON.stringify(text)}, which is not of type ${kind}. Make the field a string.`,
    );
  return kind === 'int32' ? Number(value) : value;
}

function untagged(type: FieldType): Representation<Value> | undefined {
  const kind = KINDS.find((each) => each === type.kind);
  return (
    kind && {
      family: 'boolean',
      decode: (ir, value) => ir.let('flag', ir.convert(value, kind, 'boolean')),
      encode: (ir, flag) => ir.convert(flag, 'boolean', kind),
      opposite: untagged,
    }
  );
}
