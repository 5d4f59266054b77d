import { outline, run, write } from './support';

const scenario = {
  from: { id: 'string', n: 'string', day: 'string' },
  to: { id: 'int32', count: 'int32', day_date_yyyy_MM_dd: 'int32' },
  pair: { fields: { count: 'n' } },
  input: 'id,n,day\n1,1,2024-01-02\n2,two,2024-01-02\n3,3,soon\n4,four,2024-01-02\n',
  legacy: 'id,count,day\n1,1,20240102\n2,0,20240102\n3,3,99991231\n4,0,20240102\n',
};

test.each([[['id']], [undefined]])(
  "they are grouped by field, with legacy's value, by key %j",
  async (key) => {
    const comparison = await run({ ...scenario, key });
    expect(outline(comparison)).toEqual([
      'count unconvertible-record 2',
      'day_date_yyyy_MM_dd unconvertible-record 1',
    ]);
    expect(comparison.groups[0].examples[0]).toMatchObject({
      record: 2,
      source: [{ field: 'n', value: 'two' }],
      legacy: '0',
    });
  },
);

test('an item of a list is followed to its own field', async () => {
  const { groups } = await run({
    from: { lines: 'Raw[]' },
    to: { lines: 'Line[]' },
    types: { Raw: { qty: 'string' }, Line: { qty: 'int32' } },
    input: [{ lines: [{ qty: '1' }, { qty: 'x' }] }],
    legacy: [{ lines: [{ qty: 1 }, { qty: 7 }] }],
  });
  expect(groups).toMatchObject([{ field: 'lines[].qty', examples: [{ legacy: '7' }] }]);
});

test.each([[['two', 'soon', 'four'].map((source) => ({ key: [], source }))], [[{}]]])(
  'what release 1.0 accepted of them is still accepted',
  async (entries) => {
    const accepted = entries.map((entry) => ({
      from: 'A',
      to: 'B',
      cause: 'unconvertible-record',
      ...entry,
    }));
    const { status } = await run({
      ...scenario,
      key: ['id'],
      accepted: write('accepted.json', { version: 1, accepted }),
    });
    expect(status).toBe('accepted');
  },
);
