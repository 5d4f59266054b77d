// Compiles the classes, has each serializer write samples of them, and stores the output. See README.md.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';

const here = import.meta.dirname;
const DEBIAN_JARS = ['jackson-annotations', 'jackson-core', 'jackson-databind', 'gson', 'lombok'];
// Gson reads the private fields of the JDK's own classes.
const OPENED = ['java.time', 'java.util'].map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`);

const { values, positionals: extraJars } = parseArgs({
  allowPositionals: true,
  options: {
    classes: { type: 'string', default: join(here, 'classes') },
    output: { type: 'string', default: join(here, 'fixtures') },
  },
});
const jars = [...extraJars, ...DEBIAN_JARS.map((name) => `/usr/share/java/${name}.jar`)];
const missing = jars.find((jar) => !existsSync(jar));
if (missing || extraJars.length === 0) {
  console.error(
    `${missing ? `There is no ${missing}.` : "Name the jars of Jackson's modules."} See ${here}/README.md.`,
  );
  process.exit(2);
}

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort();
const built = mkdtempSync(join(tmpdir(), 'java-oracle-'));
const run = (command, ...args) =>
  execFileSync(command, ['-cp', [built, ...jars].join(delimiter), ...args], { stdio: 'inherit' });
const compile = (folder) =>
  run(
    'javac',
    '-parameters',
    '-encoding',
    'UTF-8',
    '-d',
    built,
    ...filesIn(folder, '.java').map((name) => join(folder, name)),
  );

try {
  compile(values.classes);
  const names = filesIn(built, '.class').map((name) =>
    name.slice(0, -'.class'.length).replace(/[/\\]/g, '.'),
  );
  compile(join(here, 'runner'));
  run(
    'java',
    ...OPENED,
    '-Duser.timezone=UTC',
    '-Duser.language=en',
    '-Duser.country=US',
    'Recorder',
    values.output,
    ...names,
  );
} finally {
  rmSync(built, { recursive: true });
}
