import { DataError } from '../errors';
import { messageOf, quote } from '@fieldcast/project';
import { lazy } from '../lazy';
import { MAX_WORKBOOK_BYTES } from '../limits';
import { withoutExponent } from '../read/json/bind-json';
import type { RecordType } from '../read/create-reader';
import type { SheetCell } from '../read/table/row-scanner';
import { ByteSource } from '../source/byte-source';
import { chooseSheet, type Sheet, type Value } from './choose-sheet';

type Parts = Record<string, Uint8Array>;

const zip = lazy<typeof import('fflate')>('fflate');
const library = lazy<(input: Buffer, options: object) => Promise<Sheet[]>>('read-excel-file/node');

/** A noncharacter, which no cell's own text starts with. */
const ERROR_MARK = '\ufdd0';
const EXCEL_DIGITS = 15;
const DAY = 86_400_000;

/** A sheet as one JSON array of cells a line, so that line numbers are row numbers. */
export async function readWorkbook(
  source: ByteSource,
  file: string,
  name: string | undefined,
  type: RecordType | undefined,
): Promise<{ source: ByteSource; warnings: string[] }> {
  const parts = await unpack(source, file);
  const sheets = await readSheets(parts, file, markErrors);
  const chosen = chooseSheet(sheets, name, file, type);
  const others = sheets
    .filter((sheet) => sheet !== chosen && sheet.data.length > 0)
    .map(({ sheet }) => quote(sheet));
  const passedOver = `${file}: read the sheet ${quote(chosen.sheet)} and not ${others.join(', ')}. --sheet chooses.`;
  const hasFraction = (value: Value) => value instanceof Date && value.getTime() % 1000 !== 0;
  const serials = chosen.data.some((row) => row.some(hasFraction))
    ? (await readSheets(parts, file, dropStyles))[sheets.indexOf(chosen)]?.data
    : undefined;

  function* lines(): Generator<string> {
    for (let first = 0; first < chosen.data.length; first += 1000) {
      const rows = chosen.data.slice(first, first + 1000);
      const cells = rows.map((row, at) =>
        row.map((value, column) => toCell(value, serials?.[first + at]?.[column])),
      );
      yield cells.map((row) => `${JSON.stringify(row)}\n`).join('');
    }
  }
  return {
    source: ByteSource.of(lines()),
    warnings: name === undefined && others.length > 0 ? [passedOver] : [],
  };
}

function refusal(file: string, cause: string): DataError {
  return new DataError({
    file,
    code: 'invalid-xlsx',
    reason: `cannot read it as an xlsx workbook: ${cause}.`,
  });
}

async function unpack(source: ByteSource, file: string): Promise<Parts> {
  const tooLarge = `it is over the limit of ${MAX_WORKBOOK_BYTES >> 20} MiB unpacked. Save it as CSV`;
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of source.pieces()) {
    if ((size += piece.length) > MAX_WORKBOOK_BYTES) throw refusal(file, tooLarge);
    pieces.push(piece);
  }
  size = 0;
  try {
    return zip().unzipSync(Buffer.concat(pieces), {
      filter({ name, originalSize }) {
        if (!/\.(xml|rels)$/.test(name)) return false;
        if ((size += originalSize) > MAX_WORKBOOK_BYTES) throw new Error(tooLarge);
        return true;
      },
    });
  } catch (error) {
    throw refusal(file, messageOf(error));
  }
}

/** The library reads `#DIV/0!` as an empty cell, which would pass for null. */
const markErrors = (xml: string) =>
  xml.replace(/(<(?:\w+:)?c\s[^>]*?\bt=)["']e["']([^>]*(?<!\/)>.*?<(?:\w+:)?v>)/gs, `$1"str"$2${ERROR_MARK}`);

/** The library rounds times down, often to a millisecond too early. Without styles it gives their serials. */
const dropStyles = (xml: string) => xml.replace(/(<(?:\w+:)?c\b[^>]*?)\ss=["']\d+["']/g, '$1');

async function readSheets(parts: Parts, file: string, edit: (xml: string) => string): Promise<Sheet[]> {
  const edited = Object.entries(parts).map(([name, bytes]) => {
    const isSheet = name.includes('worksheets/') && name.endsWith('.xml');
    return [name, isSheet ? zip().strToU8(edit(zip().strFromU8(bytes))) : bytes] as const;
  });
  try {
    const packed = zip().zipSync(Object.fromEntries(edited), { level: 0 });
    const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
    return await library()(bytes, { trim: false, parseNumber: (number: string) => ({ number }) });
  } catch (error) {
    throw refusal(file, messageOf(error));
  }
}

function toCell(value: Value, serial: Value | undefined): SheetCell {
  if (value === null || typeof value === 'boolean') return String(value ?? '');
  if (typeof value === 'string') return value.startsWith(ERROR_MARK) ? { error: value.slice(1) } : value;
  if (!(value instanceof Date)) return { number: asShown(value.number) };
  const exact =
    serial && typeof serial === 'object' && 'number' in serial ? Number(serial.number) : undefined;
  const lost = exact === undefined ? 0 : Math.abs(Math.round(exact * DAY) - value.getTime()) % 2;
  const text = new Date(value.getTime() + lost).toJSON() as string | null;
  // A cell has no zone, so it is written as wall-clock time.
  return text === null ? { error: '#NUM!' } : text.replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

/** Excel stores 0.1 as 0.10000000000000001. A large number keeps its exponent, which shows lost digits. */
function asShown(stored: string): string {
  const digits = stored.replace(/[eE].*|\D/g, '').replace(/^0+/, '').length;
  if (/^-?\d+$/.test(stored) || (digits <= EXCEL_DIGITS && !/[eE]/.test(stored))) return stored;
  const number = Number(stored);
  return Math.abs(number) < 10 ** EXCEL_DIGITS ? withoutExponent(String(number)) : number.toExponential();
}
