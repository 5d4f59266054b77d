import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const BIN = join(__dirname, '../../../../apps/cli/bin/fieldcast.js');
const TETHER = join(__dirname, 'tether.cjs');
const PATIENCE_MS = 90_000;
const running = new Set<{ kill(): Promise<unknown> }>();

afterEach(() => Promise.all([...running].map((child) => child.kill())));

export async function until(what, holds) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (Date.now() > deadline)
      throw new Error(`Still waiting for ${typeof what === 'function' ? what() : what}`);
    await sleep(20);
  }
}

/** A process that ends with the test. Its standard input closes if the test run itself is killed. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, options);
  let hasEnded = false;
  const handle = {
    log: '',
    ended: new Promise<{ code; signal; log }>((resolve) =>
      child.on('close', (code, signal) => {
        hasEnded = true;
        running.delete(handle);
        resolve({ code, signal, log: handle.log });
      }),
    ),
    async says(text) {
      await until(
        () => `"${text}" in:\n${handle.log}`,
        () => hasEnded || handle.log.includes(text),
      );
      expect(handle.log).toContain(text);
    },
    signal: (signal) => child.kill(signal),
    kill(signal: NodeJS.Signals = 'SIGKILL') {
      if (command === 'sh') child.stdin.end();
      else child.kill(signal);
      return handle.ended;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (handle.log += text));
  running.add(handle);
  return handle;
}

export const fieldcast = (cwd, args, env = {}) =>
  start(process.execPath, ['--require', TETHER, BIN, ...args], { cwd, env: { ...process.env, ...env } });
