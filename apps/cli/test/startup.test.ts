import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CodeCache } from '../src/startup/code-cache';
import { findEntry } from '../src/startup/find-entry';

const folder = mkdtempSync(join(tmpdir(), 'fieldcast-startup-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [file, cachePath] = [join(folder, 'module.js'), join(folder, 'cache')];
const cached = () => new CodeCache(cachePath).find(file, statSync(file))?.runInThisContext();

function remember(source) {
  writeFileSync(file, source);
  const cache = new CodeCache(cachePath);
  cache.add(file, statSync(file), source);
  cache.save();
}

test('cached code serves until its file changes', () => {
  remember('"é" + 1');
  expect(cached()).toBe('é1');
  writeFileSync(file, '"é" + 22');
  expect(cached()).toBeUndefined();
});

test('a cache that was cut off is ignored', () => {
  remember('1 + 2');
  writeFileSync(cachePath, readFileSync(cachePath).subarray(0, -1));
  expect(cached()).toBeUndefined();
});

test('packages are found where Node finds them, and unknown ones are left to it', () => {
  const core = join(__dirname, '../../../libs/core');
  expect(findEntry('@fieldcast/core/internal', __filename)).toBe(join(core, 'dist/internal.js'));
  expect(findEntry('lru-cache', join(core, 'dist/index.js'))).toMatch(/lru-cache.dist.commonjs/);
  expect(findEntry('@fieldcast/rules-absent', __filename)).toBeUndefined();
  expect(findEntry('piscina', __filename)).toBeUndefined();
});
