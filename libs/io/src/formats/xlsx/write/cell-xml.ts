import type { OutputColumn } from '../../../write/table-columns';
import type { BinaryOutput } from '../../binary-format';
import { DAY, EPOCH_1900, MARCH_1900, SHEET_DIGITS, YEAR_10000 } from '../grid';

const MOST_CHARACTERS = 32_767;

/** Every format that a cell may get, so that they can be written before the rows. */
export const FORMAT_CODES = [
  'yyyy-mm-dd hh:mm:ss',
  'yyyy-mm-dd hh:mm:ss.000',
  ...Array.from({ length: SHEET_DIGITS }, (_, places) => (places ? `0.${'0'.repeat(places)}` : '0')),
];
const [TO_SECONDS, TO_MILLISECONDS, WITHOUT_PLACES] = [1, 2, 3];

/** What XML cannot hold or would change, and `_` where it would start one of the format's own escapes. */
const NEEDS_ESCAPE =
  // eslint-disable-next-line no-control-regex
  /[&<>\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]|_(?=x[\dA-Fa-f]{4})/gu;
/** Finds all of that and white space at an end, and is quicker where there is none. */
const UNUSUAL = /[^ -%'-;=?-^`-~\xa0-\ud7ff]|^ | $/;
const ENTITIES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

function escape(unit: string): string {
  const code = unit.charCodeAt(0);
  // XML can hold these, and LibreOffice would show the format's own escape for them as it is spelt.
  if (code >= 0x7f && code <= 0x9f) return `&#${code};`;
  return ENTITIES[unit] ?? `_x${code.toString(16).toUpperCase().padStart(4, '0')}_`;
}

/** A cell's XML from after its reference, or nothing for an empty cell. The value is not null. */
export type CellPrinter = (value: unknown) => string;

export function textXml(text: string): string {
  if (text === '') return '';
  if (!UNUSUAL.test(text)) return ` t="inlineStr"><is><t>${text}</t></is></c>`;
  const space = text.trim().length < text.length ? ' xml:space="preserve"' : '';
  return ` t="inlineStr"><is><t${space}>${text.replace(NEEDS_ESCAPE, escape)}</t></is></c>`;
}

const numberXml = (digits: number | string, style: number) => ` s="${style}"><v>${digits}</v></c>`;

/** What a spreadsheet would round or misplace becomes text. */
export function cellPrinter(column: OutputColumn, output: BinaryOutput): CellPrinter {
  const asText: CellPrinter = (value) => {
    const text = column.print(value);
    if (text.length <= MOST_CHARACTERS) return textXml(text);
    const reason = `an xlsx cell holds at most ${MOST_CHARACTERS} characters. Shorten the text, or write CSV.`;
    return output.refuse({ code: 'unwritable', field: column.header, value: text, reason });
  };
  switch (column.kind) {
    case 'boolean':
      return (value) => (value ? ' t="b"><v>1</v></c>' : ' t="b"><v>0</v></c>');
    case 'int32':
    case 'float64':
      return (value) => `><v>${value as number}</v></c>`;
    case 'int64':
    case 'decimal':
      return (value) => digitsXml(String(value)) ?? asText(value);
    case 'Date':
      return (value) => dateXml(value as Date, output) ?? asText(value);
    default:
      return asText;
  }
}

/** The format keeps the zeros of 2500.00. */
function digitsXml(text: string): string | undefined {
  const point = text.indexOf('.');
  const digits = text.length - Number(point >= 0) - Number(text.startsWith('-'));
  if (digits > SHEET_DIGITS) return undefined;
  return numberXml(text, WITHOUT_PLACES + (point < 0 ? 0 : text.length - point - 1));
}

function dateXml(instant: Date, output: BinaryOutput): string | undefined {
  const local = output.localTime(instant);
  if (!local || local.nanoseconds || local.milliseconds >= YEAR_10000) return undefined;
  const serial = (local.milliseconds - EPOCH_1900) / DAY;
  if (serial < MARCH_1900) return undefined;
  return numberXml(serial, local.milliseconds % 1000 === 0 ? TO_SECONDS : TO_MILLISECONDS);
}
