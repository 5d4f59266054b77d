import { compare } from '../../../apps/harness/src';

const files = { input: 'in.csv', legacy: 'old.csv', from: 'A', to: 'B' };

test.each([
  [{ keys: ['id'] }, 'Unknown key "keys". Did you mean "key"?'],
  [{ reports: 'report.html' }, '"reports" must be a list of paths'],
  [{ accept: true, accepted: 'accepted.json' }, '"accept" must be "each" or "causes"'],
  [{ legacy: undefined }, '"legacy" must be a path or a stream'],
  [{ legacyOptions: { nul: 'NA' } }, 'Unknown key "nul"'],
  [{ manifest: 'jobs.json' }, 'Unknown key "input"'],
])('the options %j are refused', async (options, message) => {
  await expect(compare({ ...files, ...options })).rejects.toMatchObject({
    name: 'UsageError',
    message: expect.stringContaining(message),
  });
});
