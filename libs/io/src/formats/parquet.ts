import { resolveModule, UsageError } from '@fieldcast/project';
import { lazy } from '../lazy';
import type { BinaryFormat } from './binary-format';

const PACKAGE = '@fieldcast/format-parquet';

function installed(): Required<BinaryFormat> {
  const file = resolveModule(PACKAGE, process.cwd());
  if (file) return lazy<{ parquet: Required<BinaryFormat> }>(file)().parquet;
  throw new UsageError(`Parquet needs a package that is not installed. Run: npm install ${PACKAGE}`);
}

/** Stands in for the optional package, which is only loaded for a Parquet file. */
export const parquet: BinaryFormat = {
  kind: 'binary',
  name: 'parquet',
  extensions: ['parquet', 'pq'],
  // After the mark comes a page's header, which starts with a control character. A CSV header may be `PAR1,PAR2`.
  recognise: (head) => head.toString('latin1', 0, 4) === 'PAR1' && head[4] === 0x15,
  open: (input) => installed().open(input),
  write: (output) => installed().write(output),
};
