import { loadSetup, type Setup } from '@fieldcast/project';
import { existsSync, readFileSync } from 'node:fs';
import { describeSetup } from '../setup';
import { RefusedJob } from './failures';

/** The config and rules that a worker started with. No job can make it load others. */
export class OwnSetup {
  readonly description: string;
  readonly #contents: ReadonlyMap<string, Buffer>;

  private constructor(readonly loaded: Setup) {
    this.description = describeSetup(loaded);
    const files = [loaded.configPath, ...loaded.rules.map(({ file }) => file)];
    this.#contents = new Map(files.flatMap((file) => (file ? [[file, readFileSync(file)]] : [])));
  }

  static async load(config: string | false | undefined): Promise<OwnSetup> {
    return new OwnSetup(await loadSetup({ config }));
  }

  /** Fingerprints come from the files, so after an edit they would vouch for code that is not running. */
  checkCurrent(): void {
    for (const [file, content] of this.#contents) {
      if (!existsSync(file) || !content.equals(readFileSync(file)))
        throw new RefusedJob(`${file} has changed since the worker started. Restart it.`);
    }
  }
}
