// Good and bad files of each format. `keyLists` says how to put a key into each kind of object, and
// `inScripts` which keys take functions or objects that JSON cannot hold.

const withField = (field) => ({ enums: { E: ['X'] }, types: { A: { field } } });
const withEnum = (E) => ({ enums: { E }, types: {} });

export const MODELS = {
  good: [
    { types: {} },
    { $schema: './model.schema.json', version: 1, types: { A: { '': 'A?', 'a\n"b': 'Date' } }, plain: ['A'] },
    ...['int64?', 'Record<E?>[]', { unsupported: 'a stream' }].map(withField),
    withField({ type: 'int32', tags: 'enum_F', plain: true, primitive: true, enums: { F: 'E' } }),
    ...[['X', 'Y'], { X: 'x', Y: -2 }].map(withEnum),
  ],
  bad: [
    ...[null, [], {}, { types: [] }, { types: { A: 'string' } }],
    ...[{ version: 2 }, { version: '1' }, { tpyes: {} }, { plain: true }, { plain: [1] }, { enums: [] }].map(
      (more) => ({ types: {}, ...more }),
    ),
    ...['', 1, null, {}, { tags: 'x' }, { type: 1 }, { unsupported: true }].map(withField),
    ...[{ tag: 'x' }, { tags: ['x'] }, { plain: 1 }, { primitive: 'yes' }, { enums: { F: 1 } }].map((more) =>
      withField({ type: 'int32', ...more }),
    ),
    ...['X', [], {}, [1], [' '], ['X', 'X'], { X: 1.5 }, { X: '' }, { X: null }, { ' ': 1 }].map(withEnum),
  ],
  keyLists: [
    { at: '#', holding: (key) => ({ types: {}, ...key }) },
    { at: '#/definitions/field/anyOf/1', holding: (key) => withField({ type: 'int32', ...key }) },
  ],
};

/** What the configs below are about. */
export const MODEL = {
  enums: { Old: ['X'], New: ['Y'] },
  types: {
    A: { kind: 'string', n: 'int32', stage: 'Old?', part: 'P?' },
    B: { kind: 'string', n: 'int32', state: 'New?', part: 'Q?' },
    P: { p: 'string?' },
    Q: { q: 'string?' },
  },
};

const withPair = (options) => ({ pairs: [{ from: 'A', to: 'B', ...options }] });
const withOverride = (n) => withPair({ fields: { n } });
const withSource = (part) => withPair({ sourceFields: { part } });
const withRules = (rules) => ({ rules });
const withMapper = (mapper) => ({ mapper });
const variants = { by: 'kind', cases: { p: { from: 'P', to: 'Q', fields: { q: 'p' } } } };

