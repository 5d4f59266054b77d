import { present, range } from '../counting';
import { patternLiteral } from '../dates/patterns';
import { formatDate, tagsOfPattern } from '../dates/readings';
import { joined, joinTags, quoted } from '../syntax';
import { type Proposal, retellingsOf } from '../task';
import { COST_OF_JOIN, costOf, type Part } from './join';
import type { Piece } from './pieces';

/**
 * The hour of a time's window may be found as the hour of the time itself. A few records cannot tell the two
 * apart, so parts that stand beside the window's minutes are taken from the window too, if that changes nothing.
 */
export function withSharedDates(found: readonly Part[], rows: readonly number[]): Part[] {
  const parts = [...found];
  const dated = [...parts.keys()].filter((at) => (parts[at] as Piece).ofDate);
  const pieceAt = (place: number) => parts[dated[place] ?? -1] as Piece | undefined;
  const share = (place: number, { date }: Piece) => {
    const [own, moved] = [pieceAt(place), pieceAt(place)?.ofDate!(date!.feature)];
    const isSame = own && moved && rows.every((row) => own.at(row) === moved.at(row));
    if (isSame) parts[dated[place]!] = moved;
    return isSame;
  };
  for (const place of dated.keys()) {
    const minutes = pieceAt(place)!;
    if (minutes.date!.pattern !== 'mm') continue;
    if (pieceAt(place + 1)?.date!.pattern === 'a') share(place + 1, minutes);
    for (
      let before = place - 1;
      /^[^ma]/.test(pieceAt(before)?.date!.pattern ?? '') && share(before, minutes);
    )
      before--;
  }
  return parts;
}

/** Zeros before a number that always had one length are its padding, which a longer number would use up. */
export function withPadding(found: readonly Part[], rows: readonly number[]): Part[] {
  const parts = [...found];
  for (const [at, piece] of found.entries()) {
    const before = found[at - 1];
    if (typeof piece === 'string' || typeof before !== 'string' || piece.date) continue;
    const zeros = /(?<![\d.,])0+$/.exec(before)?.[0];
    const values = present(rows.map((row) => piece.at(row)));
    const length = values[0]?.length ?? 0;
    if (!zeros || !values.every((value) => /^[1-9]\d*$/.test(value) && value.length === length)) continue;
    const width = zeros.length + length;
    parts[at - 1] = before.slice(0, -zeros.length);
    parts[at] = {
      formula: `padLeft(${piece.formula}, ${width}, '0')`,
      cost: piece.cost + costOf(before) - (parts[at - 1] === '' ? 0 : costOf(parts[at - 1]!)),
      values: piece.values.map((value) => value.padStart(width, '0')),
      at: (row) => piece.at(row)?.padStart(width, '0'),
    };
  }
  return parts.filter((part) => part !== '');
}

export function proposalOf(parts: readonly Part[]): Proposal {
  const cost = parts.reduce((sum, part) => sum + costOf(part), -COST_OF_JOIN);
  const groups: Pick<Piece, 'formula' | 'date'>[] = [];
  for (let start = 0; start < parts.length;) {
    // The longest run of one date's parts, and the constants between them, that makes a pattern.
    const runs = range(start + 2, parts.length).map((end) => ({
      end,
      date: datePattern(parts.slice(start, end)),
    }));
    const { end = start + 1, date } = runs.findLast((run) => run.date) ?? {};
    const part = parts[start]!;
    groups.push(
      date
        ? { date, formula: formatDate(date.feature.formula, date.pattern) }
        : typeof part === 'string'
          ? { formula: quoted(part) }
          : part,
    );
    start = end;
  }
  const [only] = parts.length === 1 ? (parts as Piece[]) : [];
  const { date } = groups.length === 1 ? groups[0]! : {};
  const dateTags = date && tagsOfPattern(date.pattern);
  const retellings = dateTags
    ? retellingsOf(date.feature, dateTags)
    : only?.told && retellingsOf(only.told, joinTags(...only.told.tags));
  return { formula: joined(groups.map(({ formula }) => formula)), cost, retellings };
}

function datePattern(parts: readonly Part[]): Piece['date'] {
  const [first, last] = [parts[0], parts.at(-1)];
  const feature = typeof first === 'string' || typeof last === 'string' ? undefined : first?.date?.feature;
  if (
    !feature ||
    parts.some((part) => typeof part !== 'string' && part.date?.feature.formula !== feature.formula)
  )
    return undefined;
  const tokens = parts.map((part) => (typeof part === 'string' ? patternLiteral(part) : part.date!.pattern));
  const runsTogether = tokens.some((token, at) => token[0] === tokens[at - 1]?.at(-1));
  return !runsTogether && tagsOfPattern(tokens.join('')) ? { feature, pattern: tokens.join('') } : undefined;
}
