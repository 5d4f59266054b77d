import type { CsvSyntax } from './dialect';
import { scanSample } from './sample';

/**
 * The syntax, told whether the rows of a MySQL dump end in CRLF. MySQL escapes only the first character of its line
 * ending, so text may hold the other one bare.
 */
export function withRowEnds(sample: Buffer, syntax: CsvSyntax, firstLine: number): CsvSyntax {
  if (syntax.dialect !== 'mysql') return syntax;
  const breaks = sample.toString('latin1').match(/\\[^]|\r?\n/g) ?? [];
  const count = (wanted: string) => breaks.filter((found) => found === wanted).length;
  if (count('\r\n') === 0) return syntax;
  const withCrlf = { ...syntax, hasCarriageReturns: true };
  if (count('\r\n') > count('\n')) return withCrlf;

  // Texts may have more lines than the table has rows.
  const isRegular = (tried: CsvSyntax) => {
    // The sample may end within its last row.
    const rows = scanSample(sample, tried, firstLine).rows.filter(
      ({ next }) => next < sample.length || sample.toString('latin1', next - 2) === '\r\n',
    );
    const width = rows[0]?.cells.length;
    return rows.length > 1 && rows.every(({ cells, isMalformed }) => cells.length === width && !isMalformed);
  };
  return !isRegular(syntax) && isRegular(withCrlf) ? withCrlf : syntax;
}
