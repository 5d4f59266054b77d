import { fileSink, identityOf, realPath } from '@fieldcast/io/output';
import { quote, UsageError } from '@fieldcast/project';
import { closeSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { CompareOptions } from '../options';
import type { ComparisonReport } from '../result';
import { formatHtml } from './html';
import { formatJunit } from './junit';

type Format = (report: ComparisonReport) => string;

export const formatJson: Format = (report) => `${JSON.stringify(report, null, 2)}\n`;

const FORMATS = new Map([
  ['.html', formatHtml],
  ['.htm', formatHtml],
  ['.json', formatJson],
  ['.xml', formatJunit],
]);

const formatOf = (path: string) => FORMATS.get(extname(path).toLowerCase());

/**
 * Removes the reports of an earlier run, which would pass for those of one that has failed. It takes options that
 * have not been checked, so it spares whatever might be an input named by mistake.
 */
export function removeOldReports(options: unknown): void {
  const { reports, ...others } = Object(options) as Record<string, unknown>;
  const pathsIn = (values: readonly unknown[]) => values.filter((value) => typeof value === 'string');
  const named = new Set(pathsIn(Object.values(others)).map(identityOf));
  for (const path of pathsIn([reports].flat())) {
    if (formatOf(path) && !named.has(identityOf(path))) removeReport(path, holdsReport);
  }
}

/** Models, configs, manifests and records are JSON too. */
function holdsReport(path: string): boolean {
  if (formatOf(path) !== formatJson) return true;
  const head = Buffer.alloc(64);
  const descriptor = openSync(path, 'r');
  try {
    return /^\{\s*(?:"version":\s*\d+,\s*)?"passed":/.test(
      head.toString('latin1', 0, readSync(descriptor, head)),
    );
  } finally {
    closeSync(descriptor);
  }
}

function removeReport(path: string, isReport: (path: string) => boolean = () => true): void {
  try {
    if (statSync(path).isFile() && isReport(path)) rmSync(realPath(resolve(path)));
  } catch {
    // There is none, or the run has an error of its own to tell.
  }
}

/** The files that a run writes. They are opened first, so that a wrong path does not waste a night's run. */
export class ResultFiles {
  readonly #files: { readonly sink: ReturnType<typeof fileSink>; readonly format: Format | undefined }[] = [];

  constructor({ reports = [], accepted, accept, onWarning }: CompareOptions, sources: readonly unknown[]) {
    const wanted: [string, Format | undefined][] = reports.map((path) => {
      const format = formatOf(path);
      if (format) return [path, format];
      throw new UsageError(`The report ${quote(path)} must end in .html, .json, or .xml for JUnit.`);
    });
    if (accept && accepted !== undefined) wanted.push([accepted, undefined]);
    const read = wanted.length > 0 ? [...sources, !accept && accepted] : [];
    const taken = new Set(read.filter((path) => typeof path === 'string').map(identityOf));
    try {
      for (const [path, format] of wanted) {
        if (taken.size === taken.add(identityOf(path)).size) {
          throw new UsageError(
            `Cannot write ${path}: this run also uses it for something else. Name another file.`,
          );
        }
        this.#files.push({ sink: fileSink(path, onWarning), format });
      }
    } catch (error) {
      this.abort();
      throw error;
    }
    // Now, since a run that is killed cannot. The sinks have noted each file's owner and mode.
    for (const path of reports) removeReport(path);
  }

  async write(report: ComparisonReport, acceptedText: () => string): Promise<void> {
    for (const { sink, format } of this.#files) {
      await sink.write(Buffer.from(format ? format(report) : acceptedText()));
      await sink.finish();
    }
    await Promise.all(this.#files.map(({ sink }) => sink.commit()));
  }

  abort(): void {
    for (const { sink } of this.#files) sink.abort();
  }
}
