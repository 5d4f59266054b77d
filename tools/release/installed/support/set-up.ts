import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freeAddress, startRegistry } from './registry';
import { CHECKOUT, publish, publishedFolders, run, staged } from './stage';
import tearDown from './tear-down';

/** Releases a copy of the working tree to a registry on loopback, and packs it. */
export default async function setUp() {
  const address = await freeAddress();
  process.env.FIELDCAST_REGISTRY = `http://${address}/`;
  process.env.FIELDCAST_STAGE = realpathSync(mkdtempSync(join(tmpdir(), 'fieldcast-release-')));
  // One test runs as another user.
  chmodSync(staged(), 0o755);
  try {
    cpSync(join(__dirname, '../tools'), staged('tools'), { recursive: true });
    run(staged('tools'), 'npm', ['ci', '--ignore-scripts']);
    globalThis.registry = await startRegistry(address);
    copyWorkingTree(staged('source'));
    release(staged('source'));
  } catch (error) {
    await tearDown();
    throw error;
  }
}

function copyWorkingTree(source: string) {
  const files = run(CHECKOUT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of files.split('\0')) {
    // Pending changesets would stop the release.
    const isWanted = file && existsSync(join(CHECKOUT, file)) && !/^\.changeset\/.*\.md$/.test(file);
    if (isWanted) cpSync(join(CHECKOUT, file), join(source, file));
  }
  const git = (...args) => run(source, 'git', args);
  git('init', '--initial-branch=main');
  git('config', 'user.name', 'Rehearsal');
  git('config', 'user.email', 'rehearsal@example.invalid');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--no-verify', '--message=Rehearse');
}

function release(source: string) {
  run(source, 'npm', ['ci', '--ignore-scripts']);
  const { status, stdout, stderr } = publish('--registry', process.env.FIELDCAST_REGISTRY);
  if (status !== 0) throw new Error(`The release script failed:\n${stdout}${stderr}`);

  mkdirSync(staged('tarballs'));
  const packages = publishedFolders().map((folder) => `./${folder}`);
  run(source, 'npm', ['pack', '.', ...packages, '--pack-destination', staged('tarballs')]);
}
