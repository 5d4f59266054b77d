import { quote, UsageError } from '@fieldcast/project';
import { nullMarkersIn } from '../../detect/find-header';
import type { ReadOptions, WriteOptions } from '../../options';
import type { TextFormat } from '../text-format';
import * as bytePath from './byte-layout';
import { CsvRows } from './csv-rows';
import { CsvWriter } from './csv-writer';
import { checkNullMarker, type CsvLayout, type CsvOutputLayout, delimiterNamed, isDump } from './dialect';
import { dumpWriter } from './dump-writer';
import { openCsv } from './open-csv';
import { splitCsv } from './split';

function chooseLayout(options: WriteOptions & Pick<ReadOptions, 'null'>, hasTabs: boolean): CsvOutputLayout {
  const { outputDialect, outputNull, outputHeader } = options;
  const dialect = outputDialect === 'csv' ? undefined : outputDialect;
  const delimiter = delimiterNamed(options.outputDelimiter ?? (hasTabs || isDump(dialect) ? '\t' : ','));
  if (!/^[,;|\t]$/.test(delimiter))
    throw new UsageError([{ option: 'outputDelimiter' }, ` is , ; | or tab, not ${quote(delimiter)}.`]);
  const marker = outputNull ?? (isDump(dialect) ? undefined : nullMarkersIn(options)[0]);
  if (marker) checkNullMarker(marker, delimiter, outputNull ? 'outputNull' : 'null');
  const common = { format: 'csv', delimiter, dialect, isHeaderless: outputHeader === false };
  if (isDump(dialect)) return { ...common, nullMarker: marker };
  return { ...common, nullMarker: marker || undefined, escapeFormulas: options.escapeFormulas ?? false };
}

const delimited = (
  name: string,
  extensions: string[],
  hasTabs: boolean,
): TextFormat<CsvLayout, CsvOutputLayout> => ({
  kind: 'text',
  name,
  extensions,
  open: (input) => openCsv(input, hasTabs),
  split: splitCsv,
  read: (layout) => new CsvRows(layout),
  chooseLayout: (options) => chooseLayout(options, hasTabs),
  write: (output, layout) =>
    isDump(layout.dialect)
      ? dumpWriter(output, layout, layout.dialect)
      : new CsvWriter(output.columns(), layout),
  bytePath,
});

export const csv = delimited('csv', ['csv'], false);
export const tsv = delimited('tsv', ['tsv', 'tab'], true);
