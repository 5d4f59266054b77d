import { linkSync, symlinkSync } from 'node:fs';
import { readManifest } from '../src/manifest';
import { folder, job } from './folder';

test('paths start from the manifest, and options are gathered', () => {
  const entry = job('in\\a.csv', '../a.csv', {
    key: 'id',
    ignore: ['x', 'y'],
    tolerance: 0.5,
    decimal: 'comma',
  });
  const text = JSON.stringify({
    $schema: 'x',
    version: 1,
    model: 'model.json',
    config: false,
    jobs: [entry],
  });
  const { path } = folder({ 'night/batch.json': `\ufeff${text}` });
  expect(readManifest(path('night/batch.json'))).toEqual({
    path: path('night/batch.json'),
    model: path('night/model.json'),
    config: false,
    jobs: [
      {
        ...job(path('night/in/a.csv'), path('a.csv')),
        key: ['id'],
        ignore: ['x', 'y'],
        tolerance: 0.5,
        options: { decimal: 'comma' },
      },
    ],
  });
});

test.each([
  [[], 'expected an object with "jobs"'],
  [{ jobs: [] }, '"jobs" must be a list of at least one job'],
  [{ version: 2, other: 1 }, 'has version 2, and this Fieldcast reads version 1'],
  [{ modle: 'm', jobs: [job('a', 'b')] }, 'unknown key "modle". Did you mean "model"?'],
  [
    { jobs: [job('a', 'b'), job('a', 'c', { reject: 'r' })] },
    'job 2: unknown key "reject". Did you mean "rejects"?',
  ],
  [{ jobs: [job('a', 'b', { constructor: 1 })] }, 'unknown key "constructor"'],
  [{ jobs: [{ input: 'a', from: 'A' }] }, 'job 1: "to" is missing'],
  [{ jobs: [job('a', 'b', { headerLine: '2' })] }, '"headerLine" must be a whole number from 1, not "2"'],
  [{ jobs: [job('a', 'b', { key: [1] })] }, '"key" must be a field or a list of fields'],
  [{ jobs: [job('a', 'b'), job('c', './b')] }, /job 2: "output" .* is also the output of job 1/],
  [{ jobs: [job('a', 'b'), job('b', 'c')] }, 'is also the input of job 2'],
  [{ jobs: [job('a', 'b', { rejects: 'b' })] }, /"rejects" .* is also the output of job 1/],
  [{ jobs: [job('a', 'b', { legacy: 'b' })] }, 'is also the legacy file of job 1'],
  [{ jobs: [job('a', 'batch.json')] }, 'is also the manifest'],
])('%j is refused', (manifest, message) => {
  expect(() => readManifest(folder({ 'batch.json': manifest }).path('batch.json'))).toThrow(message);
});

test('links do not hide that two paths are one file', () => {
  const { path, write } = folder({ 'data/a.csv': '' });
  symlinkSync(path('data'), path('alias'));
  linkSync(path('data/a.csv'), path('hard.csv'));
  for (const output of ['hard.csv', 'alias/a.csv', 'alias/new/b.csv']) {
    write('batch.json', { jobs: [job('data/a.csv', 'data/new/b.csv'), job('other.csv', output)] });
    expect(() => readManifest(path('batch.json'))).toThrow(/job 2: "output" .* of job 1/);
  }
});
