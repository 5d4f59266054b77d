import { loadModel, pair, schema } from '@fieldcast/core';
import { BACKENDS, codesOf, compilerWith, mapperWith, refusalsOf, thrownBy } from './support';

const Address = schema('Address', { city: 'string', zip: 'string?' });
const types = [Address];

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith(options);

  test('renames and dotted paths, on both sides', () => {
    const { map, warnings } = compile(
      { nr: 'int32', home: 'Address', town: 'string', 'a.b': 'int32' },
      { id: 'string', city: 'string', office: 'Address', dotted: 'int32' },
      {
        types,
        fields: {
          id: 'nr',
          city: 'home.city',
          'office.city': 'town',
          'office.zip': { from: 'nr' },
          dotted: 'a.b',
        },
      },
    );
    expect(map({ nr: 7, home: { city: 'Rome' }, town: 'Oslo', 'a.b': 1 })).toEqual({
      id: '7',
      city: 'Rome',
      office: { city: 'Oslo', zip: '7' },
      dotted: 1,
    });
    expect(codesOf(warnings)).toEqual(['unused-source zip']);
  });

  test('ignore, constants and tags', () => {
    const { map, warnings } = compile(
      { born: 'int32', secret: 'string', junk: 'string' },
      {
        born: 'string',
        secret: 'string?',
        big: 'int64',
        at: 'Date',
        m_date_MonthNameALLCAPS: 'string',
        none: 'int32?',
      },
      {
        fields: {
          born: { tags: 'date_dd_dot_MM_dot_yyyy' },
          secret: { ignore: true },
          big: { constant: '9007199254740993' },
          at: { constant: '2024-03-15' },
          m: { constant: 'march' },
          none: { constant: null },
        },
        sourceFields: { born: { tags: 'date_yyyy_MM_dd' }, junk: { ignore: true }, secret: { ignore: true } },
      },
    );
    const record = { born: 20240315, secret: 's' };
    expect(map(record)).toEqual({
      born: '15.03.2024',
      secret: null,
      big: 9007199254740993n,
      at: new Date('2024-03-15'),
      m_date_MonthNameALLCAPS: 'MAR',
      none: null,
    });
    expect(map(record).at).not.toBe(map(record).at);
    expect(warnings).toEqual([]);
  });

  test("a function's result is checked, and what it throws fails that record", () => {
    const cause = new Error('no rate');
    const compute = ({ n }) => {
      if (n < 0) throw cause;
      return n === 0 ? null : n / 2;
    };
    const { tryMapAll } = compile(
      { n: 'int32' },
      { half_default_9: 'int32' },
      { fields: { half: { compute } } },
    );
    const { records, failures } = tryMapAll([4, 0, 3, -1].map((n) => ({ n })));
    expect(records.flatMap(Object.values)).toEqual([2, 9]);
    expect(failures.map(({ error }) => error)).toEqual([
      expect.objectContaining({ code: 'wrong-type', path: 'half_default_9', value: 1.5 }),
      expect.objectContaining({ code: 'function-failed', index: 3, cause }),
    ]);
  });

  test('a converter applies in lists and nested pairs, and never to null', () => {
    const Money = schema('Money', { cents: 'int32' });
    const more = [
      Money,
      schema('In', { fee: 'Money' }, { types: [Money] }),
      schema('Out', { fee: 'string' }),
    ];
    const { map } = compile(
      { prices: 'Money?[]', inner: 'In' },
      { prices: 'string?[]', inner: 'Out' },
      { types: more, converters: [{ from: Money, to: 'string', convert: ({ cents }) => `${cents}c` }] },
    );
    expect(map({ prices: [{ cents: 1 }, null], inner: { fee: { cents: 2 } } })).toEqual({
      prices: ['1c', null],
      inner: { fee: '2c' },
    });
  });

  test('nested pairs take overrides, and enum members can be renamed', () => {
    const Place = schema('Place', { town: 'string' });
    const { map } = compile(
      { stops: 'Address[]', state: 'Old' },
      { stops: 'Place[]', state: 'New' },
      {
        types: [Address, Place],
        enums: { Old: ['SENT', 'DONE'], New: ['DONE', 'IN_TRANSIT'] },
        nested: [pair(Address, Place, { fields: { town: 'city' } })],
        fields: { state: { members: { SENT: 'IN_TRANSIT' } } },
      },
    );
    expect(map({ stops: [{ city: 'Rome' }], state: 'SENT' })).toEqual({
      stops: [{ town: 'Rome' }],
      state: 'IN_TRANSIT',
    });
  });

  test('a filter leaves out outer records only', async () => {
    const Node = schema('Node', { n: 'int32', next: 'Node?' });
    const compiled = mapperWith(options).compile(Node, Node, { filter: ({ n }) => n > 0 });
    const [kept, left] = [{ n: 1, next: { n: 0, next: null } }, { n: 0 }];
    expect(compiled.map(left)).toBeUndefined();
    for (const all of [
      compiled.mapAll([left, kept]),
      [...compiled.mapEach([left, kept])],
      compiled.tryMapAll([left, kept]).records,
    ]) {
      expect(all).toEqual([kept]);
    }
    expect((await compiled.mapEachAsync([left, kept]).next()).value).toEqual(kept);
    expect(thrownBy(() => compile({}, {}, { filter: () => 1 }).map({})).code).toBe('wrong-type');
  });

  test('class instances: getters are read, setters run, and ignored fields keep their value', () => {
    class Source {
      get name() {
        return 'ann';
      }
    }
    class Person {
      role = 'guest';
      #name;
      set name(name) {
        this.#name = name.toUpperCase();
      }
      get name() {
        return this.#name;
      }
    }
    const person = compile(
      { name: 'string' },
      { name: 'string', role: 'string' },
      { targetClass: Person, fields: { role: { ignore: true } } },
    ).map(new Source());
    expect([person instanceof Person, person.name, person.role]).toEqual([true, 'ANN', 'guest']);
    expect(
      compile({ n: 'string' }, { n: 'int32' }, { factory: ({ n }) => new Set([n]) }).map({ n: '5' }),
    ).toEqual(new Set([5]));
  });

  describe('update in place', () => {
    const Change = schema(
      'Change',
      { name: 'string?', age: 'string?', home: 'Moved?' },
      { types: [schema('Moved', { city: 'string?', zip: 'string?' })] },
    );
    const Person = schema(
      'Person',
      { id: 'int32', name: 'string?', age: 'int32?', home: 'Address?' },
      { types },
    );
    const updater = (skipNulls) => mapperWith(options).compileUpdate(Change, Person, { skipNulls });
    const ann = () => ({ id: 1, name: 'Ann', age: 30, home: { city: 'Rome', zip: '00100' } });

    test('nulls are written, or skipped at every depth', () => {
      const change = { age: '31', home: { city: 'Oslo' } };
      expect(updater(false).update(change, ann())).toEqual({
        id: 1,
        name: null,
        age: 31,
        home: { city: 'Oslo', zip: null },
      });
      const person = ann();
      const { home } = person;
      expect(updater(true).update(change, person)).toBe(person);
      expect(person).toEqual({ id: 1, name: 'Ann', age: 31, home: { city: 'Oslo', zip: '00100' } });
      expect(person.home).toBe(home);
    });

    test('a nested record that is not there is made whole', () => {
      expect(updater(true).update({ home: { city: 'Oslo' } }, { home: null })).toEqual({
        home: { city: 'Oslo', zip: null },
      });
      expect(thrownBy(() => updater(true).update({ home: { zip: '1' } }, { home: null })).path).toBe(
        'home.city',
      );
    });

    test('a failing record changes nothing', () => {
      const person = ann();
      expect(thrownBy(() => updater(false).update({ name: 'Bo', age: 'old' }, person)).path).toBe('age');
      expect(person).toEqual(ann());
    });
  });

  test('variants are chosen by a discriminator, by name from a model too', () => {
    const model = loadModel({
      types: {
        Pet: { kind: 'string' },
        Cat: { kind: 'string', lives: 'string' },
        Dog: { kind: 'string', breed: 'string' },
        PetDto: {},
        CatDto: { lives: 'int32' },
        DogDto: { kind: 'string', race: 'string' },
        Home: { pets: 'Pet[]' },
        HomeDto: { pets: 'PetDto[]' },
      },
    });
    const cases = {
      cat: { from: 'Cat', to: 'CatDto' },
      dog: { from: 'Dog', to: 'DogDto', fields: { race: 'breed' } },
    };
    const { map, warnings } = mapperWith(options).compile(model.type('Home'), model.type('HomeDto'), {
      nested: [{ from: 'Pet', to: 'PetDto', variants: { by: 'kind', cases } }],
    });
    expect(
      map({
        pets: [
          { kind: 'cat', lives: '9' },
          { kind: 'dog', breed: 'pug' },
        ],
      }),
    ).toEqual({ pets: [{ lives: 9 }, { kind: 'dog', race: 'pug' }] });
    expect(thrownBy(() => map({ pets: [{ kind: 'constructor' }] }))).toMatchObject({
      code: 'unknown-variant',
      path: 'pets[0].kind',
      value: 'constructor',
      reason: expect.stringContaining('cat, dog'),
    });
    expect(warnings).toEqual([]);
  });

  test('shared references and cycles are preserved on request, at no cost otherwise', () => {
    const Node = schema('Node', { n: 'int32', next: 'Node?' });
    const ring = { n: 1, next: { n: 2 } };
    ring.next.next = ring;
    const mapper = mapperWith(options);
    const { map, mapAll } = mapper.compile(Node, Node, { preserveReferences: true });
    const [first, second] = mapAll([ring, ring.next]);
    expect([first === ring, first.next === second, second.next === first, map(ring) === map(ring)]).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(mapper.compile(Node, Node).source).not.toContain('seen');
    const built = mapper.compile(Node, Node, { preserveReferences: true, factory: (fields) => fields });
    expect(thrownBy(() => built.map(ring)).code).toBe('cycle');
  });

  test('several sources fill one target', () => {
    const sources = {
      order: schema('Order', { id: 'int32', placed: 'int32' }),
      customer: schema('Customer', { id: 'int32', name: 'string' }),
    };
    const Invoice = schema('Invoice', { id: 'int32', customerId: 'int32', name: 'string', placed: 'Date' });
    const merge = (fields) =>
      mapperWith(options).compileMerge(sources, Invoice, {
        fields,
        sourceFields: { 'order.placed': { tags: 'date_yyyy_MM_dd' } },
      });
    expect(refusalsOf(() => merge({}))).toEqual(['ambiguous-source id']);
    const { map, warnings } = merge({ id: 'order.id' });
    expect(map({ order: { id: 1, placed: 20240315 }, customer: { id: 2, name: 'Ann' } })).toEqual({
      id: 1,
      customerId: 2,
      name: 'Ann',
      placed: new Date('2024-03-15'),
    });
    expect(warnings).toEqual([]);
  });
});

