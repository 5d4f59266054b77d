// A suite's tables, judged and laid out.
import { figure } from './numbers.mjs';

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {number} value
 * @property {string} unit
 * @property {[number, number]} [range] The lowest and highest of the rounds.
 * @property {number} [ratio] To a peer in the same run.
 * @property {string} [of] What follows the ratio: "DuckDB's speed".
 * @property {number} [atMost] The aim, as is `atLeast` or `under`: for the ratio, or without one for the value.
 * @property {number} [atLeast]
 * @property {number} [under]
 * @property {number} [perSecond] Records a second. A row that has it gets a bar in the suite's chart.
 *
 * @typedef {{ title: string, rows: Row[] }} Table
 */

const AIMS = [
  { key: 'atMost', words: 'at most', holds: (measured, aim) => measured <= aim },
  { key: 'atLeast', words: 'at least', holds: (measured, aim) => measured >= aim },
  { key: 'under', words: 'under', holds: (measured, aim) => measured < aim },
];
const COLUMNS = ['', 'measured', 'range', 'ratio', 'aim', 'result'];
const RIGHT_ALIGNED = ['measured', 'range'];

const aimOf = (row) => AIMS.find(({ key }) => row[key] !== undefined);

/** `'met'`, `'missed'`, or undefined for a row without an aim. */
export function verdictOf(row) {
  const aim = aimOf(row);
  return aim && (aim.holds(row.ratio ?? row.value, row[aim.key]) ? 'met' : 'missed');
}

function cellsOf(row) {
  const { name, value, unit, range, ratio, of } = row;
  if (![value, ratio ?? 1].every(Number.isFinite)) throw new Error(`The row "${name}" has no measurement.`);
  const aim = aimOf(row);
  return [
    name,
    `${figure(value)} ${unit}`,
    range?.map(figure).join('–'),
    ratio !== undefined && `${figure(ratio)}× ${of}`,
    aim && `${aim.words} ${row[aim.key]}${ratio === undefined ? ` ${unit}` : '×'}`,
    verdictOf(row),
  ].map((cell) => cell || '');
}

/** The heading and the rows, without the columns that no row fills. */
function gridOf({ rows }) {
  const body = rows.map(cellsOf);
  const isFilled = (_, column) => body.some((cells) => cells[column]);
  return [COLUMNS, ...body].map((cells) => cells.filter(isFilled));
}

export function asText(table) {
  const grid = gridOf(table);
  const widths = grid[0].map((_, column) => Math.max(...grid.map((cells) => cells[column].length)));
  const pad = (cell, column) =>
    RIGHT_ALIGNED.includes(grid[0][column]) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return [table.title, ...grid.map((cells) => `  ${cells.map(pad).join('  ')}`.trimEnd())].join('\n');
}

export function asMarkdown(table) {
  const [heading, ...body] = gridOf(table);
  const rule = heading.map((name) => (RIGHT_ALIGNED.includes(name) ? '--:' : '---'));
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [`**${table.title}**`, '', ...[heading, rule, ...body].map(line)].join('\n');
}
