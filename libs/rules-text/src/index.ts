import type { FieldTraits, Ir, Rule, RuleField, TagSyntax, Value } from '@fieldcast/core';
import { helper } from './helpers';

const LARGEST_WIDTH = 32_767;
/** No text is longer, so a higher limit means the same. */
const LARGEST_LENGTH = 2 ** 31 - 1;

const LOSSES = Object.entries({
  trimSpaces: 'white space at its ends is removed',
  toUpperCase: 'its case is changed',
  toLowerCase: 'its case is changed',
  truncate: 'long text is cut',
});

const alone: TagSyntax = (words) => words.length === 0;
const count: TagSyntax = (words) => words.length === 1 && /^\d+$/.test(words[0]!);

/** The tags `trimSpaces`, `toUpperCase`, `toLowerCase`, `truncate_N`, `maxLength_N` and `padRight_N`. */
export function text(): Rule {
  return {
    name: 'text',
    apiVersion: 1,
    tags: {
      trimSpaces: alone,
      toUpperCase: alone,
      toLowerCase: alone,
      truncate: count,
      maxLength: count,
      padRight: count,
    },
    describe,
  };
}

function describe(field: RuleField): FieldTraits | undefined {
  const { tags, type } = field;
  if (tags.size === 0) return undefined;
  if (type.kind !== 'string') {
    field.refuse(`${[...tags.keys()][0]} goes on a string, not on a field of type ${type.kind}.`);
  }
  if (tags.has('toUpperCase') && tags.has('toLowerCase')) {
    field.refuse('It has both toUpperCase and toLowerCase. Remove one.');
  }
  const [kept, longest, width] = ['truncate', 'maxLength', 'padRight'].map((word) =>
    tags.has(word) ? Math.min(Number(tags.get(word)![0]), LARGEST_LENGTH) : undefined,
  );
  if ((width ?? 0) > LARGEST_WIDTH) field.refuse(`padRight takes a width of at most ${LARGEST_WIDTH}.`);

  const apply = (ir: Ir, value: Value): Value => {
    for (const [word, loss] of LOSSES) if (tags.has(word)) ir.loses(loss);
    if (tags.has('trimSpaces')) value = ir.trim(value);
    if (tags.has('toUpperCase')) value = ir.upperCase(value);
    if (tags.has('toLowerCase')) value = ir.lowerCase(value);
    if (kept !== undefined) value = truncated(ir, ir.let('text', value), kept);
    return longest === undefined ? value : limited(ir, ir.let('text', value), longest);
  };
  if (width === undefined) return { prepare: apply, finish: apply };
  return {
    prepare: (ir, value) => apply(ir, ir.trimEndSpaces(value)),
    finish(ir, value) {
      if (!tags.has('trimSpaces')) ir.loses('spaces at its end are taken for padding');
      const unpadded = ir.let('text', apply(ir, value));
      return ir.concat(unpadded, ir.repeat(' ', ir.subtract(width, ir.lengthOf(unpadded))));
    },
  };
}

/** Ranges in which any two neighbours are two characters: Latin, Greek, Cyrillic, and Chinese ideographs. */
const NEVER_JOINED = [
  [0x20, 0xa8],
  [0xaf, 0x2ff],
  [0x370, 0x482],
  [0x4e00, 0x9fff],
] as const;

function truncated(ir: Ir, value: Value, length: number): Value {
  const fits = ir.let('fits', ir.or(ir.isSurelyWithin(value, length), ir.atMost(ir.lengthOf(value), length)));
  const standsAlone = (position: number) => {
    const point = ir.let('codePoint', ir.select(fits, 0, ir.codePointAt(value, position)));
    return ir.or(...NEVER_JOINED.map(([first, last]) => ir.between(point, first, last)));
  };
  const cut = ir.select(
    ir.and(standsAlone(length - 1), standsAlone(length)),
    ir.slice(value, 0, length),
    ir.call(helper('truncate', 'text'), value, length),
  );
  return ir.select(fits, value, cut);
}

function limited(ir: Ir, value: Value, length: number): Value {
  const isWithin = ir.atMost(ir.lengthOf(value), length);
  ir.guard(ir.or(ir.isSurelyWithin(value, length), isWithin), {
    code: 'too-long',
    reason: `expected text of length ${length} at most. Shorten it, or tag the field truncate_${length}.`,
  });
  return value;
}