export const CONFIGS = {
  good: [
    {},
    { $schema: './config.schema.json', version: 1, model: 'model.json', pairs: [] },
    withRules({
      dates: { timeZone: 'Asia/Tokyo', twoDigitYearStart: 1950 },
      text: false,
      numbers: {},
      formulas: true,
    }),
    withRules({ enums: { rename: { Old: { X: 'Y' } } }, 'some-package': false }),
    withMapper({ cache: { max: 1, maxCodeSize: 1000 }, backend: 'interpreted', conversions: 'inline' }),
    withMapper({ unmappedTarget: 'ignore', unusedSource: 'error', maxDepth: 500 }),
    ...['n', { from: 'n', plain: true }, { constant: 1 }, { formula: 'n + 1' }, { tags: 'scale_0' }].map(
      withOverride,
    ),
    withPair({ fields: { state: { from: 'stage', members: { X: 'Y' } }, part: { ignore: true } } }),
    ...[{ ignore: true }, { spread: true }, { plain: true }].map(withSource),
    withPair({ nested: [{ from: 'P', to: 'Q', fields: { q: 'p' } }], name: 'n', preserveReferences: true }),
    ...[{ filter: 'n > 1' }, { reverseOf: true }, { reverseOf: { fields: { n: 'n' } } }].map(withPair),
    withPair({ variants: { by: 'kind', cases: { a: { from: 'A', to: 'B' } } } }),
  ],
  bad: [
    ...[null, [], { version: 2 }, { modle: 'x' }, { model: 1 }, { pairs: {} }, { pairs: [{ from: 'A' }] }],
    ...[['dates'], { dates: 'yes' }, { dates: { zone: 'UTC' } }, { dates: { timeZone: 1 } }].map(withRules),
    ...[{ dates: { twoDigitYearStart: 0 } }, { enums: { rename: { Old: 'Y' } } }, { other: 1 }].map(
      withRules,
    ),
    ...['text', 'numbers', 'defaults', 'nullability', 'formulas'].map((name) =>
      withRules({ [name]: { x: 1 } }),
    ),
    ...[[], { rules: [] }, { backend: 'fast' }, { conversions: true }, { unusedSource: 'off' }].map(
      withMapper,
    ),
    ...[{ maxDepth: 501 }, { maxDepth: 1.5 }, { cache: { max: 0 } }, { cache: { size: 1 } }].map(withMapper),
    withMapper({ onWarning: 'log' }),
    ...[{ field: {} }, { fields: [] }, { filter: true }, { name: 1 }, { reverseOf: false }].map(withPair),
    ...[{ skipNulls: true }, { factory: 'make' }, { converters: [{ from: 'P', to: 'Q' }] }].map(withPair),
    ...[{ nested: [{ from: 'P' }] }, { nested: [{ from: 'P', to: 'Q', filter: 'true' }] }].map(withPair),
    ...[{ variants: { by: 'kind' } }, { variants, fields: {} }, { reverseOf: { reverseOf: true } }].map(
      withPair,
    ),
    ...[1, { form: 'n' }, { from: 'n', constant: 1 }, { ignore: false }, { compute: 'n' }].map(withOverride),
    ...[{ members: { X: 1 } }, { tags: [] }, { formula: 'n', ignore: true }].map(withOverride),
    ...['ignore', { spread: false }, { from: 'n' }].map(withSource),
  ],
  keyLists: [
    { at: '#', holding: (key) => key },
    { at: '#/properties/mapper', holding: withMapper, inScripts: ['rules', 'onWarning', 'onSource'] },
    { at: '#/properties/rules/properties/dates/anyOf/1', holding: (dates) => withRules({ dates }) },
    { at: '#/properties/rules/properties/enums/anyOf/1', holding: (enums) => withRules({ enums }) },
    {
      at: '#/properties/pairs/items',
      holding: withPair,
      inScripts: ['converters', 'factory', 'targetClass'],
    },
    {
      at: '#/definitions/typePair',
      holding: (key) => withPair({ nested: [{ from: 'P', to: 'Q', ...key }] }),
      inScripts: ['factory', 'targetClass'],
    },
    { at: '#/definitions/field', holding: withOverride, inScripts: ['compute'] },
    { at: '#/definitions/sourceFields/additionalProperties', holding: withSource },
  ],
};

const job = { input: 'a.csv', from: 'A', to: 'B' };
const withJob = (more) => ({ jobs: [{ ...job, ...more }] });

export const MANIFESTS = {
  good: [
    { $schema: './manifest.schema.json', version: 1, model: 'model.json', config: 'c.json', jobs: [job] },
    { config: false, jobs: [job, job] },
    withJob({ output: 'b.csv', rejects: 'r.csv', legacy: 'l.csv', key: 'id', ignore: ['a'], tolerance: 0.5 }),
    withJob({ inputFormat: 'csv', encoding: 'latin1', delimiter: ';', decimal: 'comma', headerLine: 2 }),
    withJob({ sheet: 'One', null: '', outputFormat: 'tsv', outputDelimiter: '|', escapeFormulas: true }),
  ],
  bad: [
    ...[null, [], {}, { jobs: [] }, { jobs: ['a.csv'] }, { jobs: [{ input: 'a.csv', from: 'A' }] }],
    ...[{ version: 2 }, { job: [] }, { model: '' }, { config: true }].map((more) => ({
      jobs: [job],
      ...more,
    })),
    ...[{ input: '' }, { ouput: 'b.csv' }, { key: 1 }, { ignore: [''] }, { tolerance: -1 }].map(withJob),
    ...[{ decimal: ',' }, { headerLine: 0 }, { sheet: 1 }, { null: null }, { escapeFormulas: 1 }].map(
      withJob,
    ),
  ],
  keyLists: [
    { at: '#', holding: (key) => ({ jobs: [job], ...key }) },
    { at: '#/definitions/job', holding: withJob },
  ],
};
