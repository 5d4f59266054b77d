import { loadSetup, UsageError } from '@fieldcast/project';
import { watch } from 'chokidar';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { dirname, extname, relative, resolve, sep } from 'node:path';
import { tell } from '@fieldcast/command';
import type { GenerateFlags } from './run-generate';

/** Editors save in several steps, and a checkout changes many files. */
const QUIET_MILLISECONDS = 100;

export async function watchAndGenerate(flags: GenerateFlags): Promise<void> {
  if (flags.output === undefined) throw new UsageError('--watch needs somewhere to write. Pass -o PATH.');
  const { configPath, config, rules, tables } = await loadSetup({ config: flags.config });
  const model =
    flags.model ?? (configPath && config.model ? resolve(dirname(configPath), config.model) : undefined);
  if (model === undefined)
    throw new UsageError('No model is named. Pass --model PATH, or set "model" in the config.');

  // A model file may refer to the files beside it.
  const isFolder = statSync(model).isDirectory();
  const folder = resolve(isFolder ? model : dirname(model));
  const files = [configPath, flags.pairs, ...tables.paths, ...rules.map(({ file }) => file)].flatMap(
    (path) => (path ? resolve(path) : []),
  );
  const output = resolve(flags.output);
  const watcher = watch([folder, ...files], {
    ignoreInitial: true,
    ignored: (path, stats) => {
      if (files.some((file) => file === path || file.startsWith(path + sep)) || path === folder) return false;
      const isHidden = relative(folder, path)
        .split(sep)
        .some((part) => part === 'node_modules' || part.startsWith('.'));
      return (
        isHidden ||
        path === output ||
        (!isFolder && stats?.isFile() === true && extname(path) !== extname(model))
      );
    },
  });
  await once(watcher, 'ready');

  let changes = 0;
  watcher.on('all', () => changes++);
  for (;;) {
    const handled = changes;
    await generateOnce();
    tell('watching for changes');
    if (changes === handled) await once(watcher, 'all');
    await new Promise((done) => setTimeout(done, QUIET_MILLISECONDS));
  }
}

/** In a process of its own, since Node cannot load a changed config or rule a second time. */
async function generateOnce(): Promise<void> {
  const args = [...process.execArgv, ...process.argv.slice(1).filter((argument) => argument !== '--watch')];
  await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
}
