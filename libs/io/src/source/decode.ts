import { isUtf8 } from 'node:buffer';
import { quote, UsageError } from '@fieldcast/project';
import { afterBreak, lineEnd } from '../bytes';
import type { Problem } from '../read/problem';
import { looksLikeEbcdic } from './ebcdic';
import { isKnownEncoding } from './transcode';

export const startsWith = (bytes: Buffer, hex: string): boolean =>
  bytes.toString('hex', 0, hex.length / 2) === hex;

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** A byte-order mark outranks the option. Without either, zero bytes among ASCII give UTF-16 away. */
export function detectEncoding(head: Buffer, asked: string | undefined): { name: string; markBytes: number } {
  const isAskedUtf8 = asked === undefined || /^utf-?8(-sig)?$/i.test(asked);
  if (!isAskedUtf8 && !isKnownEncoding(asked)) {
    throw new UsageError(
      `Unknown encoding ${quote(asked)}. Use a name such as windows-1252, shift_jis or cp037.`,
    );
  }
  const mark = MARKS.find(([hex]) => startsWith(head, hex));
  if (mark) return { name: mark[1], markBytes: mark[0].length / 2 };
  if (asked !== undefined) return { name: isAskedUtf8 ? 'utf-8' : asked, markBytes: 0 };
  const zeros = [...head.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  const names: Record<string, string> = {
    x0x0: 'utf-16le',
    '0x0x': 'utf-16be',
    x000: 'utf-32le',
    '000x': 'utf-32be',
  };
  return { name: names[zeros] ?? 'utf-8', markBytes: 0 };
}

export const NOT_UTF8: Problem = {
  code: 'invalid-encoding',
  reason: [
    'the text is not valid UTF-8. Name its encoding with ',
    { option: 'encoding' },
    '; Excel on Western systems saves ',
    { option: 'encoding', value: 'windows-1252' },
    '.',
  ],
};

/** The same, with better advice where the start of the input allows it. */
export function notUtf8(head: Buffer): Problem {
  if (!looksLikeEbcdic(head)) return NOT_UTF8;
  const fault = 'the text is not valid UTF-8, and looks like EBCDIC. Name its code page, such as ';
  return { ...NOT_UTF8, reason: [fault, { option: 'encoding', value: 'cp037' }, '.'] };
}

/** Where the first line that is not UTF-8 starts, or the length if all are. */
export function validUtf8Length(bytes: Buffer): number {
  if (isUtf8(bytes)) return bytes.length;
  for (let start = 0; ;) {
    const end = afterBreak(bytes, lineEnd(bytes, start, bytes.length), bytes.length);
    if (!isUtf8(bytes.subarray(start, end))) return start;
    start = end;
  }
}