test.each([
  [{ feilds: {} }, 'Did you mean "fields"?'],
  [{ fields: { nmae: 'name' } }, 'B has no field "nmae". Did you mean "name"?'],
  [{ fields: { name: 'nmae' } }, 'A has no field "nmae". Did you mean "name"?'],
  [{ fields: { name: 'name.first' } }, 'not a nested record'],
  [{ fields: { name: { from: 'name', constant: 'x' } } }, 'give one of "from" and "constant"'],
  [{ fields: { name: { constant: 5 } } }, 'The constant 5 is not valid: expected a string.'],
  [{ fields: { name: { compute: 'x' } } }, '"compute" must be of type function'],
  [{ fields: { name: { formula: 'name' } } }, 'Formulas need @fieldcast/formulas'],
  [{ sourceFields: { name: { spread: true } } }, 'Only a nested record'],
  [{ nested: [{ from: 'P', to: 'Q' }] }, 'no field needs that pair'],
  [{ variants: { by: 'name', cases: { a: { from: 'Nope', to: 'B' } } } }, 'named "Nope"'],
])('the override %j is refused', (overrides, message) => {
  const error = thrownBy(() => compilerWith()({ name: 'string' }, { name: 'string' }, overrides));
  expect(error.diagnostics[0].code).toBe('invalid-override');
  expect(error.message).toContain(message);
});

