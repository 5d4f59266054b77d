import type { Ir, ScanPiece, Value } from '@fieldcast/core';
import { affixesOf, type Format, markOf, separatorOf } from '../format';
import { fromUnits, MOST_DIGITS, type ShortNumber } from './short-number';

/** What a word before or after the digits says of the number. */
const [UNSIGNED, PLUS, MINUS, UNUSUAL] = [0, 1, 2, 3];

type Affixes = Map<string, number>;

/** Reads, in one scan, text that is spelt as the field writes it. With `exactly`, it has so many places or is not valid. */
export function readText(ir: Ir, value: Value, format: Format, exactly?: number): ShortNumber {
  const text = format.kind === 'string' ? ir.trim(value) : value;
  const separator = format.pad === undefined ? separatorOf(format) : '';
  const digits: ScanPiece = {
    kind: 'decimal',
    name: 'units',
    ...(format.comma && { mark: markOf(format) }),
    ...(separator && { separator }),
    ...(exactly !== undefined && { places: exactly }),
  };
  const [starts, ends] = usualAffixes(format);
  const { matched, outputs } = ir.scan(text, [
    ...piecesOf('start', starts),
    digits,
    ...piecesOf('end', ends),
  ]);

  const unread = [...outputs];
  const signIn = (affixes: Affixes) => {
    const meanings = wordsOf(affixes).map((word) => affixes.get(word)!);
    return affixes.size === 1 ? UNSIGNED : ir.let('sign', ir.lookUp(meanings, unread.shift()!));
  };
  const [first, units, places, last] = [
    signIn(starts),
    unread.shift()!,
    exactly ?? unread.shift()!,
    signIn(ends),
  ];
  if (starts.size === 1 && ends.size === 1) return fromUnits(ir, matched, units, places);

  const sign = format.minus === 'end' ? last : first;
  const isUsual = ir.and(
    matched,
    format.minus === 'parens' ? ir.equal(first, last) : ir.less(first, UNUSUAL),
    // The digits may have a minus of their own, even before a zero, and a number has only one sign.
    ir.or(ir.equal(sign, UNSIGNED), ir.less(0, units)),
  );
  const number = fromUnits(ir, ir.let('matched', isUsual), units, places);
  return { ...number, negative: ir.let('negative', ir.or(number.negative, ir.equal(sign, MINUS))) };
}

function usualAffixes(format: Format): [starts: Affixes, ends: Affixes] {
  const { unit, minus, pad } = format;
  const [[before, after], negative] = [affixesOf(format, false), affixesOf(format, true)];
  const starts: Affixes = new Map([[negative[0], MINUS]]).set(before, UNSIGNED);
  const ends: Affixes = new Map([[negative[1], MINUS]]).set(after, UNSIGNED);
  // Java and Intl write the space beside a unit as a no-break one.
  for (const affixes of [starts, ends])
    for (const [word, sign] of [...affixes]) affixes.set(word.replace(' ', '\u00a0'), sign);
  if (pad !== undefined && !unit && !minus) starts.set('+', PLUS);

  // A scan takes 15 digits, so the zeros of wider text are passed over with its start.
  const zeros = '0'.repeat(Math.max((pad ?? 0) - MOST_DIGITS, 0));
  if (zeros === '') starts.delete('-');
  else
    for (const [start, sign] of [...starts])
      starts.set(start + zeros, sign).set(`${start}${zeros}-`, UNUSUAL);
  return [starts, ends];
}

/** Longest first, since the first word that is there is taken. */
function wordsOf(affixes: Affixes): string[] {
  return [...affixes.keys()].sort((a, b) => b.length - a.length);
}

function piecesOf(name: string, affixes: Affixes): ScanPiece[] {
  const words = wordsOf(affixes);
  if (words.length > 1) return [{ kind: 'word', name, words }];
  return words[0] ? [{ kind: 'literal', text: words[0] }] : [];
}
