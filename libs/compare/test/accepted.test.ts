import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { compare } from '../src/compare';
import { folder, setUp, write } from './support';

const accepted = join(folder, 'accepted.json');
beforeEach(() => rmSync(accepted, { force: true }));

const from = { id: 'int32', name: 'string', n: 'int32' };
const csv = (...rows) => `id,name,n\n${rows.join('\n')}\n`;
const input = csv('1,a,10', '2,b,20', '3,c,30');
const attempt = async (legacy, options = {}) =>
  (await compare(setUp({ from, input, legacy, accepted, ...options }))).comparisons[0];
const entries = () => JSON.parse(readFileSync(accepted, 'utf8')).accepted;

test.each([[undefined], [['id']]])('after --accept only new differences fail (key %j)', async (key) => {
  const known = csv('1,A,10', '2,b,20', '3,c,77', '4,d,40');
  expect((await attempt(known, { key, accept: 'each' })).status).toBe('accepted');
  expect(await attempt(known, { key })).toMatchObject({
    status: 'accepted',
    differences: { new: 0, accepted: 3 },
  });

  for (const [before, after] of [
    ['2,b', '2,B'],
    ['77', '78'],
    ['4,d', '4,e'],
    ['4,d,40', '4,d,40\n4,d,40'],
  ]) {
    expect(await attempt(known.replace(before, after), { key })).toMatchObject({
      status: 'different',
      differences: { new: 1 },
    });
  }
});

test('accepting again keeps what is there, notes included, and adds only what is new', async () => {
  const kept = { from: 'Other', to: 'Pair', field: 'x', cause: 'spaces', note: 'CHAR(10)' };
  write('accepted.json', { accepted: [kept] });
  await attempt(csv('1,A,10', '2,b,20', '3,c,30'), { accept: 'each' });
  await attempt(csv('1,A,10', '2,B,20', '3,c,30'), { accept: 'each' });
  expect(entries()).toMatchObject([kept, { position: 1, ours: 'a', legacy: 'A' }, { position: 2 }]);
});

test('an accepted cause covers other records, but no other cause, offset or unexplained value', async () => {
  await attempt(csv('1,A,11', '2,b,21', '3,zzz,30'), { accept: 'causes' });
  expect(entries()).toEqual([
    { from: 'A', to: 'B', field: 'n', cause: 'constant-offset', offset: '+1' },
    { from: 'A', to: 'B', field: 'name', cause: 'letter-case' },
    { from: 'A', to: 'B', field: 'name', cause: 'other', position: 3, ours: 'c', legacy: 'zzz' },
  ]);
  expect((await attempt(csv('1,a,10', '2,B,20', '3,C,31'))).status).toBe('accepted');
  expect((await attempt(csv('1,a ,12', '2,zzz,20', '3,c,30'))).differences).toEqual({ new: 3, accepted: 0 });
});

test('a column on one side can be accepted', async () => {
  const legacy = 'id,name,audit\n1,a,x\n2,b,x\n3,c,x\n';
  await attempt(legacy, { accept: 'each' });
  expect(await attempt(legacy)).toMatchObject({ status: 'accepted', differences: { accepted: 2 } });
});

test('a comparison of nothing cannot be accepted', async () => {
  expect((await attempt('id,name,n\n', { accept: 'each' })).status).toBe('empty');
  expect(entries()).toEqual([]);
});

const entry = { from: 'A', to: 'B', cause: 'spaces' };
test.each([
  [{ version: 2, accepted: [] }, 'Upgrade Fieldcast'],
  [[], 'expected accepted differences'],
  [{ accepted: [], extra: 1 }, 'Unknown key "extra"'],
  [{ accepted: [{ ...entry, feild: 'name' }] }, 'entry 1: Unknown key "feild"'],
  [{ accepted: [{ ...entry, cause: 'space' }] }, 'Did you mean "spaces"?'],
  [{ accepted: [{ ...entry, position: '1' }] }, '"position" must be a whole number'],
  [{ accepted: [{ ...entry, ours: 'a' }] }, '"ours" needs "position" or "key"'],
])('%j is refused', async (content, message) => {
  write('accepted.json', content);
  await expect(attempt(input)).rejects.toThrow(message);
});

test('a file that is not there is an error, unless it is being recorded', async () => {
  await expect(attempt(input)).rejects.toThrow('no such file');
  expect(existsSync(accepted)).toBe(false);
});
