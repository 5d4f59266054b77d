import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'fieldcast-bench-test-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
const urlOf = (path) => pathToFileURL(join(__dirname, '..', path)).href;

/** The value of `expression`, with `m` for the module. Jest cannot load ES modules itself. */
function evaluate(path, expression) {
  const script = `import * as m from '${urlOf(path)}'; console.log(JSON.stringify((await (${expression})) ?? null));`;
  const { status, stdout, stderr } = node('--expose-gc', '--input-type=module', '-e', script);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

test.each([
  [['speed'], 'There is no suite "speed"'],
  [['--fast'], "'--fast'"],
  [['--quick', '--write'], 'not for the record'],
])('the runner refuses %j', (args, message) => {
  const { status, stderr } = node(join(__dirname, '../run.mjs'), ...args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test('rounds alternate in direction', () => {
  const contenders = `((n = 0) => ({ a: () => n++, b: () => n++, c: () => n++ }))()`;
  const turns = evaluate('measure/rounds.mjs', `m.interleave({ a: 3, b: 3, c: 1 }, ${contenders})`);
  expect(turns).toEqual({ a: [0, 4, 5], b: [1, 3, 6], c: [2] });
});

describe('a contender with other output is not timed', () => {
  test('in memory', () => {
    const settings = { race: 0, name: 'Fieldcast', records: 5, digest: 'another' };
    expect(() => evaluate('suites/memory.mjs', `m.timeOne(${JSON.stringify(settings)})`)).toThrow(
      'the results of Fieldcast differ',
    );
  });

  test('on files', () => {
    const writes = (text) => ['-e', `fs.writeFileSync('out', '${text}')`];
    const commands = JSON.stringify({ first: writes('1'), same: writes('1'), other: writes('2') });
    expect(() =>
      evaluate('measure/files.mjs', `m.raceToFile(${commands}, { output: 'out', rounds: 1 })`),
    ).toThrow('other and first write different files');
  });
});

test('a process that fails gives its message and no time', () => {
  const run = `m.runProcess(['-e', 'console.error("no", "room"); process.exit(3)'])`;
  expect(() => evaluate('measure/processes.mjs', run)).toThrow('ended with 3:\nno room');
});

describe('the page', () => {
  const PAGE = `# Title

<!-- results: a -->
old a
<!-- end: a -->

<!-- results: b -->
old b
<!-- end: b -->

## Last
`;
  const row = { name: 'x < y', value: 2, unit: 's', ratio: 3, of: 'z', perSecond: 5e6 };

  function write(suite, text = PAGE) {
    const page = join(folder, 'page.md');
    writeFileSync(page, text);
    const tables = JSON.stringify([{ title: 'Race', rows: [row] }]);
    evaluate('report/page.mjs', `m.writeSection(new URL('${pathToFileURL(page)}'), '${suite}', ${tables})`);
    return readFileSync(page, 'utf8');
  }

  test('changes only for the suite that ran', () => {
    const text = write('a');
    expect(text).toContain('| x < y |   2.00 s | 3.00× z |');
    expect(text).toContain(`Node ${process.versions.node}`);
    expect(text).not.toContain('old a');
    expect(text).toContain('old b');
    expect(readFileSync(join(folder, 'benchmarks-a.svg'), 'utf8')).toMatch(/>x &#60; y<[^]*>5.00 million</);
    expect(existsSync(join(folder, 'benchmarks-b.svg'))).toBe(false);
  });

  test('gains a section for a new suite', () => {
    expect(write('c')).toMatch(/old a[^]*old b[^]*## `c`[^]*3.00× z[^]*end: c -->\n\n## Last/);
  });

  test('is refused when a marker is missing', () => {
    expect(() => write('a', PAGE.replace('<!-- end: a -->', ''))).toThrow('must have');
  });
});
