import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const BIN = join(__dirname, '../../bin/fieldcast.js');
const root = mkdtempSync(join(tmpdir(), 'fieldcast-models-'));
afterAll(() => rmSync(root, { recursive: true }));

/** A folder of files, and the command run in it. An object is written as JSON. */
export function project(files = {}) {
  const cwd = mkdtempSync(join(root, 'case-'));
  const write = (name, content) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (line, ...more) =>
    spawnSync(process.execPath, [BIN, ...line.split(' '), ...more], { cwd, encoding: 'utf8' });
  return { cwd, write, run };
}
