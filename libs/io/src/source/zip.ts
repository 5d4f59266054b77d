import { quote, UsageError } from '@fieldcast/project';
import { DataError } from '../errors';
import { openArchive, ZipError } from '../formats/xlsx/zip/archive';
import { ByteSource } from './byte-source';
import type { RandomAccess } from './spool';

/** Office and OpenDocument files are zip archives with one of these in them. */
const OF_DOCUMENTS = ['[Content_Types].xml', 'xl/workbook.xml', 'mimetype'];
/** What archivers add by themselves. */
const LITTER = /(^|\/)(__MACOSX\/|\.|Thumbs\.db$)/;

export interface ZippedFile {
  readonly name: string;
  readonly source: ByteSource;
  /** The archive's other files. */
  readonly others: readonly string[];
}

/**
 * The file to read in a zip archive: the one asked for, else the only one, or the only one that `isData`.
 * Undefined if the archive is a document itself.
 */
export async function openZipped(
  zip: RandomAccess,
  file: string,
  asked: string | undefined,
  isData: (name: string) => boolean,
): Promise<ZippedFile | undefined> {
  const explain = (error: unknown) =>
    error instanceof ZipError
      ? new DataError({
          file,
          code: 'invalid-zip',
          reason: `cannot unpack the zip archive: ${error.message}.`,
        })
      : error;
  const archive = await openArchive(zip.path).catch((error) => Promise.reject(explain(error) as Error));
  if (archive.names.some((name) => OF_DOCUMENTS.includes(name))) return undefined;
  const files = archive.names.filter((name) => !LITTER.test(name));
  const likely = files.length > 1 ? files.filter(isData) : files;
  const [name, rival] = asked === undefined ? likely : archive.names.filter((each) => each === asked);
  if (name === undefined || rival !== undefined) {
    const fault =
      asked === undefined ? `is a zip archive of ${files.length} files` : `has no file ${quote(asked)}`;
    const choices = files.slice(0, 20).map(quote).join(', ');
    throw new UsageError([`${file} ${fault}. Choose with `, { option: 'entry' }, `: ${choices}.`]);
  }
  async function* pieces(entry: string): AsyncGenerator<Buffer> {
    try {
      yield* archive.unpack(entry, (position, length) => zip.read(position, length));
    } catch (error) {
      throw explain(error);
    }
  }
  return { name, source: ByteSource.of(pieces(name)), others: files.filter((other) => other !== name) };
}
