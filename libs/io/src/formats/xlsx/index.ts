import type { BinaryFormat } from '../binary-format';
import { openWorkbook } from './read/open-workbook';
import { COMPOUND_FILE, ZIP } from './signatures';
import { workbookWriter } from './write/workbook-writer';

export const xlsx: BinaryFormat = {
  kind: 'binary',
  name: 'xlsx',
  extensions: ['xlsx', 'xlsm'],
  recognise: (head) => [ZIP, COMPOUND_FILE].includes(head.toString('hex', 0, 4)),
  open: (input) => openWorkbook(input),
  write: (output) => workbookWriter(output),
};
