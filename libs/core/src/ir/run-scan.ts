import type { ScanPiece } from './nodes';
import { FRACTION_DIGITS, LARGEST_OFFSET, MOST_SCANNED_DIGITS, SCANNED_LIMIT } from './scan-pieces';

/** What a scan means: its outputs if the whole text is in the usual spelling. */
export function runScan(text: string, pieces: readonly ScanPiece[]): number[] | undefined {
  const outputs: number[] = [];
  let at = 0;
  const skip = (word: string) => {
    const there = text.startsWith(word, at);
    if (there) at += word.length;
    return there;
  };
  const digits = (most: number) => {
    const start = at;
    while (at - start < most && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57) at++;
    return text.slice(start, at);
  };
  const signed = (negative: boolean, magnitude: string) =>
    negative ? 0 - Number(magnitude) : Number(magnitude);

  const read = (piece: ScanPiece): boolean => {
    switch (piece.kind) {
      case 'literal':
        return skip(piece.text);
      case 'mayEnd':
        return true;
      case 'digits': {
        const found = digits(piece.max);
        outputs.push(Number(found));
        return found.length >= piece.min;
      }
      case 'integer': {
        const [negative, found] = [skip('-'), digits(piece.max)];
        outputs.push(signed(negative, found));
        return found !== '';
      }
      case 'decimal': {
        const { mark = '.', separator, places } = piece;
        const negative = skip('-');
        let whole = digits(MOST_SCANNED_DIGITS);
        const isGrouped = separator !== undefined && /^[1-9]\d{0,2}$/.test(whole);
        while (isGrouped && skip(separator)) {
          const group = digits(3);
          whole += group;
          if (group.length < 3 || whole.length > MOST_SCANNED_DIGITS) return false;
        }
        const fraction = skip(mark) ? digits(MOST_SCANNED_DIGITS - whole.length) : undefined;
        const given = fraction ?? '';
        const units = whole + (places === undefined ? given : given.padEnd(places, '0').slice(0, places));
        outputs.push(signed(negative, units), ...(places === undefined ? [given.length] : []));
        const isExact = !/[1-9]/.test(given.slice(places ?? Infinity)) && Number(units) < SCANNED_LIMIT;
        return whole !== '' && fraction !== '' && isExact;
      }
      case 'fraction': {
        const found = skip('.') ? digits(FRACTION_DIGITS) : undefined;
        outputs.push(Number((found ?? '').padEnd(FRACTION_DIGITS, '0')), found?.length ?? 0);
        return found !== '';
      }
      case 'offset': {
        const negative = skip('-');
        if (!negative && !skip('+')) return outputs.push(0, skip('Z') ? 1 : 0) > 0;
        const [hours, hasColon, minutes] = [digits(2), skip(':'), digits(2)];
        const seconds = Number(hours) * 3600 + Number(minutes) * 60;
        outputs.push(negative ? 0 - seconds : seconds, 2);
        const isWhole = hours.length === 2 && (minutes.length === 2 || (minutes === '' && !hasColon));
        return isWhole && Number(minutes) < 60 && seconds <= LARGEST_OFFSET;
      }
      case 'word': {
        const position = piece.words.findIndex(skip);
        outputs.push(position + (piece.first ?? 0));
        return position >= 0;
      }
    }
  };
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    if (piece.kind === 'mayEnd' && at === text.length) {
      const unread = pieces.slice(index).flatMap(outputNames);
      return [...outputs, ...unread.map(() => 0)];
    }
    if (!read(piece)) return undefined;
  }
  return at === text.length ? outputs : undefined;
}

export function outputNames(piece: ScanPiece): string[] {
  if (piece.kind === 'literal' || piece.kind === 'mayEnd') return [];
  if (piece.kind === 'offset') return [piece.name, 'offsetForm'];
  const givesPlaces = piece.kind === 'decimal' ? piece.places === undefined : piece.kind === 'fraction';
  return givesPlaces ? [piece.name, 'places'] : [piece.name];
}
