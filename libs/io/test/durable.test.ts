import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileSink } from '../src/sink/file-sink';

const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'fieldcast-durable-')));
let folder, output;
beforeEach(() => {
  folder = fs.mkdtempSync(join(root, 'case-'));
  output = join(folder, 'out.csv');
});
afterEach(() => jest.restoreAllMocks());
afterAll(() => fs.rmSync(root, { recursive: true }));

async function write(path, text, onWarning?) {
  const sink = fileSink(path, onWarning);
  await sink.write(Buffer.from(text));
  await sink.finish();
  await sink.commit();
}

/** Stands in for the disk: each sync waits in the list until the test ends it. */
function holdSyncs() {
  const held: { kind: string; end: (code?: string) => Promise<unknown> }[] = [];
  for (const name of ['fsync', 'fdatasync'] as const) {
    jest.spyOn(fs, name).mockImplementation(((descriptor, done) => {
      held.push({
        kind: fs.fstatSync(descriptor).isDirectory() ? 'folder' : name,
        end: (code) => (done(code ? Object.assign(new Error(code), { code }) : null), turn()),
      });
    }) as never);
  }
  return held;
}
const turn = () => new Promise((resolve) => setImmediate(resolve));
const BLOCK = Buffer.alloc(8 << 20);

test('data is synced as it is written and before the rename, and the folder after it', async () => {
  const held = holdSyncs();
  const sink = fileSink(output);
  await sink.write(BLOCK);
  await sink.write(BLOCK);
  expect(held.map(({ kind }) => kind)).toEqual(['fdatasync']);
  let isDone = false;
  void Promise.resolve(sink.finish())
    .then(() => sink.commit())
    .then(() => (isDone = true));
  await held[1].end();
  expect(fs.existsSync(output)).toBe(false);
  await held[0].end();
  expect([fs.existsSync(output), isDone]).toEqual([true, false]);
  await held[2].end();
  expect([held.map(({ kind }) => kind), isDone]).toEqual([['fdatasync', 'fsync', 'folder'], true]);
});

test('a background sync that fails is not forgiven by a later one', async () => {
  fs.writeFileSync(output, 'earlier');
  const held = holdSyncs();
  const sink = fileSink(output);
  await sink.write(BLOCK);
  const finished = expect(sink.finish()).rejects.toThrow(`Cannot write ${output}: the disk is full`);
  await held[0].end('ENOSPC');
  await held[1].end();
  await finished;
  sink.abort();
  expect([fs.readdirSync(folder), fs.readFileSync(output, 'utf8')]).toEqual([['out.csv'], 'earlier']);
});

test('renames during a sync of their folder share the next, and a file system may be unable to sync', async () => {
  const held = holdSyncs();
  const writes = ['a', 'b', 'c'].map((name) => write(join(folder, name), name));
  await turn();
  for (const sync of held.splice(0)) await sync.end('EINVAL');
  await held[0].end();
  await held[1].end('EINVAL');
  await Promise.all(writes);
  expect(held.map(({ kind }) => kind)).toEqual(['folder', 'folder']);
});

const asRoot = process.getuid?.() === 0 ? test : test.skip;

asRoot('a replaced file keeps its owner, group and mode', async () => {
  fs.writeFileSync(output, 'earlier');
  fs.chownSync(output, 4321, 5432);
  fs.chmodSync(output, 0o2750);
  await write(output, 'new');
  expect(fs.statSync(output)).toMatchObject({ uid: 4321, gid: 5432, mode: 0o102750, size: 3 });
});

asRoot('an account that may not give a file away keeps its group, and says so', async () => {
  fs.writeFileSync(output, 'earlier');
  fs.chownSync(output, 4321, 5432);
  const chown = fs.fchownSync;
  jest.spyOn(fs, 'fchownSync').mockImplementation((descriptor, uid, gid) => {
    if (uid !== 0) throw new Error('EPERM');
    chown(descriptor, uid, gid);
  });
  const warn = jest.fn();
  await write(output, 'new', warn);
  expect(fs.statSync(output)).toMatchObject({ uid: 0, gid: 5432 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('belonged to user 4321')]]);
});

describe('temporary files', () => {
  const entry = join(__dirname, '../dist/output.js');
  async function startWriter(path) {
    const script = `require(process.argv[1]).fileSink(process.argv[2]); console.log(); process.stdin.resume()`;
    const child = spawn(process.execPath, ['-e', script, entry, path]);
    await once(child.stdout, 'data');
    return child;
  }
  const temporaries = () => fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'));

  test.each(['out.csv', `${'x'.repeat(49)}😀 and more.csv`])(
    'beside %s go once their run is dead, and not before',
    async (name) => {
      const path = join(folder, name);
      const child = await startWriter(path);
      await write(path, 'one');
      expect(temporaries()).toHaveLength(1);
      child.kill('SIGKILL');
      await once(child, 'exit');
      await write(join(folder, 'other.csv'), 'two');
      expect(temporaries()).toHaveLength(1);
      await write(path, 'three');
      expect(temporaries()).toEqual([]);
    },
  );

  test("of release 1.0, and old ones of another machine, go; a user's files and fresh ones stay", async () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    const gone = [`.out.csv.${pid}-k3j2h1g0.tmp`, '.out.csv.7-faraway-55-old.tmp'];
    const kept = [`.out.csv.${pid}-faraway-55-fresh.tmp`, '.out.csv.mine.tmp'];
    for (const name of [...gone, ...kept]) fs.writeFileSync(join(folder, name), '');
    for (const name of [gone[1], kept[1]]) fs.utimesSync(join(folder, name), 0, 0);
    await write(output, 'new');
    expect(temporaries()).toEqual(kept);
  });

  (process.platform === 'linux' ? test : test.skip)(
    'go even if their process id is in use again',
    async () => {
      const live = fileSink(output);
      const [own] = temporaries();
      fs.writeFileSync(join(folder, own.replace(/-\d+(-\w+\.tmp)$/, '-1$1')), '');
      await write(output, 'new');
      expect(temporaries()).toEqual([own]);
      live.abort();
    },
  );
});
