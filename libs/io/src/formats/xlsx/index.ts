import { COMPOUND_FILE, ZIP } from '../../source/signatures';
import type { BinaryFormat } from '../binary-format';
import { openWorkbook } from './read/open-workbook';
import { workbookWriter } from './write/workbook-writer';

export const xlsx: BinaryFormat = {
  kind: 'binary',
  name: 'xlsx',
  extensions: ['xlsx', 'xlsm'],
  recognise: (head) => [ZIP, COMPOUND_FILE].includes(head.toString('hex', 0, 4)),
  // Wrapped, so that the bundle loads these on first use.
  open: (input) => openWorkbook(input),
  write: (output) => workbookWriter(output),
};
