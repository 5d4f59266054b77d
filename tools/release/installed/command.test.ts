import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bin, copiesOfCore, expectGeneratedModuleToRun, expectMainJobOnThreads } from './support/jobs';
import { expectJobThrough, ORDER_PAIR, writeOrders } from './support/jobs';
import { attempt, project, run, tarball } from './support/stage';

const RULES = ['rules-dates', 'rules-enums', 'rules-nullability', 'rules-defaults'];
const NOBODY = 65534;

describe('the CLI and four rules from tarballs', () => {
  let folder;
  const fieldcast = (...args) => attempt(folder, bin(folder), args);
  const write = (name, content) =>
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  beforeAll(() => void (folder = project(...['cli', 'core', 'io', ...RULES].map(tarball))));

  test('bring no optional package, and one core', () => {
    expect(readdirSync(join(folder, 'node_modules/@fieldcast'))).toEqual(
      ['batch', 'bytes', 'cli', 'core', 'io', 'project', 'schema-infer', ...RULES].sort(),
    );
    expect(copiesOfCore(folder)).toHaveLength(1);
  });

  test('run the main job on threads', () => expectMainJobOnThreads(folder));

  test('generate a module that compiles and runs', () => expectGeneratedModuleToRun(folder));

  test('run from a read-only installation', () => {
    writeOrders(folder, 100);
    // Permissions do not bind root.
    const account = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    run(folder, 'chmod', ['-R', 'a+rX,a-w', '.']);
    const result = attempt(folder, bin(folder), ['convert', 'orders.csv', ...ORDER_PAIR], account);
    run(folder, 'chmod', ['-R', 'u+w', '.']);
    expect(result).toMatchObject({ status: 0, stdout: readFileSync(join(folder, 'expected.csv'), 'utf8') });
  });

  describe('say what else to install, and find it afterwards', () => {
    function expectToNeed({ name, complaint }, args, output) {
      const without = fieldcast(...args);
      expect(without).toMatchObject({ status: 2, stderr: expect.stringMatching(complaint) });
      run(folder, 'npm', ['install', tarball(name)]);
      expect(fieldcast(...args)).toMatchObject({ status: 0, stdout: expect.stringContaining(output) });
      expect(copiesOfCore(folder)).toHaveLength(1);
    }
    const convert = ['convert', 'a.csv', '--model', 'small.json', '--from', 'A', '--to', 'B'];

    test('a rule', () => {
      write('a.csv', 'city\nOslo\n');
      write('small.json', { types: { A: { city: 'string' }, B: { city_toUpperCase: 'string' } } });
      expectToNeed({ name: 'rules-text', complaint: /toUpperCase/ }, convert, 'OSLO');
    });

    test('formulas', () => {
      write('a.csv', 'n\n21\n');
      write('small.json', { types: { A: { n: 'int32' }, B: { twice: 'int32' } } });
      write('twice.json', { pairs: [{ from: 'A', to: 'B', fields: { twice: { formula: 'n * 2' } } }] });
      const args = [...convert, '--config', 'twice.json'];
      expectToNeed({ name: 'formulas', complaint: /@fieldcast\/formulas/ }, args, '42');
    });

    test.each([
      ['schema-java', 'Car.java', 'class Car { int wheels; }'],
      ['schema-typescript', 'car.ts', 'export interface Car { wheels: number }'],
      ['schema-json', 'car.yaml', '{ title: Car, type: object, properties: { wheels: { type: integer } } }'],
    ])('%s', (name, file, content) => {
      write(file, content);
      expectToNeed({ name, complaint: `npm install @fieldcast/${name}` }, ['import', file], '"wheels"');
    });

    test('Parquet', () => {
      const { stderr } = fieldcast('convert', 'orders.csv', ...ORDER_PAIR, '-o', 'orders.parquet');
      expect(stderr).toContain('npm install @fieldcast/format-parquet');
      run(folder, 'npm', ['install', tarball('format-parquet')]);
      expectJobThrough('parquet', folder);
    });

    test('cluster', () => {
      // No URL, so the package refuses it before it connects anywhere.
      const complaint = () => fieldcast('worker', '--redis', 'not a URL').stderr;
      expect(complaint()).toContain('npm install @fieldcast/cluster');
      run(folder, 'npm', ['install', tarball('cluster')]);
      expect(complaint()).toContain('redis://');
    });
  });
});
