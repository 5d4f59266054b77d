import { type JobOptions, openRows } from '@fieldcast/compare/learning';
import type { Schema } from '@fieldcast/core';
import type { Project } from '@fieldcast/project';
import { statSync } from 'node:fs';
import type { Sample } from '../explain/explain-pair';
import { type Leaf, leavesOf } from '../trials/leaves';
import { findLink, keyIn, keyOf, type Link } from './find-key';
import { type NumberedRow, RowFile } from './row-file';

/** One input and its legacy file, both on disk. */
export interface Job extends JobOptions {
  readonly input: string;
  readonly legacy: string;
}

type Records = Sample['records'];

/** Two draws of this size have some 25 records in common, however the files are ordered. */
const drawnForKey = (records: number) => Math.max(8000, Math.ceil(5 * Math.sqrt(records)));
const USUAL_RECORD_BYTES = 100;

/** A job's two files, with their records paired. */
export class Capture {
  /** In the whole files. */
  counts = { input: 0, legacy: 0 };
  /** The target fields by which records were paired. None if they go by position. */
  key: readonly Leaf[] = [];
  /** The source fields from which those are made. */
  sourceKey: readonly Leaf[] = [];
  /** Whether the records that were drawn have the same position in both files. */
  isInStep = true;
  /** The target fields that the legacy file has no column for. */
  absent: readonly string[] = [];
  readonly #input: RowFile;
  readonly #legacy: RowFile;
  #link: Link | undefined;
  /** The input's records that have been handed out. One that came twice would seem to confirm itself. */
  readonly #taken = new Set<number>();

  /** `pause` is told the records that a pass over a file has read, and the share of it that is done. */
  constructor(
    private readonly project: Project,
    readonly job: Job,
    private readonly types: { readonly from: Schema; readonly to: Schema },
    pause: (records: number, done: number) => Promise<void>,
  ) {
    const fileOf = (side: 'input' | 'legacy', schema: Schema) =>
      new RowFile(
        async () => {
          const opened = await openRows(project, job, side, schema);
          if (side === 'legacy') this.absent = opened.absent;
          return opened.side;
        },
        (records, bytes) => pause(records, bytes / statSync(job[side]).size),
      );
    [this.#input, this.#legacy] = [fileOf('input', types.from), fileOf('legacy', types.to)];
  }

  /** So many input records at random, with legacy's. */
  async draw(size: number, namedKey: readonly Leaf[]): Promise<Records> {
    const drawBoth = async (count: number) =>
      [await this.#input.draw(count), await this.#legacy.draw(count)] as const;
    const guessed = drawnForKey(
      (statSync(this.job.input, { throwIfNoEntry: false })?.size ?? 0) / USUAL_RECORD_BYTES,
    );
    let [input, legacy] = await drawBoth(guessed);
    if (drawnForKey(input.count) > 1.5 * guessed) [input, legacy] = await drawBoth(drawnForKey(input.count));
    this.counts = { input: input.count, legacy: legacy.count };
    if (input.rows.length === 0 || legacy.rows.length === 0) return [];

    const leavesIn = (schema: Schema) =>
      leavesOf(this.project.mapper, schema).filter(({ type }) => !('item' in type));
    const theirs = leavesIn(this.types.to);
    const named = theirs.filter(({ path }) => namedKey.some((leaf) => leaf.path === path));
    const link = (this.#link = findLink(
      { ...input, leaves: leavesIn(this.types.from) },
      { ...legacy, leaves: theirs },
      named,
    ));
    this.key = link?.legacy.map(({ leaf }) => leaf) ?? [];
    this.sourceKey = link?.input.map(({ leaf }) => leaf) ?? [];

    const ours = input.rows.slice(0, size);
    const isDrawn =
      legacy.count === legacy.rows.length ||
      (input.count === legacy.count && this.#pair(ours, legacy.rows).every(([, found]) => found));
    const pairs = this.#pair(ours, isDrawn ? legacy.rows : await this.#partnersOf(ours));
    this.isInStep = input.count === legacy.count && pairs.every(([one, other]) => one.at === other?.at);
    return this.#handOut(pairs);
  }

  /** The records at these positions of either file, with their partners. */
  async fetch(inputAt: ReadonlySet<number>, legacyAt: ReadonlySet<number>): Promise<Records> {
    const link = this.#link;
    if (legacyAt.size === 0 && [...inputAt].every((at) => this.#taken.has(at))) return [];
    const orphans =
      link && legacyAt.size > 0 ? await this.#legacy.collect((_, __, at) => legacyAt.has(at)) : [];
    const keys = new Set(orphans.map(({ row }) => keyOf(row, link!.legacy)));
    const ours = await this.#input.collect(
      (bytes, start, at) => inputAt.has(at) || (keys.size > 0 && keys.has(keyIn(bytes, start, link!.input))),
    );
    return this.#handOut(this.#pair(ours, await this.#partnersOf(ours)));
  }

  #handOut(pairs: readonly (readonly [NumberedRow, NumberedRow | undefined])[]): Records {
    const fresh = pairs.filter(([{ at }]) => this.#taken.size < this.#taken.add(at).size);
    return fresh.map(([one, other]) => ({ input: one.row, legacy: other?.row, at: [one.at, other?.at] }));
  }

  #partnersOf(ours: readonly NumberedRow[]): Promise<NumberedRow[]> {
    const link = this.#link;
    const wanted = new Set(ours.map(({ at, row }) => (link ? keyOf(row, link.input) : at)));
    return this.#legacy.collect((bytes, start, at) =>
      wanted.has(link ? keyIn(bytes, start, link.legacy) : at),
    );
  }

  /** A key that occurs twice does not say which records belong together, so those are left out. */
  #pair(
    ours: readonly NumberedRow[],
    theirs: readonly NumberedRow[],
  ): [NumberedRow, NumberedRow | undefined][] {
    const link = this.#link;
    const index = (rows: readonly NumberedRow[], side: 'input' | 'legacy') => {
      const byKey = new Map<string | number, NumberedRow[]>();
      for (const each of rows) {
        const key = link ? keyOf(each.row, link[side]) : each.at;
        byKey.set(key, [...(byKey.get(key) ?? []), each]);
      }
      return byKey;
    };
    const partners = index(theirs, 'legacy');
    return [...index(ours, 'input')].flatMap(
      ([key, [one, twin]]): [NumberedRow, NumberedRow | undefined][] => {
        const [partner, second] = partners.get(key) ?? [];
        return twin || second ? [] : [[one!, partner]];
      },
    );
  }
}
