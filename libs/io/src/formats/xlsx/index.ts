import type { BinaryFormat } from '../binary-format';
import { COMPOUND_FILE, openWorkbook } from './read/open-workbook';
import { workbookWriter } from './write/workbook-writer';

const ZIP = '504b0304';

export const xlsx: BinaryFormat = {
  kind: 'binary',
  name: 'xlsx',
  extensions: ['xlsx', 'xlsm'],
  recognise: (head) => [ZIP, COMPOUND_FILE].includes(head.toString('hex', 0, 4)),
  open: openWorkbook,
  write: workbookWriter,
};
