import type { Cell } from '../../cells';
import { parseReference } from '../grid';
import type { Parts } from './parts';
import type { SheetRow } from './sheet-rows';
import { decodePiece, WorkbookError, xmlParser, type XmlParser } from './xml';

const LIST_NAME = 'mergeCells';
const LIST_START = /<(?:[^\s<>/:]+:)?mergeCells[\s/>]/;

interface Area {
  readonly reference: string;
  readonly top: number;
  readonly bottom: number;
  readonly column: number;
  value?: Cell;
}

/** A merged area stores its value once, in its first cell. This repeats it in the rows below. */
export class MergedCells {
  /** The lowest comes first. */
  readonly #ahead: Area[];
  #current: Area[] = [];

  private constructor(areas: Area[]) {
    this.#ahead = areas.sort((a, b) => b.top - a.top || b.column - a.column);
  }

  /** A sheet lists its merged areas after its rows, so it is unpacked once beforehand, and only the list is parsed. */
  static async read(parts: Parts, part: string): Promise<MergedCells> {
    const areas: Area[] = [];
    let parser: XmlParser | undefined;
    for await (const piece of parts.pieces(part)) {
      if (!parser && !piece.includes(LIST_NAME)) continue;
      const text = [...decodePiece(part, piece)].join('');
      const start = parser ? 0 : text.search(LIST_START);
      if (start < 0) continue;
      if (!parser) {
        parser = xmlParser(part, {
          open: (name, { ref = '' }) => name === 'mergeCell' && areas.push(areaOf(ref, part)),
        });
        parser.write('<worksheet>');
      }
      // The sheet's own end tag may have a prefix.
      parser.write(text.slice(start).replace(/<\/[^<>]*worksheet\s*>/, ''));
    }
    return new MergedCells(areas);
  }

  async *fill(batches: AsyncIterable<SheetRow[]>, warn: (text: string) => void): AsyncGenerator<SheetRow[]> {
    let untold = this.#ahead.toReversed();
    const tell = (tableStart: number) => {
      // A title across the page hides no value.
      const [first, ...more] = untold.filter(({ top, bottom }) => top >= tableStart || bottom > top);
      untold = [];
      if (!first) return;
      warn(
        `the sheet has merged cells (${first.reference}${more.length > 0 ? ` and ${more.length} more` : ''}). ` +
          'Their value is read in each of their rows, in the first column only. Unmerge them if it should count once.',
      );
    };
    for await (const rows of batches) {
      for (const row of rows) {
        this.#fillRow(row);
        if (untold.length > 0 && Object.keys(row.cells).length > 1) tell(row.line);
      }
      yield rows;
    }
    tell(0);
  }

  #fillRow({ line, cells }: SheetRow): void {
    for (let next; (next = this.#ahead.at(-1)) && next.top <= line; this.#ahead.pop()) {
      next.value = next.top === line ? cells[next.column] : undefined;
      if (next.value !== undefined) this.#current.push(next);
    }
    if (this.#current.length === 0) return;
    this.#current = this.#current.filter(({ bottom }) => bottom >= line);
    for (const { column, value } of this.#current) cells[column] ??= value;
  }
}

function areaOf(reference: string, part: string): Area {
  const corners = reference.split(':').map(parseReference);
  const [first, last] = [corners[0], corners.at(-1)];
  if (!first || !last) throw new WorkbookError(`${part} has merged cells at ${JSON.stringify(reference)}`);
  return { reference, top: first.line, bottom: last.line, column: first.column };
}
