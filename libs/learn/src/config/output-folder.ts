import { fileSink } from '@fieldcast/io/output';
import { fileError, UsageError } from '@fieldcast/project';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const [CONFIG_FILE, MODEL_FILE] = ['fieldcast.config.json', 'model.json'];

/** Lists the digests of the files that were written, which tells them from files that the user wrote or changed. */
const RECEIPT = '.fieldcast-learnt';
const SCRIPTS = ['js', 'cjs', 'mjs'].map((extension) => `fieldcast.config.${extension}`);

const digestOf = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');

/** The folder that `learn` writes to. It replaces only what an earlier run wrote. */
export class OutputFolder {
  /** @throws UsageError if one of the files is the user's own. */
  constructor(
    readonly path: string,
    private readonly names: readonly string[],
  ) {
    this.#check();
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  async write(files: Readonly<Record<string, string>>): Promise<void> {
    // The user may have edited one while the search ran.
    this.#check();
    // The receipt keeps the old digests too, so that a run that is killed between two files can be repeated.
    const digests = new Set([...Object.values(files).map(digestOf), ...this.#digests()].slice(0, 8));
    for (const [name, text] of [
      [RECEIPT, `${[...digests].join('\n')}\n`],
      ...Object.entries(files),
    ] as const) {
      const sink = fileSink(join(this.path, name));
      try {
        await sink.write(Buffer.from(text));
        await sink.finish();
        await sink.commit();
      } catch (error) {
        sink.abort();
        throw error;
      }
    }
  }

  #digests(): string[] {
    const path = join(this.path, RECEIPT);
    return existsSync(path) ? readFileSync(path, 'utf8').split(/\s+/).filter(Boolean) : [];
  }

  #check(): void {
    for (const path of [...this.names, ...SCRIPTS].map((name) => join(this.path, name))) {
      if (!existsSync(path) || this.#digests().includes(digestOf(readFileSync(path)))) continue;
      const fault = `${path} is your own, or you have changed it, so it is not replaced. Name another folder with `;
      throw new UsageError([fault, { option: 'output' }, '.']);
    }
  }
}
