import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { start, until } from './processes';

const isInstalled = spawnSync('redis-server', ['--version']).status === 0;

/** `describe` for tests that need a server. */
export function describeWithRedis(name, tests) {
  if (isInstalled) return describe(name, tests);
  const reason = 'redis-server is not on PATH';
  if (process.env.CI) {
    return test(name, () => {
      throw new Error(`${reason}, and in CI these tests must run.`);
    });
  }
  process.stderr.write(`Skipping "${name}": ${reason}.\n`);
  return describe.skip(`${name} (skipped: ${reason})`, tests);
}

/** A loopback port that has just been closed. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

// The shell kills the server outright once its own input closes, which also happens if the test run dies.
const TETHERED = 'redis-server "$@" & read -r _; kill -9 $! 2>/dev/null; wait';

export async function startRedis(folder, ...settings) {
  let port, server;
  async function launch() {
    const args = ['--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', '', ...settings];
    server = start('sh', ['-c', TETHERED, 'sh', ...args]);
    await until(
      () => `Redis:\n${server.log}`,
      () => /Ready to accept|already in use/.test(server.log),
    );
    return server.log.includes('Ready to accept');
  }
  do port = await freePort();
  while (!(await launch()));
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    kill: () => server.kill(),
    restart: () => until('the port', launch),
  };
}
