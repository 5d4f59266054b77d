import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readModelFile } from '../../../../libs/project/src/load-model';
import * as modules from '../../../../libs/project/src/modules';
import { project } from './run';

const LEGACY = join(__dirname, '../fixtures/legacy');

test.each([1, 2, 3])("legacy pair %i converts from its Java source to exactly the old system's file", (n) => {
  const { status, stdout } = project().run(
    `convert --from Source${n} --to Target${n} --model`,
    join(LEGACY, 'java'),
    join(LEGACY, `Source${n}.ndjson`),
  );
  expect(stdout).toBe(readFileSync(join(LEGACY, `Target${n}.ndjson`), 'utf8'));
  expect(status).toBe(0);
});

test('the printed model converts as its source does', () => {
  const { run, write } = project();
  write('model.json', run('import', join(LEGACY, 'java')).stdout);
  const { stdout } = run(
    'convert --from Source2 --to Target2 --model model.json',
    join(LEGACY, 'Source2.ndjson'),
  );
  expect(stdout).toBe(readFileSync(join(LEGACY, 'Target2.ndjson'), 'utf8'));
});

test('an unsupported field is a warning, and fails only the pairs that use it', () => {
  const { run } = project({
    'src/A.java':
      'class A {\n String name;\n Blob blob; }\nclass B { String name; }\nclass C { String blob; }',
    'in.ndjson': '{"name":"x"}\n',
  });
  expect(run('import src')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: src.A\.java:3: /),
  });
  expect(JSON.parse(run('import src --type B').stdout)).toEqual({
    version: 1,
    types: { B: { name: 'string?' } },
  });
  expect(run('convert in.ndjson --model src --from A --to B')).toMatchObject({
    status: 0,
    stdout: '{"name":"x"}\n',
  });
  expect(run('convert in.ndjson --model src --from A --to C')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/A\.java:3/),
  });
});

test('renamed keys, java.time, enum codes and primitives convert', () => {
  const { run } = project({
    'src/Row.java': `class Row { @JsonProperty("paid_on") int paid_date_yyyy_MM_dd; String seen, size; Integer count; }`,
    'src/Out.java': `import java.time.*; record Out(LocalDate paidOn, LocalDateTime seen, Size size, int count_nullable) {}`,
    'src/Size.java': `enum Size { LARGE("L"); @JsonValue final String code; Size(String c) { code = c; } }`,
    'in.csv': 'paid_on,seen,size,count\n20240315,2024-03-15T08:00:01.250,large,\n',
  });
  expect(
    JSON.parse(run('convert in.csv --model src --from Row --to Out --output-format ndjson').stdout),
  ).toEqual({
    paidOn: '2024-03-15',
    seen: '2024-03-15T08:00:01.250',
    size: 'L',
    count_nullable: 0,
  });
});

test('a folder may mix every kind, among files that are no models', () => {
  const { run } = project({
    'm/A.java': 'record A(Long a) {}',
    'm/b.ts': 'export interface B { b: string }',
    'm/api.yaml': 'openapi: 3.1.0\ncomponents: { schemas: { C: { properties: { c: { type: boolean } } } } }',
    'm/own/model.json': { types: { D: { all: 'A[]' } } },
    'm/package.json': { name: 'x', types: 'index.d.ts' },
    'm/application.yml': 'properties: [',
    'm/data.json': [{ types: {} }],
  });
  expect(JSON.parse(run('import m').stdout).types).toEqual({
    A: { a: 'int64?' },
    B: { b: 'string' },
    C: { c: { type: 'boolean', optional: true } },
    D: { all: 'A[]' },
  });
});

test("a model file's references to Java types hold when one pair is read", () => {
  const { run } = project({
    'm/A.java': 'package p; record A(Long a) {}',
    'm/model.json': { types: { D: { one: 'p.A' }, E: { oneA: 'string?' } } },
    'in.ndjson': '{"one":{"a":1}}\n',
  });
  expect(run('convert in.ndjson --model m --from D --to E').stdout).toBe('{"oneA":"1"}\n');
});

