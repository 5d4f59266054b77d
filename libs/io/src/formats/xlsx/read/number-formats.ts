import { lazy } from '../../../lazy';
import type { Parts } from './parts';

const numfmt = lazy<typeof import('numfmt')>('numfmt');

/** What a cell's number format says about its number. */
export interface NumberFormat {
  readonly code: string;
  /** `general` shows the digits alone, and `unknown` is a code that cannot be read. */
  readonly kind: 'general' | 'number' | 'date' | 'time' | 'duration' | 'unknown';
  /** The decimal places that are always shown, where the digits shown are the number's own. */
  readonly places?: number;
  /** The number as the sheet shows it, without the spaces that align it. */
  show?(value: number): string;
}

export const GENERAL: NumberFormat = { code: 'General', kind: 'general' };

/** The format of each cell style, by its position. */
export async function readNumberFormats(parts: Parts, part: string | undefined): Promise<NumberFormat[]> {
  if (part === undefined) return [];
  const codes = new Map([[0, GENERAL.code]]);
  const ids: number[] = [];
  // Named styles and conditional formats have elements of the same names.
  let list: string | undefined;
  await parts.parse(part, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (name === 'numFmt' && list === 'numFmts') codes.set(Number(numFmtId), formatCode);
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(numFmtId));
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  const formats = new Map(
    Array.from(new Set(ids), (id) => [id, numberFormat(codes.get(id) ?? numfmt().getFormatFromId(id))]),
  );
  return ids.map((id) => formats.get(id) ?? GENERAL);
}

function numberFormat(code: string | undefined): NumberFormat {
  if (!code || /^(general|@)$/i.test(code)) return GENERAL;
  const { format, isValidFormat, tokenize } = numfmt();
  const dateKind = dateKindOf(code);
  if (dateKind) return { code, kind: dateKind };
  if (!isValidFormat(code)) return { code, kind: 'unknown' };
  const firstSection = tokenize(code)
    .map(({ type }) => type)
    .join(' ')
    .replace(/BREAK.*/, '');
  const hasOwnDigits =
    /ZERO|HASH/.test(firstSection) && !/PERCENT|SCALE|EXP|SLASH|CONDITION/.test(firstSection);
  const places = /POINT(( ZERO)*)/.exec(firstSection)?.[1]?.match(/ZERO/g)?.length ?? 0;
  return {
    code,
    kind: 'number',
    places: hasOwnDigits ? places : undefined,
    show: (value) => format(code, value, { nbsp: false, throws: false }).trim(),
  };
}

/** Goes by the letters alone, so that a date is known also in a code that the library refuses. */
function dateKindOf(code: string): NumberFormat['kind'] | undefined {
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|AM\/PM/gi, '');
  // Digits belong to a date only as a fraction of a second. `0.00 EUR` and `0 days` are numbers.
  if (/[0#?]/.test(bare.replace(/s\]?[.,]0+/gi, ''))) return undefined;
  if (/\[[hms]/i.test(bare)) return 'duration';
  if (/[yde]|mmm/i.test(bare)) return 'date';
  return /[hs]/i.test(bare) ? 'time' : /m/i.test(bare) ? 'date' : undefined;
}
