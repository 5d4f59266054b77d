import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

export const read = (page) => readFileSync(join(ROOT, page), 'utf8');

export const pages = [
  '.',
  'docs',
  ...['libs', 'apps', 'examples'].flatMap((group) => namesIn(group).map((name) => join(group, name))),
].flatMap((folder) =>
  namesIn(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

function namesIn(folder) {
  return readdirSync(join(ROOT, folder));
}

/** The cells of the table under a heading, for each row that starts with code. */
export function rowsUnder(page, heading) {
  const section = read(page)
    .split(/^## /m)
    .find((part) => part.startsWith(heading));
  const rows = section.split('\n').filter((line) => line.startsWith('| `'));
  return rows.map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim().replace(/^`(.*)`$/, '$1')),
  );
}
