import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ModelError } from '@fieldcast/core';
import { readSource, reading, type Source } from './read-source';

const DECLARED_NAME = /\b(?:class|record|enum|interface)\s+(?=([\w$\u00a1-\uffff]+))/g;
const PACKAGE_NAME = /\bpackage\s+(?=([^;\s]+)\s*;)/g;
const SUPERTYPES = /\b(?:extends|implements)\s([^{;]*)/g;
const WORD = /([\w$\u00a1-\uffff]+)/g;

interface Candidate {
  readonly path: string;
  readonly packages: readonly string[];
}

/**
 * Tells which files may declare a name, without parsing any: a text search is many times cheaper.
 * It errs towards too many (a comment can look like a declaration), and the parser has the last word.
 */
export class SourceIndex {
  readonly files: readonly string[];
  private readonly looseFiles: string[] = [];
  private readonly unread: Set<string>;
  private readonly byName = new Map<string, Candidate[]>();
  private readonly bySupertype = new Map<string, string[]>();

  constructor(paths: readonly string[]) {
    const files = paths.flatMap((path) => {
      if (reading(path, () => statSync(path)).isDirectory()) return [...javaFilesIn(path, new Set())];
      this.looseFiles.push(path);
      return path;
    });
    this.files = [...new Map(files.map((file) => [resolve(file), file])).values()];
    this.unread = new Set(this.files);
    if (this.files.length === 0) throw new ModelError(`There are no .java files in ${paths.join(', ')}.`);
  }

  names(): string[] {
    return [...this.search().keys()];
  }

  mayDeclare(simpleName: string, packageName?: string): string[] {
    return (this.search().get(simpleName) ?? [])
      .filter(({ packages }) => !packageName || packages.length === 0 || packages.includes(packageName))
      .map(({ path }) => path);
  }

  mayExtend(simpleName: string): string[] {
    this.search();
    return this.bySupertype.get(simpleName) ?? [];
  }

  /** For a file given alone, where javac would look for a class that it refers to. */
  beside(simpleName: string, packageName: string, packageOf: (path: string) => string): string[] {
    const folders = (name: string) => name.split('.').filter(Boolean);
    for (const file of this.looseFiles) {
      const own = packageOf(file);
      const steps = own === packageName ? [] : [...folders(own).map(() => '..'), ...folders(packageName)];
      const path = join(dirname(file), ...steps, `${simpleName}.java`);
      if (existsSync(path)) return [path];
    }
    return [];
  }

  /** Reads a file, and notes what it may declare while its text is at hand. */
  read(path: string): Source {
    const source = readSource(path);
    if (!this.unread.delete(path)) return source;
    const { text } = source;
    const candidate = { path, packages: captures(text, PACKAGE_NAME) };
    for (const name of new Set([basename(path, '.java'), ...captures(text, DECLARED_NAME)])) {
      append(this.byName, name, candidate);
    }
    for (const name of new Set(captures(captures(text, SUPERTYPES).join(' '), WORD))) {
      append(this.bySupertype, name, path);
    }
    return source;
  }

  private search(): Map<string, Candidate[]> {
    for (const path of this.unread) this.read(path);
    return this.byName;
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

const captures = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), (match) => match[1]!);

function* javaFilesIn(folder: string, visited: Set<string>): Generator<string> {
  const real = realpathSync(folder);
  if (visited.has(real)) return;
  visited.add(real);
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) yield* javaFilesIn(path, visited);
    else if (target && /\.java$/i.test(entry.name) && entry.name !== 'module-info.java') yield path;
  }
}
