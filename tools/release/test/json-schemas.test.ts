import { loadModel } from '@fieldcast/core';
import { loadProject } from '@fieldcast/project';
import { readManifest } from '@fieldcast/batch';
import Ajv from 'ajv';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CONFIGS, MANIFESTS, MODEL, MODELS } from './format-cases';

const ROOT = join(__dirname, '../../..');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return /^(node_modules|dist)$/.test(entry.name) ? [] : entry.isDirectory() ? filesIn(path) : path;
  });

const folder = mkdtempSync(join(tmpdir(), 'fieldcast-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), JSON.stringify(content));
  return join(folder, name);
}

/** Pair options are read when the pair is compiled. */
async function readConfig(content) {
  const project = await loadProject({
    config: saved('config.json', content),
    model: saved('model.json', MODEL),
  });
  for (const { from, to } of project.config.pairs ?? []) project.compile(from, to);
}

const FORMATS = [
  { name: 'model', home: 'core', cases: MODELS, marks: ['types'], reader: loadModel },
  { name: 'config', home: 'io', cases: CONFIGS, marks: ['pairs', 'rules', 'mapper'], reader: readConfig },
  {
    name: 'manifest',
    home: 'io',
    cases: MANIFESTS,
    marks: ['jobs'],
    reader: (content) => readManifest(saved('manifest.json', content)),
  },
];

/** The project's example files, and the whole JSON documents in its manual. */
const examples = ['docs', 'examples', 'tools/bench/workload'].flatMap(filesIn).flatMap((path) => {
  if (/\/(model|fieldcast\.config)\.json$/.test(path)) return { path, content: JSON.parse(read(path)) };
  const blocks = path.endsWith('.md') ? [...read(path).matchAll(/^```json\n([^]*?)^```/gm)] : [];
  return blocks.flatMap(([, text]) => {
    try {
      return { path, content: JSON.parse(text) };
    } catch {
      return [];
    }
  });
});

describe.each(FORMATS)('the JSON Schema of a $name', ({ name, home, cases, marks, reader }) => {
  const schema = JSON.parse(read(`libs/${home}/${name}.schema.json`));
  const validate = new Ajv({ allErrors: true, strictTypes: false }).compile(schema);
  const problemsIn = (content) => (validate(content) ? [] : validate.errors);
  const readAsync = async (content) => void (await reader(content));

  test("accepts the project's examples", () => {
    const own = examples.filter(({ content }) => marks.some((key) => content?.[key] instanceof Object));
    expect(own.length).toBeGreaterThan(0);
    for (const { path, content } of own) expect([path, problemsIn(content)]).toEqual([path, []]);
  });

  test('accepts what the reader accepts', async () => {
    for (const content of cases.good) {
      await readAsync(content);
      expect([content, problemsIn(content)]).toEqual([content, []]);
    }
  });

  test('refuses what the reader refuses', async () => {
    const accepted = [];
    for (const content of cases.bad) {
      if (validate(content)) accepted.push({ by: 'the schema', content });
      await readAsync(content).then(
        () => accepted.push({ by: 'the reader', content }),
        (error) => expect(error.name).toMatch(/^(Model|Usage|Compile)Error$/),
      );
    }
    expect(accepted).toEqual([]);
  });

  // A key that a reader gains would otherwise go unnoticed.
  test.each(cases.keyLists)(
    'has the keys that the reader lists for $at',
    async ({ at, holding, inScripts = [] }) => {
      const message = await readAsync(holding({ zzzzzzzz: 1 })).catch((error) => error.message);
      const listed = /keys(?: are|:) ([\w$, ]+)/.exec(message)?.[1].split(', ') ?? [message];
      const { properties } = at
        .split('/')
        .slice(1)
        .reduce((part, key) => part[key], schema);
      const own = Object.keys(properties).filter((key) => listed.includes(key) || !/^(from|to)$/.test(key));
      expect([...own, ...inScripts].sort()).toEqual(listed.sort());
    },
  );
});
