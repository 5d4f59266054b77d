// Explanations that fit every record of one night, and would be wrong on the next.
import { convertWith, csv, learnFrom, pick, random, times } from './support';

jest.setTimeout(120_000);

describe('the rule that carries over is preferred', () => {
  const legacy = ({ ref, night, order, line, pounds, marks }) => ({
    a: ref.toUpperCase(),
    b: night.split('-').reverse().join('.'),
    c: `${order}/${String(line).padStart(3, '0')}`,
    d: (pounds * 0.45359237).toFixed(3),
    e: (marks * 0.8273645).toFixed(2),
  });
  let learnt;
  beforeAll(async () => {
    const inputs = times(600, (at) => ({
      ref: `k${100_000 + at * 1000 + random(1000)}`,
      night: '2024-03-15',
      order: 1 + random(90_000),
      line: 1 + random(4),
      pounds: (1 + random(9999)) / 10,
      marks: 1 + random(9999),
    }));
    learnt = await learnFrom(inputs, inputs.map(legacy));
  });

  test('a later night has other letters, zeros, dates and lengths', async () => {
    const later = times(300, (at) => ({
      ref: `m00${at}`,
      night: '2024-04-02',
      order: at + 1,
      line: 1 + at,
      pounds: (1 + random(9999)) / 10,
      marks: 1,
    }));
    expect(await convertWith(learnt.report, later)).toBe(csv(later.map(legacy)));
  });

  test('a long factor fits every record, and its range is reported', () => {
    const { agreeing, undecided } = learnt.fields.e;
    const [, low, high] = /factor may have more digits: .* (\S+) to (\S+)$/m.exec(undecided.join('\n'));
    expect([agreeing, low <= 0.8273645, high >= 0.8273645]).toEqual([600, true, true]);
  });
});

test('what one night cannot decide is said', async () => {
  const inputs = times(120, (at) => ({
    id: 700 + at * 3,
    branch: 'B17',
    state: pick(['open', 'shut', 'void']),
    born: `1${random(9)}.0${1 + random(9)}.${70 + random(30)}`,
  }));
  const { fields } = await learnFrom(
    inputs,
    inputs.map(({ id, branch, state, born }, at) => ({
      id,
      office: `${branch}-X`,
      live: state === 'open' ? 'Y' : 'N',
      birthday: `19${born.split('.').reverse().join('-')}`,
      run: '2024-05-01',
      batch: at < 60 ? 'first' : 'second',
    })),
  );
  const says = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);
  expect(Object.values(fields).map(({ undecided }) => undecided)).toEqual([
    [],
    says(/^branch is "B17" in every record/),
    says(/^a value of state that was not seen/),
    says(/^two-digit years were seen from 197\d to 199\d/),
    says(/^2024-05-01 holds a date/),
    says(/may go by position/),
  ]);
});

test('a row counter is not explained by a run of ids', async () => {
  const inputs = times(80, (at) => ({ id: 5001 + at, amount: random(9000) }));
  const { fields, report } = await learnFrom(
    inputs,
    inputs.map(({ id, amount }, at) => ({ id, amount, row: at + 1, next: id + 1 })),
  );
  expect([report.passed, fields.row.kind, fields.next.explanation]).toEqual([false, 'unexplained', 'id + 1']);
});

test('ids by which legacy has sorted its records are no row counter', async () => {
  const inputs = times(80, (at) => ({ id: 1 + ((at * 7) % 80), amount: random(9000) }));
  const sorted = inputs.toSorted((a, b) => a.id - b.id);
  const { fields, report } = await learnFrom(
    inputs,
    sorted.map(({ id, amount }) => ({ ref: `R${id}`, amount })),
  );
  expect([report.passed, fields.ref.explanation, fields.ref.undecided]).toEqual([true, "'R' + text(id)", []]);
});

test('a legacy file that is cut short gives no filter on the key', async () => {
  const inputs = times(120, (at) => ({ id: 100 + at, amount: random(9000) }));
  const { pair, config } = await learnFrom(inputs, inputs.slice(0, 100));
  expect([pair.filter.kind, pair.filter.undecided, JSON.stringify(config).includes('filter')]).toEqual([
    'unexplained',
    [expect.stringMatching(/^id < 200 fits, but so does a legacy file that has only a part/)],
    false,
  ]);
});

test('two results in a few records are not fitted with a factor', async () => {
  const inputs = [17, 62, 29, 31, 70, 55].map((length) => ({ length }));
  const { fields } = await learnFrom(
    inputs,
    inputs.map(({ length }) => ({ length, bin: length < 50 ? 'B1' : 'B2' })),
  );
  expect(fields.bin.explanation).toBe("decimal(length) < 50 ? 'B1' : 'B2'");
});

test.each([
  ['in order', (records) => records],
  ['in another order', (records) => records.toReversed()],
])('a key that was found and repeats does not fail a right config: %s', async (_, arrange) => {
  const inputs = times(400, (at) => ({
    mail: at % 100 === 99 ? 'shared@x' : `u${random(1e6)}.${at}@x`,
    amount: 1 + random(90_000),
    kind: at % 3 === 1 ? 'test' : pick(['sale', 'refund']),
  }));
  const kept = inputs.filter(({ kind }) => kind !== 'test');
  const { report, pair } = await learnFrom(
    inputs,
    arrange(kept.map(({ mail, amount }) => ({ to: mail, twice: amount * 2 }))),
  );
  expect([report.passed, pair.others, pair.fields[1].agreeing]).toEqual([true, [], kept.length]);
});
