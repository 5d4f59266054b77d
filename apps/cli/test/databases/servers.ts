import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const NOBODY = 65534;
const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const postgresFolders = existsSync(DEBIAN_POSTGRES)
  ? readdirSync(DEBIAN_POSTGRES).map((version) => join(DEBIAN_POSTGRES, version, 'bin'))
  : [];
const PATH = [...postgresFolders, process.env['PATH'], '/usr/sbin'].join(':');

/** Outside CI, a machine without the programs skips the tests and says so. */
export function describeWith(programs, title, body) {
  const missing = programs.filter(
    (name) => !PATH.split(':').some((folder) => existsSync(join(folder, name))),
  );
  if (missing.length === 0 || process.env['CI']) describe(title, body);
  else {
    console.warn(`Skipped "${title}": ${missing.join(' and ')} not installed.`);
    describe.skip(title, body);
  }
}

/**
 * A server of the tests' own, which listens only on a socket in its temporary folder. `sh` runs a script there, with
 * `fieldcast` and the server's client on the path.
 */
export function useServer({ setUp, start, environment, ping }) {
  // Neither server runs as root.
  const account = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  let folder, env, server;
  const run = (script, options = {}) =>
    spawnSync('bash', ['--norc', '-euo', 'pipefail', '-c', script], {
      cwd: folder,
      env,
      encoding: 'utf8',
      ...options,
    });
  function sh(script, options?) {
    const { status, stdout, stderr } = run(script, options);
    if (status !== 0) throw new Error(`${script}\n${stderr}`);
    return { stdout, stderr };
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'fieldcast-db-'));
    if (account.uid) chownSync(folder, NOBODY, NOBODY);
    mkdirSync(join(folder, 'bin'));
    symlinkSync(join(__dirname, '../../bin/fieldcast.js'), join(folder, 'bin/fieldcast'));
    env = { PATH: `${folder}/bin:${PATH}`, HOME: folder, LANG: 'C.UTF-8', ...environment(folder) };
    sh(setUp(folder), account);
    const [program, ...args] = start(folder);
    server = spawn(program, args, { cwd: folder, env, stdio: 'ignore', ...account });
    while (run(ping).status !== 0) {
      if (server.exitCode !== null) throw new Error(`${program} ended with code ${server.exitCode}.`);
      await setTimeout(100);
    }
  }, 120_000);

  afterAll(async () => {
    if (server?.exitCode === null && server.kill('SIGTERM')) await once(server, 'exit');
    if (folder) rmSync(folder, { recursive: true });
  }, 60_000);

  return { sh, path: (name) => join(folder, name) };
}

export const POSTGRES = {
  setUp: () => 'initdb -D data -U tester -A trust -E UTF8 --no-sync --no-locale',
  start: (folder) => ['postgres', '-D', 'data', '-k', folder, '-h', '', '-F'],
  environment: (folder) => ({
    PGHOST: folder,
    PGUSER: 'tester',
    PGDATABASE: 'postgres',
    PGTZ: 'Asia/Kolkata',
  }),
  ping: 'psql -c "select 1"',
};

export const MARIADB = {
  setUp: (folder) =>
    `mkdir -p data/shop; printf '[client]\\nsocket=${folder}/socket\\nprotocol=socket\\ndefault-character-set=utf8mb4\\n' > .my.cnf`,
  start: (folder) => [
    'mariadbd',
    '--no-defaults',
    `--datadir=${folder}/data`,
    `--socket=${folder}/socket`,
    `--secure-file-priv=${folder}`,
    ...['--skip-networking', '--skip-grant-tables', '--skip-innodb', '--default-storage-engine=MyISAM'],
  ],
  environment: () => ({}),
  ping: 'mariadb -e "select 1"',
};
