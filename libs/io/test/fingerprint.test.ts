import { fingerprint, loadProject } from '@fieldcast/project';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = fs.mkdtempSync(join(tmpdir(), 'fieldcast-fingerprint-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const write = (name, text) => fs.writeFileSync(join(folder, name), text);

test("the fingerprint follows the vocabulary and a format's code", async () => {
  write('model.json', JSON.stringify({ types: { Row: { price_cents: 'int32' } } }));
  async function hash(scale, extension) {
    write('own.cjs', `exports.own = { kind: 'binary', name: 'own', extensions: ['${extension}'] };`);
    write(
      'config.json',
      JSON.stringify({ model: 'model.json', vocabulary: { cents: scale }, formats: ['./own.cjs'] }),
    );
    return fingerprint(await loadProject({ config: join(folder, 'config.json') }), 'Row', 'Row');
  }
  const first = await hash('scale_2', 'a');
  expect(await hash('scale_2', 'a')).toBe(first);
  expect(await hash('scale_3', 'a')).not.toBe(first);
  expect(await hash('scale_2', 'b')).not.toBe(first);
});
