// Turns the pending changesets into new versions, changelogs and an up-to-date lock file.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { run } from './command.mjs';
import { editManifest, publishedPackages, readManifest, ROOT } from './packages.mjs';

const changesets = createRequire(import.meta.url).resolve('@changesets/cli/bin.js');
const isPin = ([name, range]) => name.startsWith('@fieldcast/') && /^\d/.test(range);

const before = publishedPackages();
const pinning = before
  .map(({ folder, manifest }) => ({
    folder,
    pins: Object.entries(manifest.peerDependencies ?? {}).filter(isPin),
  }))
  .filter(({ pins }) => pins.length > 0);

// Changesets makes a major release of whatever a peer outgrows, which for a pin would be every minor release
// of core. A pin moves along as a patch if it is an ordinary dependency, so it is one for the while.
movePins('peerDependencies', 'dependencies');
try {
  console.log(run(process.execPath, [changesets, 'version']));
} finally {
  movePins('dependencies', 'peerDependencies');
}
raisePeerRanges();
editManifest(ROOT, (root) => (root.version = readManifest(join(ROOT, 'apps', 'cli')).version));
run('npm', ['install', '--package-lock-only', '--ignore-scripts', '--no-audit', '--no-fund']);

/** A release may use what its peers have just gained, and it was tested with no older ones. */
function raisePeerRanges() {
  const versions = new Map(publishedPackages().map(({ manifest }) => [manifest.name, manifest.version]));
  for (const { folder, manifest } of before) {
    if (versions.get(manifest.name) === manifest.version) continue;
    editManifest(folder, ({ peerDependencies: peers = {} }) => {
      for (const [name, range] of Object.entries(peers)) {
        if (versions.has(name) && range.startsWith('^')) peers[name] = `^${versions.get(name)}`;
      }
    });
  }
}

function movePins(from, to) {
  for (const { folder, pins } of pinning) {
    editManifest(folder, (manifest) => {
      for (const [name] of pins) {
        (manifest[to] ??= {})[name] = manifest[from][name];
        delete manifest[from][name];
      }
      if (Object.keys(manifest.dependencies).length === 0) delete manifest.dependencies;
    });
  }
}
