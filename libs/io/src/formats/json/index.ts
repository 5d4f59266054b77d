import { lineEnd } from '../../bytes';
import { recordPrinter } from '../../write/print-json';
import type { OpenText, TextFormat, TextInput } from '../text-format';
import { documentAsBytes, linesAsBytes } from './byte-layout';
import { findRecords } from './find-records';
import type { JsonLayout } from './layout';
import { DocumentScanner, LineScanner } from './scanners';
import { splitDocument, splitLines } from './split';
import { afterSpace, OPEN_OBJECT } from './syntax';

const HEAD_BYTES = 1 << 20;

const startOf = (head: Buffer) => head.toString('latin1', 0, HEAD_BYTES).trimStart();

/** Tells an array, one record a line, and records spread over lines apart, since extensions often do not. */
async function open(input: TextInput, isDocument: boolean): Promise<OpenText<JsonLayout>> {
  const head = await input.peek(
    (bytes) => bytes.length >= HEAD_BYTES || /^(\[\s*\S|[^[][^\r\n]*[\r\n])/.test(startOf(bytes)),
  );
  const [start, at] = [startOf(head), afterSpace(head, 0)];
  const isArray = /^\[\s*[{\]]/.test(start) || (isDocument && start.startsWith('['));
  const found = isArray || head[at] === OPEN_OBJECT ? await findRecords(input, at, isArray) : undefined;
  if (found && found.start === undefined)
    return { layout: { format: 'json', within: found.within }, dataStart: 0 };
  if (found || isArray) {
    const { start = at, wrapper, within } = found ?? {};
    const layout = { format: 'json', isArray: true, wrapper, within };
    return { layout, dataStart: start + 1, name: input.isNamed ? undefined : 'json' };
  }
  const firstLine = head.toString('latin1', at, lineEnd(head, at, head.length)).trimEnd();
  const isSpread = firstLine === '{' || (isDocument && !firstLine.endsWith('}'));
  return { layout: { format: isSpread ? 'json' : 'ndjson' }, dataStart: 0 };
}

/** One record a line. It also opens any JSON that has no name to go by. */
export const ndjson: TextFormat<JsonLayout> = {
  kind: 'text',
  name: 'ndjson',
  extensions: ['ndjson', 'jsonl'],
  recognise(head, { delimiter, dialect, header, columns }) {
    const isTable = header === false || (delimiter ?? dialect ?? columns) !== undefined;
    return !isTable && /^(\{|\[\s*[{\]]|$)/.test(startOf(head));
  },
  open: (input) => open(input, false),
  split: () => splitLines,
  read: () => new LineScanner(),
  write({ schema }) {
    const print = recordPrinter(schema);
    return { write: (record) => `${print(record)}\n` };
  },
  bytePath: linesAsBytes,
};

/** One array of records. */
export const json: TextFormat<JsonLayout> = {
  kind: 'text',
  name: 'json',
  extensions: ['json', 'geojson'],
  open: (input) => open(input, true),
  split: () => splitDocument,
  read: (layout) => new DocumentScanner(layout),
  write({ schema }) {
    const print = recordPrinter(schema);
    // Each record brings the comma before it, so that none needs to know whether it is the first.
    const write = (record: object) => `,\n${print(record)}`;
    return { write, opening: '[', replaced: 1, closing: (isEmpty) => (isEmpty ? ']\n' : '\n]\n') };
  },
  bytePath: documentAsBytes,
};
