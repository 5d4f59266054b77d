import { accessSync, constants, readFileSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** For each file: its stamp, and where its source starts, its bytecode starts and that ends. */
type Index = Record<string, readonly [stamp: string, source: number, code: number, end: number]>;

const HEADER_BYTES = 8;

const stampOf = ({ size, ino, ctimeMs, mtimeMs }: Stats) =>
  `${process.version} ${process.arch} ${size} ${ino} ${ctimeMs} ${mtimeMs}`;

/**
 * Each module's source and V8's bytecode for it, kept between runs, much as Node 22's compile cache does. An
 * entry serves only the very file and Node that it came from; a missing or cut-off cache merely costs time.
 */
export class CodeCache {
  #index: Index = {};
  #content: Buffer = Buffer.alloc(0);
  readonly #compiled = new Map<string, { stamp: string; source: string; script: Script }>();

  constructor(private readonly path: string) {
    try {
      const bytes = readFileSync(path);
      const contentStart = HEADER_BYTES + bytes.readUInt32LE(0);
      if (contentStart + bytes.readUInt32LE(4) !== bytes.length) return;
      this.#index = JSON.parse(bytes.toString('utf8', HEADER_BYTES, contentStart)) as Index;
      this.#content = bytes.subarray(contentStart);
    } catch {
      // Not written yet.
    }
  }

  find(filename: string, stats: Stats): Script | undefined {
    const entry = this.#index[filename];
    if (entry?.[0] !== stampOf(stats)) return undefined;
    const cachedData = this.#content.subarray(entry[2], entry[3]);
    const script = new Script(this.#content.toString('utf8', entry[1], entry[2]), { filename, cachedData });
    return script.cachedDataRejected ? undefined : script;
  }

  add(filename: string, stats: Stats, source: string): Script {
    const script = new Script(source, { filename });
    this.#compiled.set(filename, { stamp: stampOf(stats), source, script });
    return script;
  }

  /** Best called last, when V8 has also compiled the functions that ran. */
  save(): void {
    if (this.#compiled.size === 0) return;
    const temporary = `${this.path}.${process.pid}`;
    try {
      accessSync(dirname(this.path), constants.W_OK);
      writeFileSync(temporary, this.#serialise(), { flush: true });
      renameSync(temporary, this.path);
    } catch {
      // A read-only installation goes without.
      rmSync(temporary, { force: true });
    }
  }

  #serialise(): Buffer {
    const index: Index = {};
    const parts: Buffer[] = [];
    let length = 0;
    function append(file: string, stamp: string, source: Buffer, code: Buffer): void {
      index[file] = [stamp, length, (length += source.length), (length += code.length)];
      parts.push(source, code);
    }
    for (const [file, [stamp, source, code, end]] of Object.entries(this.#index)) {
      if (this.#compiled.has(file)) continue;
      append(file, stamp, this.#content.subarray(source, code), this.#content.subarray(code, end));
    }
    for (const [file, { stamp, source, script }] of this.#compiled) {
      append(file, stamp, Buffer.from(source), script.createCachedData());
    }
    const indexBytes = Buffer.from(JSON.stringify(index));
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32LE(indexBytes.length, 0);
    header.writeUInt32LE(length, 4);
    return Buffer.concat([header, indexBytes, ...parts]);
  }
}
