import { projectWith } from './project';

const project = projectWith({
  'model.json': {
    types: {
      Old: { net_cents: 'int32', tax_eur: 'string', fee_eur: 'string', paid_ynFLAG: 'string', st: 'string' },
      New: { net: 'decimal', status: { type: 'int32', optional: true, warning: 'A guess.' } },
    },
  },
  'fieldcast.config.json': {
    model: 'model.json',
    vocabulary: { cents: 'scale_2' },
    pairs: [
      { from: 'Old', to: 'New', fields: { status: { from: 'st', table: { a: 1, b: 2, c: 3, d: 4 } } } },
    ],
  },
});

test("explain shows the team's words, and the start of a table", () => {
  const { stdout } = project.fieldcast('explain', '--from', 'Old', '--to', 'New');
  expect(stdout).toContain('vocabulary: cents means scale_2\n');
  expect(stdout).toContain('look up string → int32: "a" → 1, "b" → 2, "c" → 3, 1 more, else error');
});

test("check lists the tails that are not understood, and the model's warnings", () => {
  const { stdout, status } = project.fieldcast('check');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^ {2}eur +2 fields, such as Old.tax_eur\n {2}ynFLAG +1 field, such as Old.paid_ynFLAG\nChecked/m,
  );
  expect(stdout).toMatch(/^warning model-warning: New.status: A guess./m);
});
