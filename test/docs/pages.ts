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
