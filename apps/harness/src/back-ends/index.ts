import { checkPair } from '../reference/check-pair';
import { spokenPair } from '../reference/names/overrides';
import { Walk } from '../reference/walk';
import { merged, thereAndBack, updating } from './derived';
import { hasLooseShape } from './features';
import { throughFile } from './files';
import { generatedModule } from './modules';
import { outcomesOf } from './outcome';
import { compile, type BackEnd, type MapperOptions } from './subject';

const reference: BackEnd = {
  name: 'reference',
  run({ from, to, overrides, reference: options }, records) {
    if (!options) return [];
    const pair = spokenPair({ ...overrides, from, to }, options.vocabulary);
    checkPair(pair, options);
    return outcomesOf((record) => new Walk(pair, options).record(pair, record, ''), records);
  },
};

const oneByOne = (name: string, options: MapperOptions): BackEnd => ({
  name,
  run(subject, records) {
    const compiled = compile(subject, options);
    return outcomesOf((record) => compiled.map(record), records);
  },
});

const inLoop: BackEnd = {
  name: 'compiled, mapAll',
  run(subject, records) {
    const compiled = compile(subject, { backend: 'compiled' });
    return outcomesOf((record) => compiled.mapAll([record])[0], records);
  },
};

/** For a back end that cannot tell an absent key from null, or holds its result to the order of keys. */
const onFixedShapes = (backEnd: BackEnd): BackEnd => ({
  ...backEnd,
  run: (subject, records) => (hasLooseShape(subject) ? [] : backEnd.run(subject, records)),
});

/** Every way to map a record. Each is held to the first that gives an outcome. */
export const BACK_ENDS: readonly BackEnd[] = [
  reference,
  oneByOne('interpreted', { backend: 'interpreted' }),
  oneByOne('compiled, inline', { backend: 'compiled', conversions: 'inline' }),
  oneByOne('compiled, helpers', { backend: 'compiled', conversions: 'helpers' }),
  inLoop,
  generatedModule,
  throughFile('bytes, NDJSON', 'ndjson'),
  onFixedShapes(throughFile('bytes, CSV', 'csv')),
  onFixedShapes(updating('update, interpreted', 'interpreted')),
  onFixedShapes(updating('update, compiled', 'compiled')),
  merged,
  onFixedShapes(thereAndBack),
];
