// A suite's tables, laid out.
import { figure } from './numbers.mjs';

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {number} value
 * @property {string} unit
 * @property {[number, number]} [range] The lowest and highest of the rounds.
 * @property {number} [ratio] To a peer in the same run.
 * @property {string} [of] What follows the ratio: "DuckDB's speed".
 * @property {number} [perSecond] Records a second. A row that has it gets a bar in the suite's chart.
 *
 * A `grid` is a heading and rows of cells that are worded already.
 * @typedef {{ title: string, rows: Row[] } | { title: string, grid: string[][] }} Table
 */

const COLUMNS = ['', 'measured', 'range', 'ratio'];
const RIGHT_ALIGNED = ['measured', 'range'];

function cellsOf(row) {
  const { name, value, unit, range, ratio, of } = row;
  if (![value, ratio ?? 1].every(Number.isFinite)) throw new Error(`The row "${name}" has no measurement.`);
  return [
    name,
    `${figure(value)} ${unit}`,
    range?.map(figure).join('–'),
    ratio !== undefined && `${figure(ratio)}× ${of}`,
  ].map((cell) => cell || '');
}

/** The heading and the rows, without the columns that no row fills. */
function gridOf({ rows, grid }) {
  if (grid) return grid;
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
