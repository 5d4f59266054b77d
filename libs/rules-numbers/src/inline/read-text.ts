import type { Ir, Operand, ScanPiece, Value } from '@fieldcast/core';
import { affixesOf, type Format, markOf, separatorOf } from '../format';
import { fromUnits, MOST_DIGITS, type ShortNumber } from './short-number';

/** What a word before or after the digits says of the number. */
const [PLUS, MINUS, UNUSUAL] = [0, 1, 2];

type Affixes = Map<string, number>;

/** Reads, in one scan, text that is spelt as the field writes it. */
export function readText(ir: Ir, value: Value, format: Format): ShortNumber {
  const text = format.kind === 'string' ? ir.trim(value) : value;
  const separator = format.pad === undefined ? separatorOf(format) : '';
  const digits: ScanPiece = {
    kind: 'decimal',
    name: 'units',
    ...(format.comma && { mark: markOf(format) }),
    ...(separator && { separator }),
  };
  if (!format.unit && !format.minus && format.pad === undefined) {
    const { matched, outputs } = ir.scan(text, [digits]);
    return fromUnits(ir, matched, outputs[0]!, outputs[1]!);
  }

  // A scan reads ASCII, so any other sign is first replaced by the currency's code, which is the last.
  const signs = format.unit?.signs ?? [];
  const code = /[^ -~]/.test(signs[0] ?? '') && signs.at(-1)!;
  const [starts, ends] = usualAffixes(code ? { ...format, unit: { ...format.unit, signs: [code] } } : format);
  const pieces = [wordOf('start', starts), digits, ...endPiece(ends)];
  const { matched, outputs } = ir.scan(code ? ir.replaceAll(text, signs[0]!, code) : text, pieces);
  const [start, units, places, end] = outputs as [Value, Value, Value, Value?];
  const [first, last] = [signOf(ir, starts, start), end ? signOf(ir, ends, end) : PLUS];
  const agree = format.minus === 'parens' ? ir.equal(first, last) : ir.less(first, UNUSUAL);
  return {
    ...fromUnits(ir, ir.let('matched', ir.and(matched, agree)), units, places),
    negative: ir.let('negative', ir.equal(format.minus ? last : first, MINUS)),
  };
}

function usualAffixes(format: Format): [starts: Affixes, ends: Affixes] {
  const { unit, percent, minus, pad } = format;
  const [plus, negative] = [affixesOf(format, false), affixesOf(format, true)];
  const starts: Affixes = new Map([[negative[0], MINUS]]).set(plus[0], PLUS);
  const ends: Affixes = new Map([[negative[1], MINUS]]).set(plus[1], PLUS);
  if (unit && !percent && !minus && !unit.after) starts.set(`${plus[0]}-`, MINUS);
  if (pad !== undefined && !unit && !minus) starts.set('+', PLUS);

  // A scan takes 15 digits, so the zeros of wider text are passed over with its start.
  const zeros = '0'.repeat(Math.max((pad ?? 0) - MOST_DIGITS, 0));
  for (const [start, sign] of [...starts]) starts.set(start + zeros, sign);
  // The digits' piece would take a minus of its own.
  for (const start of [...starts.keys()]) if (!starts.has(`${start}-`)) starts.set(`${start}-`, UNUSUAL);
  return [starts, ends];
}

/** Longest first, since the first word that is there is taken. */
function wordsOf(affixes: Affixes): string[] {
  return [...affixes.keys()].sort((a, b) => b.length - a.length);
}

function wordOf(name: string, affixes: Affixes): ScanPiece {
  return { kind: 'word', name, words: wordsOf(affixes) };
}

function endPiece(ends: Affixes): ScanPiece[] {
  const [text = '', other] = ends.keys();
  return other !== undefined ? [wordOf('end', ends)] : text ? [{ kind: 'literal', text }] : [];
}

function signOf(ir: Ir, affixes: Affixes, position: Value): Operand {
  const signs = wordsOf(affixes).map((word) => affixes.get(word)!);
  return ir.let('sign', ir.lookUp(signs, position));
}
