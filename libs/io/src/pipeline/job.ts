import type { Message } from '@fieldcast/project';
import { spell } from '@fieldcast/project/messages';
import type { Formula } from '../formats/text-format';
import type { InputLayout, OutputLayout } from '../read/layout';
import type { Problem } from '../read/problem';
import type { FileSpan } from '../source/file-span';
import type { SpelledBytes } from '../spelled-bytes';

/** With its pair, all that it takes to convert any part of one input. Plain data. */
export interface Job {
  /** The input's name in messages and rejects. */
  readonly file: string;
  /** The line on which the records start. */
  readonly firstLine: number;
  readonly input: InputLayout;
  readonly output: OutputLayout;
  readonly keepsRejects: boolean;
  /** False sends every row through the general path. */
  readonly bytePath: boolean;
  /** Whether it is one of many small jobs, whose modules had better share their code. */
  readonly sharesCode?: boolean;
}

/** A problem, placed by the line breaks and records that come before it in its part of the input. */
export interface PlacedProblem extends Problem {
  readonly line: number;
  readonly record?: number;
}

/**
 * What came of one part of the input. Plain data. Places are relative to the part, so that parts can be
 * converted anywhere and in any order; `Delivery` makes them absolute.
 */
export interface Report {
  lines: number;
  records: number;
  filtered: number;
  emptyRows: number;
  /** Records that the general path converted or filtered out. */
  generalPath: number;
  /** How many of those the byte path left at each target field. */
  leftAt: Record<string, number>;
  /** Why the byte path took none at all. */
  declined?: string;
  rejects: (PlacedProblem & { readonly text: SpelledBytes })[];
  /** What stopped the conversion. */
  failure?: PlacedProblem;
  formula?: Formula & { readonly line: number };
  unknownKeys: string[];
  notices: Notice[];
  /** The records, if the output's format is binary. Those stay on the calling thread. */
  encoded?: unknown[];
}

/** What a reader had to say of some rows, and the line of the first. */
export interface Notice {
  readonly message: Message;
  readonly line: number;
  /** How many rows, or 0 where they are not counted. */
  count: number;
}

export const describeNotice = (file: string, { message, line, count }: Notice): Message =>
  [`${file}, line ${line}${count > 1 ? ` and ${count - 1} more` : ''}: `, message].flat();

export const MOST_UNKNOWN_KEYS = 20;
const MOST_NOTICES = 20;

export function addNotice(notices: Notice[], notice: Notice): void {
  const isSame = ({ message }: Notice) =>
    message === notice.message || spell(message) === spell(notice.message);
  const known = notices.find(isSame);
  if (known) known.count += notice.count;
  else if (notices.length < MOST_NOTICES) notices.push(notice);
}

export const emptyReport = (): Report => ({
  lines: 0,
  records: 0,
  filtered: 0,
  emptyRows: 0,
  generalPath: 0,
  leftAt: Object.create(null) as Record<string, number>,
  rejects: [],
  unknownKeys: [],
  notices: [],
});

/** Whole records, very probably. */
export type Chunk = Buffer | FileSpan;

export interface ChunkResult {
  /** A view from the start of a SharedArrayBuffer. */
  readonly output: Uint8Array;
  /** Less than the chunk's length if it ends within a record. */
  readonly consumed: number;
  readonly report: Report;
}
