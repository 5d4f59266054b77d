import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { staged } from './stage';

export default async function tearDown() {
  if (globalThis.registry?.kill('SIGKILL')) await once(globalThis.registry, 'exit');
  if (process.env.FIELDCAST_KEEP_STAGE) console.log(`Kept ${staged()}`);
  else rmSync(staged(), { recursive: true, force: true });
}
