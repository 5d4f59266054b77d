import { createMapper, schema } from '@fieldcast/core';
import { convert } from '@fieldcast/io';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { read, ROOT, rowsUnder } from './pages';

const PAGE = 'docs/diagnostics.md';
const type = schema('Row', { a: 'int32', b: 'string?' });
const gzip = (text) => gzipSync(text).toString('latin1');
const evaluate = (expression) => new Function('gzip', `return (${expression});`)(gzip);
const discarded = () => new Writable({ write: (_bytes, _encoding, done) => done() });

function outcomeOf(example, rejects?) {
  const [content, options] = example.split(' with ').map(evaluate);
  const input = Readable.from([Buffer.from(content, 'latin1')]);
  const pair = { mapper: createMapper(), from: type, to: type };
  return convert({ ...pair, input, output: discarded(), rejects, ...options }).then(
    ({ written, rejected }) => ({ written, rejected }),
    (error) => error.code,
  );
}

test.each(rowsUnder(PAGE, 'Errors in files'))(
  '%s is shown broken and fixed',
  async (code, _meaning, goesOn, broken, fixed) => {
    expect(await outcomeOf(broken)).toBe(code);
    expect(await outcomeOf(broken, discarded())).toEqual(
      goesOn === 'no' ? code : { written: 0, rejected: 1 },
    );
    expect(await outcomeOf(fixed)).toEqual({ written: 1, rejected: 0 });
  },
);

test('the page has every code that reading and writing files can give', () => {
  const files = readdirSync(join(ROOT, 'libs/io/src'), { recursive: true }).filter((name) =>
    name.endsWith('.ts'),
  );
  const source = files.map((name) => read(join('libs/io/src', name))).join('');
  const codes = source.match(/(?<=\bcode: ')[a-z]+(-[a-z]+)+(?=')|(?<=\bcode: ')unwritable/g);
  expect(codes).toContain('ragged-row');
  expect(codes.filter((code) => !read(PAGE).includes(`\`${code}\``))).toEqual([]);
});
