import { fileSink, identityOf, realPath } from '@fieldcast/io/output';
import { quote, UsageError } from '@fieldcast/project';
import { closeSync, openSync, readSync, rmSync, statSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { CompareOptions } from '../options';

type Format = 'html' | 'json' | 'junit';

export const formatJson = (report: object): string => `${JSON.stringify(report, null, 2)}\n`;

const FORMATS = new Map<string, Format>([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.json', 'json'],
  ['.xml', 'junit'],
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
  if (formatOf(path) !== 'json') return true;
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
export class ResultFiles<Report extends object> {
  readonly #files: { readonly sink: ReturnType<typeof fileSink>; readonly format: Format | undefined }[] = [];

  constructor(
    {
      reports = [],
      accepted,
      accept,
      onWarning,
    }: Pick<CompareOptions, 'reports' | 'accepted' | 'accept' | 'onWarning'>,
    sources: readonly unknown[],
    private readonly printers: Record<'html' | 'junit', (report: Report) => string>,
  ) {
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

  async write(report: Report, acceptedText = () => ''): Promise<void> {
    const printers = { ...this.printers, json: formatJson };
    for (const { sink, format } of this.#files) {
      await sink.write(Buffer.from(format ? printers[format](report) : acceptedText()));
      await sink.finish();
    }
    await Promise.all(this.#files.map(({ sink }) => sink.commit()));
  }

  abort(): void {
    for (const { sink } of this.#files) sink.abort();
  }
}
