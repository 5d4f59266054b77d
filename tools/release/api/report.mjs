// Compares api/, the record of the public interface, with the built packages. --write rewrites it.
// Usage: node report.mjs [--write] [FOLDER]
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { publicEntries, publishedPackages, ROOT } from '../packages.mjs';
import { describeProgram } from './commands.mjs';
import { describeEntries } from './declarations.mjs';

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const [place = join(ROOT, 'api')] = positionals;
const reports = makeReports();

mkdirSync(place, { recursive: true });
for (const name of new Set([
  ...reports.keys(),
  ...readdirSync(place).filter((each) => each.endsWith('.api.md')),
])) {
  const [path, wanted] = [join(place, name), reports.get(name)];
  const recorded = existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : undefined;
  if (recorded === wanted) continue;
  if (!values.write) complain(name, recorded, wanted);
  else if (wanted === undefined) rmSync(path);
  else writeFileSync(path, wanted);
}

function makeReports() {
  const packages = publishedPackages().filter(
    ({ manifest }) => manifest.bin || publicEntries(manifest).length > 0,
  );
  const entries = packages.flatMap(({ folder, manifest }) =>
    publicEntries(manifest).flatMap(({ specifier, types, browser }) => [
      { folder, title: specifier, file: join(folder, types) },
      ...(browser ? [{ folder, title: `${specifier} in browsers`, file: join(folder, browser.types) }] : []),
    ]),
  );
  const texts = describeEntries(entries);
  const section = (title, language, text) => `## ${title}\n\n\`\`\`${language}\n${text}\n\`\`\`\n`;
  return new Map(
    packages.map(({ folder, manifest }) => [
      `${basename(folder)}.api.md`,
      [
        `# ${manifest.name}\n\nThe public interface, as \`npm run api\` records it.\n`,
        ...entries.flatMap((entry, n) =>
          entry.folder === folder ? section(entry.title, 'ts', texts[n]) : [],
        ),
        ...Object.entries(manifest.bin ?? {}).map(([name, file]) =>
          section(`The ${name} command`, 'text', describeProgram(join(folder, file))),
        ),
      ].join('\n'),
    ]),
  );
}

function complain(name, recorded = '', wanted = '') {
  const only = (text, other, sign) =>
    text.split('\n').flatMap((line) => (other.split('\n').includes(line) ? [] : `${sign} ${line}`));
  console.error(`api/${name} is stale. If the change is meant, run "npm run api" and add a changeset.`);
  for (const line of [...only(recorded, wanted, '-'), ...only(wanted, recorded, '+')]) console.error(line);
  process.exitCode = 1;
}