test.each([
  [
    { 'm/a.json': { types: { A: {} } }, 'm/b.json': { types: { A: {} } } },
    /"A" is declared in .*a\.json and in .*b\.json/,
  ],
  [{ 'm/a.json': { types: {} }, 'm/b.json': { version: 2, types: {} } }, /b\.json has version 2/],
  [{ 'm/a.json': '{ "types": {' }, /a\.json.*not valid JSON/],
  [{ 'm/A.JAVA': '', 'm/b.yaml': 'openapi: 3.1.0' }, /declares no record type/],
  [{ 'm/notes.txt': '' }, /holds no model file/],
  [{}, /no such file or folder/],
])('%j is refused', (files, message) => {
  expect(project(files).run('import m')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a missing importer is named, and a model file needs none', async () => {
  const { cwd } = project({ 'A.java': 'class A {}', 'model.json': { types: {} } });
  const resolve = jest.spyOn(modules, 'resolveModule').mockReturnValue(undefined);
  const read = (name) => readModelFile(join(cwd, name), { cwd, onWarning() {} });
  await expect(read('A.java')).rejects.toThrow('npm install @fieldcast/schema-java');
  await expect(read('model.json')).resolves.toEqual({ types: {} });
  resolve.mockRestore();
});

const row = { type: 'object', properties: { id: { type: 'string' } }, required: ['id'] };
const LOWER_CASE = ['old_a', 'new_a', 'old_b', 'new_b'];

test.each([
  ['m.json', JSON.stringify({ $defs: Object.fromEntries(LOWER_CASE.map((name) => [name, row])) })],
  ['m.ts', LOWER_CASE.map((name) => `export interface ${name} { id: string }`).join('\n')],
  ['m.java', LOWER_CASE.map((name) => `class ${name} { String id; }`).join('\n')],
])('the types that a config mentions are loaded from %s, even in lower case', (model, source) => {
  const config = { model, pairs: [{ from: 'old_b', to: 'new_b' }] };
  const { run } = project({ [model]: source, 'fieldcast.config.json': config, 'in.csv': 'id\n7\n' });
  expect(run('convert in.csv --from old_a --to new_a -q')).toMatchObject({ stderr: '', stdout: 'id\n7\n' });
});

test('in a batch, a Java class that is unknown or unreadable fails only its own job', () => {
  const jobs = ['Gone', 'Orphan', 'a.Row'].map((from) => ({
    input: 'in.csv',
    from,
    to: 'Row',
    output: `${from}.csv`,
  }));
  const { run } = project({
    'java/Row.java': 'package a; class Row { String id; }',
    'java/Orphan.java': 'class Orphan extends Lost {}',
    'jobs.json': { model: 'java', jobs },
    'in.csv': 'id\n7\n',
  });
  const { status, stderr } = run('batch jobs.json');
  expect(stderr).toMatch(
    /job 1: .*no type "Gone"[^]*job 2: No field of Orphan can be read[^]*extends Lost[^]*1 written to a\.Row\.csv/,
  );
  expect(status).toBe(2);
});

describe('Java serializers', () => {
  const files = {
    'Model.java': `@lombok.Data class User { private boolean isActive; @Column(name = "BORN_ON") private java.time.LocalDate born; }
      class Row { public boolean active; public String born; }
      class Narrow { public Byte b; public Short s; public Float f; public java.math.BigInteger i; }
      class Text { public String b, s, f, i; }
      @JsonTypeInfo(use = Id.NAME, property = "kind") abstract class Party {} @JsonTypeName("guest") class Guest extends Party { public boolean active; }`,
    'in.csv': 'active,born\ntrue,2024-03-15\n',
  };
  const CONVERT = 'convert in.csv -q --model Model.java --from Row';

  test('the flag or the config names one', () => {
    const { run, write } = project(files);
    const toJson = `${CONVERT} --to User --output-format ndjson`;
    write('fieldcast.config.json', { importers: { java: { serializer: 'jackson' } } });
    expect(run(toJson).stdout).toBe('{"active":true,"born":[2024,3,15]}\n');
    expect(run(`${CONVERT} --to User --serializer spring`).stdout).toBe('active,BORN_ON\ntrue,2024-03-15\n');
  });

  test('without one, the declared keys are written and the doubt is named', () => {
    const { run, write } = project(files);
    write('user.ndjson', '{"active":true,"born":[2024,3,15]}\n');
    expect(run('convert user.ndjson --model Model.java --from User --to User')).toMatchObject({
      stdout: '{"isActive":true,"born":"2024-03-15"}\n',
      stderr: expect.stringContaining('Jackson has the key "active"'),
    });
  });

  test('a subtype writes its id', () => {
    expect(project(files).run(`${CONVERT} --to Guest --output-format ndjson`).stdout).toBe(
      '{"kind":"guest","active":true}\n',
    );
  });

  test('narrow targets reject what they cannot hold', () => {
    const rows = ['b,s,f,i', '127,-32768,0.1,12', '128,,,', ',32768,,', ',,16777217,', ',,,1.5'];
    const { run, cwd } = project({ ...files, 'in.csv': rows.join('\n') });
    const { stdout } = run('convert in.csv --model Model.java --from Text --to Narrow --rejects bad.ndjson');
    expect(stdout).toBe(`${rows[0]}\n${rows[1]}\n`);
    expect(readFileSync(join(cwd, 'bad.ndjson'), 'utf8').match(/"field":"\w"/g)).toEqual(
      [...'bsfi'].map((name) => `"field":"${name}"`),
    );
  });
});
