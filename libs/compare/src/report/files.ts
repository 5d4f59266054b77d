import { fileSink, identityOf } from '@fieldcast/io/output';
import { quote, UsageError } from '@fieldcast/project';
import { extname } from 'node:path';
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

/** The files that a run writes. They are opened first, so that a wrong path does not waste a night's run. */
export class ResultFiles {
  readonly #files: { readonly sink: ReturnType<typeof fileSink>; readonly format: Format | undefined }[] = [];

  constructor({ reports = [], accepted, accept }: CompareOptions, sources: readonly unknown[]) {
    const wanted: [string, Format | undefined][] = reports.map((path) => {
      const format = FORMATS.get(extname(path).toLowerCase());
      if (format) return [path, format];
      throw new UsageError(`--report ${quote(path)} must end in .html, .json, or .xml for JUnit.`);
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
        this.#files.push({ sink: fileSink(path), format });
      }
    } catch (error) {
      this.abort();
      throw error;
    }
  }

  async write(report: ComparisonReport, acceptedText: () => string): Promise<void> {
    for (const { sink, format } of this.#files) {
      await sink.write(Buffer.from(format ? format(report) : acceptedText()));
      await sink.finish();
    }
    for (const { sink } of this.#files) sink.commit();
  }

  abort(): void {
    for (const { sink } of this.#files) sink.abort();
  }
}
