import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'fieldcast-batch-')));
afterAll(() => rmSync(root, { recursive: true }));

/** A folder of files. An object is written as JSON. */
export function folder(files = {}) {
  const base = mkdtempSync(join(root, 'case-'));
  const path = (name) => join(base, name);
  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { path, write, read: (name) => readFileSync(path(name), 'utf8') };
}

export const job = (input, output, more = {}) => ({ input, from: 'A', to: 'B', output, ...more });
