import { spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, projectWith, ROOT } from './project';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const PAIR = ['--model', 'model.json', '--from', 'A', '--to', 'B'];
const simple = (type) => ({ types: { A: { x: 'int32' }, B: { x: type } } });

test('modules pass strict tsc, and run without eval or the compiler', () => {
  const project = projectWith({
    'model.json': {
      enums: { Size: { SMALL: 'S', LARGE: 'L' } },
      types: {
        'shop.Order': {
          id: 'int64',
          at_date_dd_MonthName_yy_nullable: 'string',
          size_enum_Size_code: 'string',
          net_scale_2: 'int32',
          flag: 'string',
          lines: 'Line?[]',
          counts: 'Record<string>',
          replaces: 'shop.Order?',
          pet: 'Pet',
          'odd "name"': 'float64',
          constructor: 'string?',
          homeCity: 'string?',
        },
        Dto: {
          id: 'string',
          at: 'Date?',
          size: 'Size',
          net: 'decimal',
          flag: 'boolean',
          gross: 'decimal',
          lines: 'Line?[]',
          counts: 'Record<int64>',
          replaces: 'Dto?',
          pet: 'PetDto',
          'odd "name"': 'decimal',
          constructor: 'string?',
          home: 'Map?',
        },
        Line: { sku_trimSpaces_maxLength_5: 'string' },
        Map: { city: 'string' },
        Pet: { kind: 'string' },
        PetDto: {},
        Cat: { kind: 'string', lives: 'string' },
        CatDto: { lives: 'int32' },
      },
    },
    'fieldcast.config.json': {
      model: 'model.json',
      pairs: [
        {
          from: 'Order',
          to: 'Dto',
          filter: 'net > 0',
          fields: { gross: { formula: 'round(net * 1.19, 2)' } },
          nested: [
            {
              from: 'Pet',
              to: 'PetDto',
              variants: { by: 'kind', cases: { cat: { from: 'Cat', to: 'CatDto' } } },
            },
          ],
        },
        { from: 'Dto', to: 'Dto', preserveReferences: true },
        {
          from: 'Pet',
          to: 'PetDto',
          variants: { by: 'kind', cases: { cat: { from: 'Cat', to: 'CatDto' } } },
        },
      ],
    },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noUncheckedIndexedAccess: true,
        module: 'node20',
        target: 'es2023',
        skipLibCheck: true,
      },
    },
    'main.ts': `
      import { DtoFields, map, type Order } from './out/shop.Order-to-Dto';
      const order: Order = {
        id: 1, at_date_dd_MonthName_yy_nullable: '5 mar 24', size_enum_Size_code: 'L', net_scale_2: 1000, flag: 'yes', counts: { a: '1' },
        lines: [{ sku_trimSpaces_maxLength_5: ' a ' }, null], pet: { kind: 'cat', lives: '9' }, 'odd "name"': 0.5, constructor: null, homeCity: 'Rome',
      };
      const dto = map(order)!;
      const size: 'SMALL' | 'LARGE' = dto[DtoFields.SIZE];
      // @ts-expect-error there is no such field
      void DtoFields.VENDOR;
      console.log(JSON.stringify([size, dto, map({ ...order, net_scale_2: 0 })], (_, value) => (typeof value === 'bigint' ? value + 'n' : value)));`,
  });
  expect(project.fieldcast('generate', '-o', 'out').stderr).toContain('3 written');
  expect(project.node(TSC).stdout).toBe('');

  const probe =
    "require('./main.js'); console.log(Object.keys(require.cache).filter((path) => /compiler|lru-cache/.test(path)).length)";
  const [result, compilerModules] = project
    .node('--disallow-code-generation-from-strings', '-e', probe)
    .stdout.split('\n');
  expect(JSON.parse(result)).toEqual([
    'LARGE',
    {
      id: '1',
      at: '2024-03-05T00:00:00.000Z',
      size: 'LARGE',
      net: '10.00',
      flag: true,
      gross: '11.90',
      lines: [{ sku_trimSpaces_maxLength_5: 'a' }, null],
      counts: { a: '1n' },
      replaces: null,
      pet: { lives: 9 },
      'odd "name"': '0.5',
      constructor: null,
      home: { city: 'Rome' },
    },
    null,
  ]);
  expect(compilerModules).toBe('0');
});

test('output is deterministic, and --check fails only when it is stale', () => {
  const project = projectWith({ 'model.json': simple('string') });
  const check = () => project.fieldcast('generate', ...PAIR, '-o', 'ab.ts', '--check');
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining('ab.ts is missing') });
  project.write(
    'ab.ts',
    projectWith({ 'model.json': simple('string') })
      .fieldcast('generate', ...PAIR)
      .stdout.replaceAll('\n', '\r\n'),
  );
  expect(check().status).toBe(0);
  project.write('model.json', simple('int64'));
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining('ab.ts is stale') });
});

test("a user's own file is not overwritten, and a pair with a function is refused", () => {
  const project = projectWith({ 'model.json': simple('string'), 'mine.ts': 'export {};' });
  expect(project.fieldcast('generate', ...PAIR, '-o', 'mine.ts').status).toBe(2);
  expect(readFileSync(join(project.folder, 'mine.ts'), 'utf8')).toBe('export {};');
  project.write(
    'fieldcast.config.cjs',
    "module.exports = { pairs: [{ from: 'A', to: 'B', fields: { x: { compute: () => '' } } }] };",
  );
  expect(project.fieldcast('generate', ...PAIR, '-o', 'out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not-generatable'),
  });
  expect(existsSync(join(project.folder, 'out'))).toBe(false);
});

test('--watch follows edits, and survives a broken one', async () => {
  const project = projectWith({ 'model.json': simple('string') });
  const child = spawn(process.execPath, [BIN, 'generate', ...PAIR, '-o', 'out', '--watch'], {
    cwd: project.folder,
  });
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const until = async (holds) => {
    while (!holds() && child.exitCode === null) await new Promise((done) => setTimeout(done, 25));
  };
  const generated = () => readFileSync(join(project.folder, 'out/A-to-B.ts'), 'utf8');
  try {
    await until(() => log.includes('watching'));
    expect(generated()).toContain('x: string;');
    project.write('model.json', '{');
    await until(() => /error[^]*watching/.test(log));
    project.write('model.json', simple('boolean'));
    await until(() => generated().includes('x: boolean;'));
    expect(child.exitCode).toBeNull();
  } finally {
    child.kill();
  }
});

test('the example builds, and its second build takes the module from the cache', () => {
  const project = projectWith({});
  cpSync(join(ROOT, 'examples/generated-mappers'), project.folder, { recursive: true });
  const build = () =>
    project.node(
      join(ROOT, 'node_modules/.bin/nx'),
      'run',
      'generated-mappers-example:build',
      '--outputStyle=static',
    );
  expect(build().stdout).not.toContain('from the cache');
  expect(readdirSync(join(project.folder, 'src/generated'))).toEqual(['LegacyCar-to-Car.ts']);
  expect(project.node('dist/main.js').stdout).toBe('Volvo MAR\n');
  expect(build().stdout).toMatch(/:generate.*(cache|existing outputs)/);
});
