import { createMapper, schema } from '@fieldcast/core';
import { execFileSync } from 'node:child_process';
import { MapperCache } from '../src/mapper/mapper-cache';
import { mapperWith } from './support';

const typeOf = (type) => schema('A', { x: type });
const inNode = (flags, script) =>
  execFileSync(process.execPath, [...flags, '-e', script], { cwd: __dirname, encoding: 'utf8' });

test('equal structures share a mapper, and equal names do not', () => {
  const mapper = createMapper();
  const first = mapper.compile(typeOf('int32'), typeOf('string'));
  expect(mapper.compile(typeOf('int32'), typeOf('string'))).toBe(first);
  expect(mapper.compile(typeOf('int32'), typeOf('int64')).map({ x: 1 })).toEqual({ x: 1n });
  expect(mapper.cache.statistics()).toMatchObject({ hits: 1, misses: 2, size: 2 });
  mapper.cache.clear();
  expect(mapper.cache.statistics()).toMatchObject({ size: 0, codeSize: 0, evictions: 0 });
  expect(first.map({ x: 1 })).toEqual({ x: '1' });
});

test('redefining a nested type, or an enum that only a tag names, gives a new mapper', () => {
  const mapper = mapperWith();
  const outer = (type) => schema('Outer', { inner: 'A[]' }, { types: [typeOf(type)] });
  const nested = (type) => mapper.compile(outer('int32'), outer(type)).map({ inner: [{ x: 1 }] }).inner[0].x;
  expect([nested('string'), nested('boolean')]).toEqual(['1', true]);
  const first = (members) =>
    mapper
      .compile(schema('A', { x_enum_E: 'int32' }, { enums: { E: members } }), typeOf('string'))
      .map({ x_enum_E: 0 }).x;
  expect([first(['P']), first(['Q'])]).toEqual(['P', 'Q']);
});

test('options are part of the key, and a function equals only itself', () => {
  const mapper = createMapper();
  const compile = (override) => mapper.compile(typeOf('int32'), typeOf('int32'), { fields: { x: override } });
  expect(compile({ constant: 1 })).toBe(compile({ constant: 1 }));
  expect(compile({ constant: 2 }).map({})).toEqual({ x: 2 });
  const giving = (value) => compile({ compute: () => value }).map({}).x;
  expect([giving(1), giving(2)]).toEqual([1, 2]);
});

test('a name holds one mapper', () => {
  const mapper = createMapper();
  for (const constant of [1, 2, 1]) {
    expect(
      mapper.compile(typeOf('int32'), typeOf('int32'), { name: 'rate', fields: { x: { constant } } }).map({}),
    ).toEqual({ x: constant });
  }
  expect(mapper.cache.statistics().size).toBe(1);
});

test('colliding hashes do not share a mapper', () => {
  const cache = new MapperCache();
  const obtain = (text) =>
    cache.obtain([{ hash: 'same', text }], undefined, () => ({ value: text, size: 1 }));
  expect(['a', 'b'].map(obtain)).toEqual(['a', 'b']);
});

test('the cache is bounded by count and by code size, and drops the least recently used', () => {
  const named = (name) => [schema(name, { x: 'int32' }), typeOf('int32')];
  const byCount = createMapper({ cache: { max: 2 } });
  for (const name of 'PQPRP') byCount.compile(...named(name));
  expect(byCount.cache.statistics()).toMatchObject({ hits: 2, misses: 3, evictions: 1, size: 2 });

  const maxCodeSize = byCount.compile(...named('P')).source.length * 3 + 30;
  const bySize = createMapper({ cache: { maxCodeSize } });
  for (const name of 'PQRSTU') bySize.compile(...named(name));
  expect(bySize.cache.statistics()).toMatchObject({ size: 3, evictions: 3 });
});

test('an evicted mapper is garbage', () => {
  const script = `
    const { createMapper, schema } = require('@fieldcast/core');
    const mapper = createMapper({ cache: { max: 1 } });
    const compile = (name) => mapper.compile(schema(name, { x: 'int32' }), schema('B', { x: 'string' }));
    const maps = ['P', 'Q'].map((name) => new WeakRef(compile(name).map));
    setTimeout(() => { gc(); console.log(maps.map((map) => typeof map.deref()).join(), mapper.cache.statistics().size); });`;
  expect(inNode(['--expose-gc'], script)).toBe('undefined,function 1\n');
});

test('the interpreter takes over where code generation is forbidden', () => {
  const script = `
    const { createMapper, schema } = require('@fieldcast/core');
    const { backend, map } = createMapper().compile(schema('A', { x: 'int32' }), schema('B', { x: 'string' }));
    console.log(backend, JSON.stringify(map({ x: 1 })));`;
  expect(inNode(['--disallow-code-generation-from-strings'], script)).toBe('interpreted {"x":"1"}\n');
  expect(inNode([], script)).toBe('compiled {"x":"1"}\n');
});
