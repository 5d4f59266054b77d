import type { Representation, Rule, TagSyntax } from '@fieldcast/core';
import { type Format, holdsNumbers, isRounding, readFormat } from './format';
import { convert, type HeldNumber } from './inline/convert';

const count: TagSyntax = (words) => words.length === 1 && /^\d+$/.test(words[0]!);

/** The tags `scale_N`, `round_halfUp`, `round_halfEven`, `round_down`, `pad_N` and `decimalComma`. */
export function numbers(): Rule {
  return {
    name: 'numbers',
    apiVersion: 1,
    tags: {
      scale: count,
      round: (words) => words.length === 1 && isRounding(words[0]!),
      pad: count,
      decimalComma: (words) => words.length === 0,
    },
    describe: (field) =>
      field.tags.size === 0 ? undefined : { representation: representationOf(readFormat(field)) },
  };
}

function representationOf(format: Format): Representation<HeldNumber> {
  return {
    family: 'number',
    // The cheapest way to read a number depends on what the target keeps of it, so `encode` does both halves.
    decode: (ir, value) => ({ value: ir.let('number', value), format }),
    encode: (ir, number) => convert(ir, number, format),
    opposite: ({ kind }) => (holdsNumbers(kind) ? representationOf({ kind }) : undefined),
    // The `p` of `default_1p500` is the decimal mark, never a thousands dot.
    readDefault: (text) => (format.comma ? text.replace('.', ',') : text),
  };
}
