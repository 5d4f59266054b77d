import { MOST_SCANNED_DIGITS, type ScanPiece } from './nodes';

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
        const [negative, whole] = [skip('-'), digits(MOST_SCANNED_DIGITS)];
        const fraction = skip('.') ? digits(MOST_SCANNED_DIGITS - whole.length) : undefined;
        outputs.push(signed(negative, whole + (fraction ?? '')), fraction?.length ?? 0);
        return whole !== '' && fraction !== '';
      }
      case 'word': {
        const position = piece.words.findIndex(skip);
        outputs.push(position + (piece.first ?? 0));
        return position >= 0;
      }
    }
  };
  return pieces.every(read) && at === text.length ? outputs : undefined;
}
