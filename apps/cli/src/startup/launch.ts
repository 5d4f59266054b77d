import { join } from 'node:path';
import { CodeCache } from './code-cache';
import { QuickLoader } from './quick-loader';

const main = join(__dirname, '..', 'main.js');

if (process.env['NODE_DISABLE_COMPILE_CACHE'] || process.env['NODE_V8_COVERAGE']) {
  require(main); // eslint-disable-line @typescript-eslint/no-require-imports
} else {
  // Beside the code, so that whoever can change the cache could change the code anyway.
  const cache = new CodeCache(join(__dirname, '.code-cache'));
  process.once('exit', () => cache.save());
  new QuickLoader(cache).load(main);
}
