import { convertWith, csv, learnFrom, pick, random, times, write } from './support';

const two = (number) => String(number).padStart(2, '0');
const person = (at) => ({
  a: 500 + at,
  b: `${pick(['ann', 'bo', 'cyril', 'dee', 'émile'])} ${pick(['lee', 'marsh', 'ng', 'olsen', 'petit'])}`,
  c: `${2001 + random(20)}-${two(1 + random(12))}-${two(1 + random(28))}T${two(random(24))}:${two(random(60))}:00Z`,
  d: 1 + random(90_000),
  e: pick(['x', 'y', 'z', 'w']),
  f: random(10) === 0 ? -1 : random(50),
});

describe('from the values alone', () => {
  const legacy = ({ a, b, c, d, e, f }) => ({
    number: `C-${String(a).padStart(6, '0')}`,
    name: `${b.split(' ')[1].toUpperCase()}, ${b[0]}.`,
    tokyo: new Date(Date.parse(c) + 9 * 3_600_000).toISOString().slice(0, 16).replace('T', ' '),
    amount: (d / 100).toFixed(2),
    taxed: (Math.round((d * 107) / 100) / 100).toFixed(2),
    colour: { x: 'red', y: 'green', z: 'blue', w: 'red' }[e],
    stock: f === -1 ? null : f,
    size: f >= 25 ? 'many' : 'few',
    system: 'OLD',
  });
  let learnt;
  beforeAll(async () => {
    const inputs = times(400, person);
    const kept = inputs.filter(({ e, f }) => e !== 'w' || f >= 10);
    learnt = await learnFrom(inputs, kept.map(legacy).reverse());
  }, 120_000);

  test('the config gives what legacy would on other records', async () => {
    const others = times(200, (at) => person(at + 1000));
    expect(await convertWith(learnt.report, others)).toBe(
      csv(others.filter(({ e, f }) => e !== 'w' || f >= 10).map(legacy)),
    );
    expect([learnt.report.passed, learnt.pair.key]).toEqual([true, ['number']]);
  });

  test('each field has the simplest kind of explanation', () => {
    const kinds = Object.values(learnt.fields).map(({ kind }) => kind);
    expect(kinds).toEqual([
      'formula',
      'formula',
      'tags',
      'tags',
      'formula',
      'table',
      'tags',
      'formula',
      'constant',
    ]);
  });

  test('every record is checked, and some were held out', () => {
    const { checked, agreeing, heldOut } = learnt.fields.name;
    expect([checked, agreeing]).toEqual([learnt.pair.records.legacy, learnt.pair.records.legacy]);
    expect(heldOut).toBeGreaterThan(checked / 5);
  });

  test('a value that the table has not seen is an error', async () => {
    await expect(convertWith(learnt.report, [{ ...person(0), e: 'v' }])).rejects.toMatchObject({
      code: 'not-in-table',
    });
  });
});

test('noise is named and left null, however skewed or repetitive', async () => {
  const inputs = times(240, (id) => ({ id, group: pick(['a', 'b', 'c']) }));
  const results = inputs.map(({ id }) => ({
    id,
    word: pick(['p', 'q']),
    rare: random(25) === 0 ? 'Y' : 'N',
    unique: `k${random(1e9)}`,
  }));
  const { report, pair } = await learnFrom(inputs, results);
  expect(pair.fields.map(({ kind }) => kind)).toEqual(['names', 'unexplained', 'unexplained', 'unexplained']);
  expect([report.passed, await convertWith(report, inputs.slice(1, 2))]).toEqual([
    false,
    'id,word,rare,unique\n1,,,\n',
  ]);
}, 60_000);

test('a file of which nothing is explained still gets its config', async () => {
  const { pair, config } = await learnFrom(
    times(9, () => ({ a: 'same' })),
    times(9, () => ({ b: `k${random(1e9)}` })),
  );
  expect([pair.status, config.pairs[0].fields]).toEqual(['unexplained', { b: { constant: null } }]);
});

test('edited records are exceptions, and do not become rules', async () => {
  const inputs = times(240, (id) => ({ id, n: random(1000) }));
  const { fields, pair } = await learnFrom(
    inputs,
    inputs.map(({ id, n }) => ({ id, twice: id === 7 || id === 150 ? 12_345 + id : n * 2 })),
  );
  expect(fields.twice).toMatchObject({
    explanation: 'n * 2',
    agreeing: 238,
    exceptions: [{ key: ['7'], legacy: '12352' }, { key: ['150'] }],
  });
  expect(pair.status).toBe('exceptions');
}, 60_000);

test('it says when no tie was seen, and not once one was', async () => {
  const inputs = times(140, (id) => ({
    id,
    x: `${random(900)}.${random(10)}${pick([1, 2, 3, 4, 6, 7, 8, 9])}`,
  }));
  const rounded = (records) =>
    records.map(({ id, x }) => ({ id, y: (Math.round(Number(x.replace('.', '')) / 10) / 10).toFixed(1) }));
  expect((await learnFrom(inputs, rounded(inputs))).fields.y.undecided[0]).toMatch(
    /half-up or half-even: no tie/,
  );
  const withTie = [...inputs, { id: 200, x: '2.25' }];
  expect((await learnFrom(withTie, rounded(withTie))).fields.y.undecided.join()).not.toMatch(/half-even/);
}, 60_000);

test('a rare case outside the sample is found by verifying', async () => {
  const inputs = times(9000, (id) => ({ id, code: id % 3000 === 5 ? `rare${id}` : pick(['a', 'b', 'c']) }));
  const labelOf = (code) =>
    ({ a: 'first', b: 'second', c: 'third' })[code] ?? `special ${code.length * Number(code.at(4))}`;
  const { report, config } = await learnFrom(
    inputs,
    inputs.map(({ id, code }) => ({ id, label: labelOf(code) })),
  );
  expect([report.passed, Object.keys(config.pairs[0].fields.label.table).length]).toEqual([true, 6]);
}, 60_000);

test('quotes and brackets in names and values stay text', async () => {
  const name = "it's') + ('";
  const inputs = times(12, (at) => ({ [name]: `v${random(1e6)}x${at}`, 'a.b': `${random(1e6)}` }));
  const legacy = (record) => ({ 'x.y_nullable': `'\\${record[name]}")${record['a.b']}` });
  const { report } = await learnFrom(inputs, inputs.map(legacy));
  const others = [{ [name]: 'other', 'a.b': '1' }];
  expect(await convertWith(report, others)).toBe(csv(others.map(legacy)));
}, 60_000);

test('a json field is copied from a field of another name', async () => {
  const inputs = times(60, (at) => ({
    id: at * 3,
    any: pick([{ n: at }, `t${at}`, [at]]),
    count: random(900),
  }));
  const model = write('model.json', {
    types: {
      Old: { id: 'int32', any: 'json', count: 'int32' },
      New: { id: 'int32', payload: 'json', size: 'json' },
    },
  });
  const results = inputs.map(({ id, any, count }) => ({ id, payload: any, size: count }));
  const { config, report } = await learnFrom(inputs, results, {
    format: 'ndjson',
    model,
    from: 'Old',
    to: 'New',
  });
  expect([report.passed, config.pairs[0].fields]).toEqual([true, { payload: 'any', size: 'count' }]);
}, 60_000);
