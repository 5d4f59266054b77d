import { loadModel, schema } from '@fieldcast/core';
import { BACKENDS, compilerWith, mapperWith, thrownBy } from './support';

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith(options);
  const Node = schema('Node', { id: 'int32', next: 'Node?' });
  const chain = (length) => Array.from({ length }).reduce((next, _, id) => ({ id, next }), null);

  test('nested records, lists and dictionaries convert, and failures give the whole path', () => {
    const types = [schema('Line', { qty: 'string' }), schema('Item', { qty: 'int32' })];
    const { map } = compile(
      { lines: 'Record<Line?[]>', days_date_yyyy_MM_dd: 'int32?[]' },
      { lines: 'Record<Item?[]>', days_date_MonthName: 'string?[]' },
      { types },
    );
    expect(map({ lines: { a: [{ qty: '1' }, null] }, days_date_yyyy_MM_dd: [20240315, 0] })).toEqual({
      lines: { a: [{ qty: 1 }, null] },
      days_date_MonthName: ['Mar', null],
    });
    const error = thrownBy(() => map({ lines: { a: [], b: [null, { qty: 'x' }] } }));
    expect(error).toMatchObject({ code: 'invalid-number', path: 'lines.b[1].qty', value: 'x' });
    expect(error.stack).toContain('in field lines.b[1].qty');
    expect(thrownBy(() => map({ lines: new Map([['a', []]]) }))).toMatchObject({
      code: 'wrong-type',
      path: 'lines',
    });
  });

  test('an object met twice is mapped twice', () => {
    const shared = { id: 1 };
    const { both } = compile({ both: 'Node[]' }, { both: 'Node[]' }, { types: [Node] }).map({
      both: [shared, shared],
    });
    expect(both[0]).toEqual(both[1]);
    expect(both[0]).not.toBe(both[1]);
  });

  test('a cycle is an error that shows where it closes', () => {
    const root = { id: 1, next: { id: 2 } };
    root.next.next = root;
    expect(thrownBy(() => mapperWith(options).compile(Node, Node).map(root))).toMatchObject({
      code: 'cycle',
      path: 'next.next',
    });
  });

  test.each([undefined, 3, 500])('depth is limited by maxDepth %p', (maxDepth) => {
    const { map } = mapperWith({ ...options, maxDepth }).compile(Node, Node);
    expect(map(chain(maxDepth ?? 256)).id).toBe((maxDepth ?? 256) - 1);
    expect(thrownBy(() => map(chain((maxDepth ?? 256) + 1))).code).toBe('too-deep');
    expect(thrownBy(() => map(chain(50_000))).code).toBe('too-deep');
  });

  test('the deepest allowed records fit the stack, with lists between the levels too', () => {
    const Tree = schema('Tree', { children: 'Record<Tree[]>' });
    const tree = { children: {} };
    tree.children.self = [tree];
    expect(
      thrownBy(() =>
        mapperWith({ ...options, maxDepth: 500 })
          .compile(Tree, Tree)
          .map(tree),
      ),
    ).toMatchObject({ code: 'cycle', path: 'children.self[0]' });
  });

  test('types may refer to each other', () => {
    const model = loadModel({ types: { Team: { members: 'Person[]' }, Person: { leads: 'Team?' } } });
    const team = { members: [{ leads: { members: [] } }] };
    expect(mapperWith(options).compile(model.type('Team'), model.type('Team')).map(team)).toEqual(team);
  });

  const ODD_NAMES = [
    'a"b',
    "a'b",
    'a\\',
    'a b',
    'a\nb',
    'a\u2028b',
    '*/',
    '${x}`',
    'constructor',
    '__proto__',
    'toString',
    '名前',
    '',
    '0',
    'class',
    'source',
    'fail',
    'helpers',
    '# sourceURL=x',
    '\ud800',
  ];

  test.each(ODD_NAMES)('the name %j stays data', (name) => {
    const fields = Object.fromEntries([
      [name, 'int32?'],
      ['other', 'Record<int32>?'],
    ]);
    const type = schema(name || 'A', fields);
    const { map } = mapperWith(options).compile(type, type);
    const result = map(
      Object.fromEntries([
        [name, 5],
        ['other', Object.fromEntries([[name, 6]])],
      ]),
    );
    expect(Object.getOwnPropertyDescriptor(result, name).value).toBe(5);
    expect(Object.entries(result.other)).toEqual([[name, 6]]);
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect(Object.getOwnPropertyDescriptor(map({}), name).value).toBeNull();
    expect(thrownBy(() => map(Object.fromEntries([[name, 'x']]))).path).toBe(name);
  });

  test('a type of 3,000 fields', () => {
    const wide = (tags, value) =>
      Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`f${at}_date_${tags}`, value]));
    const { map } = compile(wide('yyyy_MM_dd', 'int32'), wide('MM_yyyy', 'string'));
    expect(map(wide('yyyy_MM_dd', 20240315))).toEqual(wide('MM_yyyy', '03-2024'));
  });

  describe('many records', () => {
    const compiled = compile({ n: 'string' }, { n: 'int32' });
    const records = [{ n: '1' }, { n: 'x' }, { n: '3' }];

    test('mapAll takes any iterable and reports the index', () => {
      expect(compiled.mapAll(new Set([{ n: '1' }]))).toEqual([{ n: 1 }]);
      expect(thrownBy(() => compiled.mapAll(records))).toMatchObject({
        index: 1,
        message: expect.stringContaining('"x" in record 1, field n'),
      });
    });

    test('map can be given to Array.prototype.map', () => {
      expect([chain(2)].map(mapperWith({ ...options, maxDepth: 2 }).compile(Node, Node).map)).toEqual([
        chain(2),
      ]);
    });

    test('tryMapAll keeps failures beside results', () => {
      const { records: mapped, failures } = compiled.tryMapAll(records);
      expect(mapped).toEqual([{ n: 1 }, { n: 3 }]);
      expect(failures).toEqual([
        { index: 1, record: records[1], error: expect.objectContaining({ code: 'invalid-number' }) },
      ]);
    });

    test('mapEach and mapEachAsync are lazy', async () => {
      const each = compiled.mapEach(records);
      expect(each.next().value).toEqual({ n: 1 });
      expect(thrownBy(() => each.next()).index).toBe(1);
      const eachAsync = compiled.mapEachAsync(
        (async function* () {
          yield* records;
        })(),
      );
      expect((await eachAsync.next()).value).toEqual({ n: 1 });
      await expect(eachAsync.next()).rejects.toMatchObject({ index: 1 });
    });
  });
});
