import type { Cell, NumberCell } from '@fieldcast/io/format';
import { Observations } from './observations';

export interface Table {
  /** The name of each column's field; undefined for one that is left out. */
  readonly names: readonly (string | undefined)[];
  readonly rows: readonly (readonly string[])[];
  /** The same cells with their types. */
  readonly cells: readonly (readonly (Cell | undefined)[])[];
}

type Kind = 'texts' | 'numbers' | 'booleans' | 'dates';

const PATH = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*|\[(?:0|[1-9]\d{0,3})\])*$/u;

/** Headers such as `customer.name` and `lines[0].qty` nest, as `convert` reads them. */
export function observeTable({ names, rows, cells }: Table): Observations {
  const root = new Observations();
  const hasTypes = cells.some((row) => row.some((cell) => cell != null && kindOf(cell) !== 'texts'));
  pathsOf(names.map((name) => name ?? '')).forEach((path, column) => {
    if (names[column] === undefined) return;
    const leaf = path.reduce(
      (place, step, depth) =>
        depth > 0 && step.startsWith('[') ? (place.items ??= new Observations()) : place.field(step),
      root,
    );
    const filled = rows.flatMap((row, at) => {
      const [text, cell] = [row[column] ?? '', cells[at]![column]];
      return text.trim() && cell != null && !isError(cell) ? { text, cell } : [];
    });
    leaf.hasNull ||= filled.length < rows.length;
    // Cells of one type are as good as JSON's values. Others are judged by their text.
    const [kind, other] = new Set(filled.map(({ cell }) => kindOf(cell)));
    const isTyped = hasTypes && other === undefined && !path.some((step) => step.startsWith('['));
    const hasTimes = kind === 'dates' && filled.some(({ text }) => text.includes('T'));
    for (const { text, cell } of filled) {
      if (!isTyped || !kind) leaf.cells.add(codeIn(cell) ?? text);
      // A sheet does not tell a date from its midnight.
      else if (kind === 'dates')
        leaf.texts.add(hasTimes && /^[\d-]+$/.test(text) ? `${text}T00:00:00` : text);
      else leaf[kind].add(codeIn(cell) ?? floatIn(cell) ?? text);
    }
  });
  return root;
}

const kindWord = (cell: Cell) => (cell as { kind?: string } | null)?.kind;
const isError = (cell: Cell) => kindWord(cell) === 'error';
const isNumberCell = (cell: Cell): cell is NumberCell => kindWord(cell) === 'number';

function kindOf(cell: Cell): Kind {
  if (typeof cell === 'boolean') return 'booleans';
  if (isNumberCell(cell)) return codeIn(cell) ? 'texts' : 'numbers';
  if (typeof cell === 'number' || typeof cell === 'bigint') return 'numbers';
  return typeof cell === 'object' && cell !== null && 'milliseconds' in cell ? 'dates' : 'texts';
}

/** A number that a sheet shows as 00417 is a code. */
function codeIn(cell: Cell): string | undefined {
  return isNumberCell(cell) && /^0\d/.test(cell.shown ?? '') ? cell.shown : undefined;
}

/** A number whose text was rounded. Its exponent makes the field a `float64`, which gets every digit. */
function floatIn(cell: Cell): string | undefined {
  return isNumberCell(cell) && cell.float !== Number(cell.text) ? cell.float?.toExponential() : undefined;
}

/** The steps of each name. Names that would not make one nested value stay whole. */
function pathsOf(names: readonly string[]): string[][] {
  const paths = names.map((name) => (PATH.test(name) ? name.split(/\.|(?=\[)/) : [name]));
  const byHead = tailsByHead(paths);
  const nests = new Set([...byHead].flatMap(([head, tails]) => (shapeOf(tails) === undefined ? [] : head)));
  return paths.map((path, column) => (nests.has(path[0]!) ? path : [names[column]!]));
}

function tailsByHead(paths: readonly string[][]): Map<string, string[][]> {
  const byHead = new Map<string, string[][]>();
  for (const [head = '', ...tail] of paths) byHead.set(head, [...(byHead.get(head) ?? []), tail]);
  return byHead;
}

/** Undefined for `total` beside `total.net`, for a list with a gap, and for one whose items differ. */
function shapeOf(paths: readonly string[][]): string | undefined {
  if (paths.some((path) => path.length === 0)) return paths.length === 1 ? '' : undefined;
  const parts = new Map([...tailsByHead(paths)].map(([head, tails]) => [head, shapeOf(tails)]));
  const [heads, shapes] = [[...parts.keys()], [...parts.values()]];
  const isList = heads.some((head) => head.startsWith('['));
  const fits = !isList || heads.every((_, index) => parts.get(`[${index}]`) === shapes[0]);
  return fits && !shapes.includes(undefined) ? JSON.stringify([...parts].sort()) : undefined;
}
