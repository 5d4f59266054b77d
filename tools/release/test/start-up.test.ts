import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

test('a small job loads nothing that it does not use', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'fieldcast-start-'));
  writeFileSync(join(cwd, 'model.json'), JSON.stringify({ types: { A: { n: 'int32' } } }));
  writeFileSync(join(cwd, 'in.csv'), 'n\n1\n');
  writeFileSync(
    join(cwd, 'list.js'),
    `process.on('exit', () => console.log(Object.keys(require.cache).join()));`,
  );
  const job = 'convert in.csv --model model.json --from A --to A -o out.csv -q'.split(' ');
  const bin = join(__dirname, '../../../bin/fieldcast.js');
  const loaded = execFileSync(process.execPath, ['-r', './list.js', bin, ...job], { cwd, encoding: 'utf8' });
  rmSync(cwd, { recursive: true });

  expect(loaded).toMatch(/libs.io.dist/);
  expect(loaded).not.toMatch(
    /libs.(bytes|batch|schema-infer)|chunks.(program|printers|optimiser|overrides|unusual|xlsx|json|packed|encodings)/,
  );
});

test("an uncaught error shows a short line of the bundle, and its stack the functions' names", () => {
  const script = `require(${JSON.stringify(join(__dirname, '../../../libs/core'))} + '/dist').schema('A', { a: 'int' })`;
  const { stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  expect(stderr).toMatch(/ModelError[^]*at Scope.readFields /);
  expect(stderr.length).toBeLessThan(3000);
});
