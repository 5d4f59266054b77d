import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compare } from '@fieldcast/compare';

const root = fs.mkdtempSync(join(tmpdir(), 'fieldcast-old-reports-'));
afterAll(() => fs.rmSync(root, { recursive: true }));

/** A folder in which a comparison has just passed. */
async function afterGreenRun() {
  const folder = fs.mkdtempSync(join(root, 'case-'));
  const path = (name) => join(folder, name);
  fs.writeFileSync(path('model.json'), JSON.stringify({ types: { Row: { id: 'int32' } } }));
  for (const name of ['in.json', 'legacy.json']) fs.writeFileSync(path(name), '[{"id":1}]');
  const reports = ['report.html', 'report.json', 'report.xml'].map(path);
  const files = { model: path('model.json'), input: path('in.json'), legacy: path('legacy.json') };
  const options = { ...files, config: false as const, from: 'Row', to: 'Row', reports };
  expect((await compare(options)).passed).toBe(true);
  return { options, left: () => fs.readdirSync(folder) };
}
const SOURCES = ['in.json', 'legacy.json', 'model.json'];

test.each([{ to: 'Unknown' }, { legacy: 'missing.csv' }, { examples: -1 }, { key: ['none'] }])(
  'a run that fails for %j leaves no report',
  async (fault) => {
    const { options, left } = await afterGreenRun();
    await expect(compare({ ...options, ...fault })).rejects.toThrow();
    expect(left()).toEqual(SOURCES);
  },
);

test('the old reports are gone while a run works, and the new ones take their mode', async () => {
  const { options, left } = await afterGreenRun();
  fs.chmodSync(options.reports[2], 0o640);
  let during;
  async function* input() {
    during = left().filter((name) => !name.startsWith('.'));
    yield Buffer.from('id\n1\n');
  }
  await compare({ ...options, input: input() });
  expect([during, fs.statSync(options.reports[2]).mode & 0o777]).toEqual([SOURCES, 0o640]);
});

test('a source that is named as a report by mistake stays', async () => {
  const { options, left } = await afterGreenRun();
  const { model, input, legacy } = options;
  const mistaken = { ...options, model: undefined, reports: [model, input, legacy] };
  await expect(compare(mistaken)).rejects.toThrow();
  expect(left()).toEqual(expect.arrayContaining(SOURCES));
});
