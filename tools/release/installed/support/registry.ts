import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { staged, tool } from './stage';

export async function freeAddress(): Promise<string> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return `127.0.0.1:${port}`;
}

/** A Verdaccio on loopback. It has no uplink, so nothing that it is given goes any further. */
export async function startRegistry(address: string) {
  const config = {
    storage: staged('storage'),
    uplinks: {},
    packages: { '@fieldcast/*': { access: '$all', publish: '$all' } },
    auth: { htpasswd: { file: staged('htpasswd') } },
    web: { enable: false },
    log: { type: 'stdout', level: 'warn' },
  };
  // JSON is YAML.
  writeFileSync(staged('verdaccio.yaml'), JSON.stringify(config));
  // Anyone may publish there, but npm wants a token before it tries.
  writeFileSync(staged('npmrc'), `//${address}/:_authToken=rehearsal\n`);
  const log = openSync(staged('verdaccio.log'), 'w');
  const server = spawn(tool('verdaccio'), ['--config', staged('verdaccio.yaml'), '--listen', address], {
    stdio: ['ignore', log, log],
  });
  for (let tries = 0; tries < 600 && server.exitCode === null; tries++) {
    const answer = await fetch(`http://${address}/-/ping`).catch(() => undefined);
    if (answer?.ok) return server;
    await setTimeout(200);
  }
  server.kill();
  throw new Error(`Verdaccio did not start:\n${readFileSync(staged('verdaccio.log'), 'utf8')}`);
}
