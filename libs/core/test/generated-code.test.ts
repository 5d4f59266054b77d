import { createMapper, schema } from '@fieldcast/core';
import { Code, js } from '../src/print/code';
import { compilerWith, thrownBy } from './support';

const SOURCE = { paid_date_yyyy_MM_dd_nullable: 'int32', lines: 'string[]' };
const TARGET = { paid_date_MonthNameALLCAPS_notNullable_default_JAN: 'string', lines: 'int32[]' };

test.each(['inline', 'helpers'])('%s code reads as if a person wrote it', (conversions) => {
  expect(compilerWith({ conversions })(SOURCE, TARGET).source).toMatchSnapshot();
});

test('mappers share conversions, and each error still names its own field', () => {
  const mapper = createMapper();
  const [one, two] = ['one', 'two'].map((name) =>
    mapper.compile(schema('A', { [name]: 'string[]' }), schema('B', { [name]: 'int32[]' })),
  );
  const conversionsOf = ({ source }) => new Set(source.match(/convert_\w+/g));
  expect([conversionsOf(one).size, conversionsOf(one)]).toEqual([1, conversionsOf(two)]);
  expect([thrownBy(() => one.map({ one: ['x'] })).path, thrownBy(() => two.map({ two: 5 })).path]).toEqual([
    'one[0]',
    'two',
  ]);
});

test('the hook gets the source, under the name that stack traces show', () => {
  const sources = [];
  const mapper = createMapper({ onSource: (generated) => sources.push(generated) });
  const compiled = mapper.compile(schema('../A\n', { x: 'int32' }), schema('B', { x: 'int32' }));
  expect(sources).toEqual([
    {
      fileName: expect.stringMatching(/^___A_-to-B[.\w]+\.js$/),
      source: compiled.source,
      from: '../A\n',
      to: 'B',
    },
  ]);
  expect(thrownBy(() => compiled.mapAll([{}])).stack).toContain(`fieldcast:///${sources[0].fileName}:`);
});

test('the optimiser folds constants and drops checks that cannot fail', () => {
  const compile = compilerWith({ conversions: 'inline' });
  expect(compile({ x_date_yyyy_MM_dd: 'int32' }, { x_date_HH_mm: 'string' }).source).toContain(
    'x = "00:00";',
  );
  expect(compile({ x: 'float64' }, { x: 'int32' }).source).toContain('> 2147483647');
  expect(compile({ x: 'boolean' }, { x: 'int32' }).source).not.toContain('2147483647');
});

test('a source that several fields read is scanned once', () => {
  const { source, map } = compilerWith({ conversions: 'inline' })(
    { d_date_yyyy_MM_dd: 'string' },
    { d_date_yyyy: 'int32', month_date_MonthName: 'string' },
    { fields: { month: 'd' } },
  );
  expect(source.match(/scan: /g)).toHaveLength(1);
  expect(['2024-03-15', '2024/3/15'].map((d) => Object.values(map({ d_date_yyyy_MM_dd: d })))).toEqual([
    [2024, 'Mar'],
    [2024, 'Mar'],
  ]);
});

test('an interpreted mapper shows the code that it stands in for', () => {
  expect(compilerWith({ backend: 'interpreted' })(SOURCE, TARGET).source).toBe(
    compilerWith({ conversions: 'inline' })(SOURCE, TARGET).source,
  );
});

test('texts that results share are never mixed up, across days or layouts', () => {
  const days = Array.from({ length: 40_000 }, (_, count) => new Date(Date.UTC(1900, 0, 1 + count * 3)));
  for (const separator of ['dash', 'dot', 'slash', 'colon', 'comma']) {
    for (const pattern of [`yyyy_${separator}_MM_dd`, `dd_${separator}_MM_yyyy`]) {
      const compile = (backend) =>
        compilerWith({ backend })({ x: 'Date' }, { x: { type: 'string', tags: `date_${pattern}` } });
      const texts = (backend) =>
        compile(backend)
          .mapAll(days.map((x) => ({ x })))
          .map(({ x }) => x)
          .join();
      const expected = texts('interpreted');
      expect([texts('compiled') === expected, texts('compiled') === expected]).toEqual([true, true]);
    }
  }
});

test('a string cannot become code', () => {
  expect(() => js`${'alert(1)'}`).toThrow(TypeError);
  expect(() => js`${{ text: 'alert(1)' }}`).toThrow(TypeError);
  expect(() => new Code(Symbol('code'), 'alert(1)')).toThrow(TypeError);
});
