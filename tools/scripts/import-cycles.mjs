import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** Each cycle of imports among the TypeScript files in a folder, as its files. Imports of types count too. */
export function importCycles(folder) {
  const files = new Set(
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name)),
  );
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'), true, true)
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '')))
      .flatMap((path) => [`${path}.ts`, join(path, 'index.ts')].find((each) => files.has(each)) ?? []);

  const cycles = [];
  const seen = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file]);
    if (seen.has(file)) return;
    seen.add(file);
    for (const imported of new Set(importsOf(file))) visit(imported, [...trail, file]);
  }
  for (const file of files) visit(file, []);
  return cycles;
}
