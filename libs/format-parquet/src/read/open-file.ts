import {
  type BinaryInput,
  type Cell,
  DataError,
  type OpenTable,
  quote,
  type Row,
} from '@fieldcast/io/format';
import type { FileMetaData, RowGroup } from 'hyparquet';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { loadDecompressor } from '../codecs';
import { FileFault } from '../file-fault';
import { ENCRYPTED_MAGIC, MAGIC } from '../magic';
import { assembler } from './assemble';
import { LeafReader } from './leaf-reader';
import { modelOf } from './model';
import { PageSource } from './page-source';
import { PageDecoder } from './pages';
import { columnsOf, type Leaf, type Member } from './shapes';

/** The footer's length, and the magic word. */
const TAIL_BYTES = 8;
const BATCH_ROWS = 500;

export function openFile(input: BinaryInput): OpenTable {
  try {
    const metadata = readFooter(input);
    const columns = columnsOf(metadata);
    const names = columns.map(({ name }) => name);
    const isUsed = input.fit?.(input.options.columns ?? names).isUsed;
    const used = columns.map((column, at) => ((isUsed?.[at] ?? true) ? column : undefined));
    const binary = used
      .flatMap((column) => column?.shape.leaves ?? [])
      .filter((leaf) => leaf.valueType.isBase64);
    if (binary.length > 0) {
      const paths = binary.map(({ path }) => quote(path.join('.'))).join(', ');
      input.warn(`${input.file}: the binary data in ${paths} is read as base64 text.`);
    }
    return {
      columns: names,
      hasNulls: true,
      rows: rowsOf(input, metadata.row_groups, used),
      model: (typeName) => modelOf(columns, typeName),
    };
  } catch (error) {
    throw refusal(input, error);
  }
}

/** Whatever decoding throws is a fault of the file, but for an error of the system. */
function refusal({ file }: BinaryInput, error: unknown, line?: number): unknown {
  const { message, syscall } = error as NodeJS.ErrnoException;
  if (syscall !== undefined) return error;
  const cause = error instanceof FileFault ? message : `it is damaged (${message})`;
  const reason = `cannot read it as Parquet: ${cause}. Fetch or export it again.`;
  return new DataError({ file, line, code: 'invalid-parquet', reason });
}

function readFooter(input: BinaryInput): FileMetaData {
  const tail = input.read(Math.max(0, input.size - TAIL_BYTES), TAIL_BYTES);
  const magic = tail.toString('latin1', TAIL_BYTES - MAGIC.length);
  if (magic === ENCRYPTED_MAGIC) throw new FileFault('it is encrypted');
  const length = magic === MAGIC ? tail.readUInt32LE(0) + TAIL_BYTES : Infinity;
  if (length > input.size) throw new FileFault('it has no footer, so it is cut short or of another format');
  return parquetMetadata(new Uint8Array(input.read(input.size - length, length)).buffer, {
    geoparquet: false,
  });
}

/** Columns that no field reads are left as holes, and never unpacked. */
async function* rowsOf(
  input: BinaryInput,
  groups: readonly RowGroup[],
  columns: readonly (Member | undefined)[],
) {
  const leaves = columns.flatMap((column) => column?.shape.leaves ?? []);
  let line = 1;
  try {
    for (const group of groups.filter(({ num_rows }) => num_rows > 0)) {
      const readers = new Map<Leaf, LeafReader>();
      for (const leaf of leaves) readers.set(leaf, await openLeaf(input, group, leaf));
      const readerOf = (leaf: Leaf) => readers.get(leaf) as LeafReader;
      const nextCells = columns.map((column) => column && assembler(column.shape, readerOf));
      for (const end = line + Number(group.num_rows); line < end;) {
        const rows: Row[] = [];
        for (; line < end && rows.length < BATCH_ROWS; line++) {
          const cells: (Cell | undefined)[] = nextCells.map((next) => next?.());
          rows.push({ line, cells });
        }
        yield rows;
      }
      if (!leaves.every((leaf) => readerOf(leaf).isDone))
        throw new FileFault('a column has more values than rows');
    }
  } catch (error) {
    throw refusal(input, error, line);
  }
}

async function openLeaf(input: BinaryInput, group: RowGroup, leaf: Leaf): Promise<LeafReader> {
  const { meta_data: chunk, file_path, crypto_metadata } = group.columns[leaf.index] ?? {};
  const column = `the column ${quote(leaf.path.join('.'))}`;
  if (crypto_metadata) throw new FileFault(`${column} is encrypted`);
  if (!chunk || file_path) throw new FileFault(`${column} is not in this file`);
  const decoder = new PageDecoder(leaf, await loadDecompressor(chunk.codec));
  return new LeafReader(new PageSource(input, chunk), decoder, Number(chunk.num_values));
}
