import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import wabt from 'wabt';
import { run, scratch } from '../support';

const { path } = scratch();
const DIST = join(__dirname, '../../dist/index.js');
const ROWS = 12_000;
const lines = (line) => Array.from({ length: ROWS }, (_, at) => `${line(at)}\n`).join('');

describe('in a process of its own', () => {
  const types = {
    A: { id: 'string', city: 'string', paid_date_yyyy_MM_dd: 'int32' },
    B: { id: 'int64', city_toUpperCase: 'string', paid_date_iso: 'string' },
  };
  const input = path(
    'in.csv',
    Buffer.from(`id;city;paid\r\n${lines((at) => `${at};Köln;20240315\r`)}`, 'latin1'),
  );
  const options = {
    input,
    model: path('model.json', { types }),
    from: 'A',
    to: 'B',
    encoding: 'windows-1252',
    config: false,
  };
  const script = path(
    'run.js',
    `require(${JSON.stringify(DIST)}).convert({ ...${JSON.stringify(options)}, output: process.stdout }).then((summary) => console.error('\\n' + JSON.stringify(summary)))`,
  );
  const expected = `id,city_toUpperCase,paid_date_iso\n${lines((at) => `${at},KÖLN,2024-03-15T00:00:00.000Z`)}`;

  function inShell(command) {
    const { stdout, stderr } = spawnSync('sh', ['-c', command, process.execPath, script], {
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    });
    expect(stdout).toBe(expected);
    return { stderr, summary: JSON.parse(stderr.trim().split('\n').at(-1)) };
  }

  test('no row takes the general path, and the module can be printed as valid text', async () => {
    const { stderr, summary } = inShell('NODE_DEBUG=fieldcast "$0" "$1"');
    expect(summary).toEqual({
      read: ROWS,
      written: ROWS,
      rejected: 0,
      filtered: 0,
      generalPath: 0,
      warnings: [],
    });
    const text = stderr.slice(stderr.indexOf('(module'), stderr.lastIndexOf('\n{'));
    expect(text).toContain('(func $splitRow');
    (await wabt()).parseWat('module.wat', text).validate();
  });

  test('what loads late shares one copy of core, though the output is a pipe and the packages are links', () => {
    const count = path(
      'count.js',
      `process.on('exit', () => console.error(Object.keys(require.cache).filter((file) => /core.dist.index/.test(file)).length))`,
    );
    expect(inShell(`"$0" --require "${count}" "$1" | cat`).summary).toBe(1);
  });

  test.each([
    ['--jitless', '"$0" --jitless "$1"'],
    ...(process.platform === 'linux' ? [['ulimit -v', 'ulimit -v 4000000; "$0" "$1"']] : []),
  ])('under %s the general path gives the same bytes, and a hint says why', (_, command) => {
    expect(inShell(command).summary).toMatchObject({
      generalPath: ROWS,
      hint: expect.stringContaining('WebAssembly'),
    });
  });
});

test('a hint names the field at which many rows were left', async () => {
  const { generalPath, hint } = await run(
    { id: 'int32', note: 'json' },
    `id,note\n${lines((at) => `${at},word`)}`,
  );
  expect(generalPath).toBe(ROWS);
  expect(hint).toContain('the value that goes to "note"');
});

test('rejects are not counted as rows of the general path, and a workbook gets no hint', async () => {
  const rows = `id\n${lines((at) => (at % 4 ? at : 'x'))}`;
  expect(await run({ id: 'int32' }, rows, { keep: true })).toMatchObject({
    rejected: ROWS / 4,
    generalPath: 0,
  });
  expect(await run({ id: 'string' }, rows, { outputFormat: 'xlsx' })).not.toHaveProperty('hint');
});

test.each([
  ['\\N', ',', 'postgres'],
  ['NULL', '\t', '--null'],
])('%s gets its warning however late it comes', async (word, delimiter, advice) => {
  const rows =
    `id,note\n${lines((at) => `${at},${at === 9000 || at === 11_000 ? word : `a${word.slice(1)}`}`)}`.replaceAll(
      ',',
      delimiter,
    );
  const { warnings } = await run({ id: 'int32', note: 'string?' }, rows);
  expect(warnings).toEqual([expect.stringContaining(`line 9002: ${word} is read as text`)]);
  expect(warnings[0]).toContain(advice);
});

test('a byte that a code page lacks is refused with its line, also where a CRLF spans two pieces', async () => {
  const bytes = Buffer.from(`id\r\n${lines((at) => `${at}\r`)}\x81\r\n`, 'latin1');
  await expect(
    run({ id: 'string' }, bytes, { encoding: 'windows-1252', pieceBytes: 1001 }),
  ).rejects.toMatchObject({ code: 'invalid-encoding', line: ROWS + 2 });
});
