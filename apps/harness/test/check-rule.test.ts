import { dates } from '@fieldcast/rules-dates';
import { checkRule } from '../src';

const ruleThat = (prepare) => ({
  name: 'doubling',
  apiVersion: 1,
  tags: { doubled: (words) => words.length === 0 },
  describe: ({ tags }) => (tags.has('doubled') ? { prepare } : undefined),
});

const doubling = ruleThat((ir, value) => {
  ir.guard(ir.between(value, 0, 1000), { code: 'too-large', reason: 'expected 0 to 1000.' });
  return ir.multiply(value, 2);
});

const example = {
  from: { n_doubled: 'int32' },
  to: { n: 'string' },
  cases: [[{ n_doubled: 21 }, { n: '42' }]],
  refused: [{ n_doubled: 1001 }],
};

test('a sound rule passes, with a note that the reference mapper does not know it', async () => {
  const report = await checkRule(doubling, { examples: [example] });
  expect(report.backEnds).toEqual(expect.arrayContaining(['interpreted', 'generated module', 'bytes, CSV']));
  expect(report.backEnds).not.toContain('reference');
  expect(report.notes).toEqual([expect.stringContaining('does not know the rule "doubling"')]);
  expect(report.values).toBeGreaterThan(0);
  expect(report.values).toBeLessThan(report.records);
});

test('a helper that no module exports is noted, and the rest is still compared', async () => {
  const twice = { name: 'twice', run: (value) => (value * 2) % 1000, returns: 'integer' };
  const rule = ruleThat((ir, value) => ir.call(twice, value));
  const report = await checkRule(rule, { examples: [{ ...example, refused: [] }], runs: 5 });
  expect(report.backEnds).not.toContain('generated module');
  expect(report.notes).toContainEqual(expect.stringContaining('No generated module'));
});

test('a built-in rule is also held to the reference mapper', async () => {
  const reference = { timeZone: 'Asia/Tokyo' };
  const examples = [
    { from: { at: 'Date' }, to: { at_date_HH: 'int32' }, cases: [[{ at: new Date(0) }, { at_date_HH: 9 }]] },
    {
      from: { at_date_iso_orJava: 'string' },
      to: { at_date_HH_inZone_UTC: 'int32' },
      cases: [[{ at_date_iso_orJava: '1970-01-01T03:00:00Z' }, { at_date_HH_inZone_UTC: 3 }]],
    },
  ];
  const report = await checkRule(dates(reference), { examples, reference });
  expect(report).toMatchObject({ backEnds: expect.arrayContaining(['reference']), notes: [] });
});

test.each([
  ['a wrong result', { cases: [[{ n_doubled: 2 }, { n: 4 }]] }, /does not hold[^]*expected +{ n: 4 }/],
  ['a case that fails', { cases: [[{ n_doubled: -1 }, { n: '-2' }]] }, /error too-large/],
  ['a record that is not refused', { refused: [{ n_doubled: 1 }] }, /expected +an error/],
  ['an example without cases', { cases: [] }, /has no cases/],
  ['a tag without an example', { from: { n: 'int32' } }, /has the tag doubled/],
  ['a pair that does not compile', { to: { other: 'string' } }, /Cannot map From to To/],
])('%s is reported', async (_, change, message) => {
  await expect(checkRule(doubling, { examples: [{ ...example, ...change }] })).rejects.toThrow(message);
});

test('no examples at all is not a pass', async () => {
  await expect(checkRule(doubling, { examples: [] })).rejects.toThrow(/at least one example/);
});

test('a rule that back ends run differently, beyond its examples, is caught', async () => {
  let compilations = 0;
  const unsteady = ruleThat((ir, value) => ir.select(ir.equal(value, 21), 42, ++compilations));
  const examples = [{ ...example, refused: [] }];
  await expect(checkRule(unsteady, { examples })).rejects.toThrow(/back ends disagree \(seed 1/);
});
