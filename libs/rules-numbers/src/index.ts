import type { Representation, Rule, RuleField } from '@fieldcast/core';
import { type Format, holdsNumbers, markOf } from './format';
import { convert, type HeldNumber } from './inline/convert';
import { isSame } from './inline/same-number';
import { readFormat, TAGS } from './tags';

/**
 * The tags that say how a field holds a number: `scale_N`, `round_<mode>` and `asPercent`, and for text `pad_N`,
 * `decimalComma`, `withThousands`, `noThousands`, `asCurrency_<code>`, `minusAsParens` and `minusAtEnd`.
 *
 * @example
 * const Ledger = schema('Ledger', { net_asCurrency_USD_withThousands_minusAsParens: 'string' });
 * const Entry = schema('Entry', { net_scale_2: 'int32' });
 * const { map } = createMapper({ rules: [numbers()] }).compile(Ledger, Entry);
 * map({ net_asCurrency_USD_withThousands_minusAsParens: '($1,207.25)' }); // { net_scale_2: -120725 }
 */
export function numbers(): Rule {
  return {
    name: 'numbers',
    apiVersion: 1,
    tags: TAGS,
    describe: (field) =>
      field.tags.size === 0
        ? undefined
        : { representation: representationOf(readFormat(field), readsOf(field)) },
  };
}

/** A field that says what a comma is should not be told to read it the other way. */
function readsOf({ tags }: RuleField): string[] {
  const marks = tags.has('decimalComma')
    ? ['withThousands']
    : tags.has('withThousands')
      ? ['decimalComma']
      : [];
  return [...tags.keys(), ...marks];
}

function representationOf(format: Format, reads: readonly string[] = []): Representation<HeldNumber> {
  return {
    family: 'number',
    // The cheapest way to read a number depends on what the target keeps of it, so `encode` does both halves.
    decode: (ir, value) => ({ value: ir.let('number', value), format, reads }),
    encode: (ir, number) => convert(ir, number, format),
    opposite: ({ kind }) => (holdsNumbers(kind) ? representationOf({ kind }) : undefined),
    isSame,
    spellingVaries: true,
    // The `p` of `default_1p500` is the decimal mark, never a thousands dot, and a name cannot hold a `%`.
    readDefault: (text) => text.replace('.', markOf(format)) + (format.percent && format.unit ? '%' : ''),
  };
}