describe('reverse', () => {
  const reverse = (source, target, reverseOf, own = {}) => {
    const scope = { types, enums: { Old: ['SENT', 'LOST'], New: ['MOVING', 'LOST'] } };
    const [A, B] = [schema('A', source, scope), schema('B', target, scope)];
    const mapper = mapperWith();
    return { there: mapper.compile(A, B, reverseOf), back: mapper.compile(B, A, { reverseOf, ...own }) };
  };

  test('renames, paths, tags and members come back', () => {
    const { there, back } = reverse(
      { nr: 'int32', home: 'Address', born: 'int32', state: 'Old', x: 'int32', y: 'int32' },
      {
        id: 'string',
        town: 'string',
        homeZip: 'string?',
        born: 'Date',
        state: 'New',
        kind: 'string',
        x: 'int32',
        y: 'int32',
      },
      {
        fields: {
          id: 'nr',
          town: 'home.city',
          state: { members: { SENT: 'MOVING' } },
          kind: { constant: 'K' },
          x: 'y',
          y: 'x',
        },
        sourceFields: { born: { tags: 'date_yyyy_MM_dd' } },
      },
    );
    const record = { nr: 7, home: { city: 'Rome', zip: null }, born: 20240315, state: 'SENT', x: 1, y: 2 };
    expect(back.map(there.map(record))).toEqual(record);
    expect(back.warnings).toEqual([]);
  });

  test('each field that loses information is warned of', () => {
    const { back } = reverse(
      { at_date_yyyy_MM_dd_HH_mm: 'string', country: 'string?', note: 'string?' },
      { at_date_yyyy_MM_dd: 'int32', country_default_US: 'string' },
      {},
    );
    expect(codesOf(back.warnings).sort()).toEqual([
      'lossy-reverse at_date_yyyy_MM_dd_HH_mm',
      'lossy-reverse country',
      'lossy-reverse note',
    ]);
  });

  test('what cannot be inverted is refused, unless an override gives the way back', () => {
    const args = [{ n: 'int32?' }, { twice: 'int32' }, { fields: { twice: { compute: ({ n }) => n * 2 } } }];
    expect(refusalsOf(() => reverse(...args))).toEqual(['not-reversible n']);
    expect(
      reverse(...args, { fields: { n: { compute: ({ twice }) => twice / 2 } } }).back.map({ twice: 8 }),
    ).toEqual({ n: 4 });
    expect(refusalsOf(() => reverse({ a: 'int32', b: 'int32' }, { a: 'int32' }, {}))).toEqual([
      'not-reversible b',
    ]);
    expect(
      refusalsOf(() => reverse({ d_date_yyyy_MM_dd: 'int32' }, { d_date_MonthName: 'string' }, {})),
    ).toEqual(['incompatible-types d_date_yyyy_MM_dd']);
  });
});
