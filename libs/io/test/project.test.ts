import { mkdirSync } from 'node:fs';
import { fingerprint, loadPair, loadProject } from '@fieldcast/project';
import { scratch } from './support';

const { folder, path } = scratch();
const MODEL = {
  enums: { Size: ['S', 'L'], Unused: ['X'] },
  types: {
    A: { at_date_yyyy_MM_dd_HH_mm: 'string', box: 'Box' },
    B: { at_date_iso: 'string', box: 'Box' },
    Box: { size_enum_Size: 'int32' },
    Other: { id: 'int32' },
  },
};
const RECORD = { at_date_yyyy_MM_dd_HH_mm: '2024-01-15 09:00', box: { size_enum_Size: 1 } };
const inZone = (timeZone) => ({ version: 1, model: 'model.json', rules: { dates: { timeZone } } });
const load = (config) => loadProject({ config: path('chosen.json', config) });
path('model.json', MODEL);

test('the nearest config names the model and the options of rules', async () => {
  path('fieldcast.config.json', `\ufeff${JSON.stringify(inZone('Europe/Berlin'))}`);
  mkdirSync(path('below'));
  const project = await loadProject({ cwd: path('below') });
  expect(project.compile('A', 'B').map(RECORD).at_date_iso).toBe('2024-01-15T08:00:00.000Z');
  await expect(loadProject({ cwd: folder, config: false })).rejects.toThrow('No model is named');
});

test('a pair travels with only the types that it needs', async () => {
  const reference = (await load(inZone('Asia/Tokyo'))).pairReference('A', 'B');
  expect(Object.keys(reference.modelFile.types).sort()).toEqual(['A', 'B', 'Box']);
  expect(Object.keys(reference.modelFile.enums)).toEqual(['Size']);
  const project = await loadPair(JSON.parse(JSON.stringify(reference)));
  expect(project.compile('A', 'B').map(RECORD).at_date_iso).toBe('2024-01-15T00:00:00.000Z');
});

test('the fingerprint follows the config and the pair, and nothing else', async () => {
  const of = async (config, types = {}) => {
    path('changed.json', { ...MODEL, types: { ...MODEL.types, ...types } });
    return fingerprint(await load({ ...config, model: 'changed.json' }), 'A', 'B');
  };
  const first = await of(inZone('UTC'));
  expect(await of(inZone('UTC'), { Other: { id: 'string' } })).toBe(first);
  expect(await of(inZone('UTC'), { Box: { size_enum_Size: 'string' } })).not.toBe(first);
  expect(await of(inZone('Asia/Tokyo'))).not.toBe(first);
});

test('a third-party rule is loaded with its options, and a first-party one can be left out', async () => {
  const dates = JSON.stringify(require.resolve('@fieldcast/rules-dates'));
  path('office.cjs', `exports.office = ({ city }) => require(${dates}).dates({ timeZone: 'Asia/' + city });`);
  const project = await load({
    model: 'model.json',
    rules: { dates: false, './office.cjs': { city: 'Tokyo' } },
  });
  expect(project.compile('A', 'B').map(RECORD).at_date_iso).toBe('2024-01-15T00:00:00.000Z');
});

test.each([
  [{ version: 2 }, 'Upgrade Fieldcast'],
  [{ modle: 'model.json' }, 'unknown key "modle". Did you mean "model"?'],
  [{ rules: { './missing.js': true } }, 'cannot find ./missing.js'],
  [{ rules: { dates: { timezone: 'UTC' } } }, 'timezone'],
  [{ mapper: { maxDeph: 1 } }, 'maxDeph'],
  [{ model: 'model.json', pairs: [{ from: 'A', to: 'Bee' }] }, 'Bee'],
  ['{\n"model": 1 2}', 'line 2: not valid JSON'],
])('the config %j is refused', async (config, message) => {
  await expect(load(config)).rejects.toMatchObject({
    name: 'UsageError',
    message: expect.stringContaining(message),
  });
});
