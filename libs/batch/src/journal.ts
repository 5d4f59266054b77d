import { appendFileSync, readFileSync } from 'node:fs';
import { codeOf, fileError, UsageError } from '@fieldcast/project';
import { fileSink } from '@fieldcast/io/output';
import type { Conversion, Success } from './conversion';
import { stampOfResults } from './stamp';

const crypto = () => process.getBuiltinModule('node:crypto');

export interface Counts {
  readonly read: number;
  readonly written: number;
  readonly rejected: number;
  readonly filtered: number;
}

interface Entry extends Counts {
  readonly output: string;
  /** A hash of all that went into the output. */
  readonly key: string;
  readonly results: string;
}

const HEADER = { kind: 'fieldcast batch state', version: 1 };
const ENTRY = {
  output: 'string',
  key: 'string',
  results: 'string',
  read: 'number',
  written: 'number',
  rejected: 'number',
  filtered: 'number',
};

const keyOf = (conversion: Conversion) =>
  crypto().createHash('sha256').update(JSON.stringify(conversion)).digest('hex');
const toLine = (value: object) => `${JSON.stringify(value)}\n`;

/** The finished conversions of a batch, a line each, so that a crash loses at most the line being written. */
export class Journal {
  private constructor(
    private readonly path: string,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  /** Writes the file anew, with only the last entry of each output. */
  static async open(path: string): Promise<Journal> {
    const entries = new Map(readEntries(path).map((entry) => [entry.output, entry]));
    const sink = fileSink(path);
    await sink.write(Buffer.from([HEADER, ...entries.values()].map(toLine).join('')));
    await sink.finish();
    await sink.commit();
    return new Journal(path, entries);
  }

  /** The counts of an earlier run, if its files are still there and would come out the same. */
  find(conversion: Conversion): Counts | undefined {
    const entry = this.entries.get(conversion.output);
    return entry?.key === keyOf(conversion) && entry.results === stampOfResults(conversion)
      ? entry
      : undefined;
  }

  record(conversion: Conversion, { summary, results }: Success): void {
    const { read, written, rejected, filtered } = summary;
    const { output } = conversion;
    const entry: Entry = { output, key: keyOf(conversion), results, read, written, rejected, filtered };
    try {
      appendFileSync(this.path, toLine(entry));
    } catch (error) {
      throw fileError('write', this.path, error);
    }
  }
}

function readEntries(path: string): Entry[] {
  let text = '';
  try {
    text = readFileSync(path, 'utf8').trim();
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw fileError('read', path, error);
  }
  if (text === '') return [];
  const [header, ...lines] = text.split('\n').map(parseLine);
  const { kind, version = 1, ...unknown } = header ?? {};
  if (kind === HEADER.kind && version !== HEADER.version) {
    throw new UsageError(
      `${path} has version ${JSON.stringify(version)}, and this Fieldcast reads version 1. Upgrade Fieldcast.`,
    );
  }
  if (kind !== HEADER.kind || Object.keys(unknown).length > 0) {
    throw new UsageError([
      `${path} is not a batch's state. Move it away, or name another file with `,
      { option: 'state' },
      '.',
    ]);
  }
  return lines.flatMap((line, index) => {
    // Cut short by a crash: that job is done again.
    if (!line) return [];
    const fields = Object.entries(ENTRY);
    if (
      Object.keys(line).length === fields.length &&
      fields.every(([key, type]) => typeof line[key] === type)
    )
      return [line as unknown as Entry];
    throw new UsageError(
      `${path}, line ${index + 2}: unknown or missing keys. Delete the line to redo its job.`,
    );
  });
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    return Object(JSON.parse(line)) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}
