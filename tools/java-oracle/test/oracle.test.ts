import { schema } from '@fieldcast/core';
import { converted, exactly, recorded, typesFor } from './recorded';

const SERIALIZERS = ['jackson', 'spring', 'gson'];
const types = Object.fromEntries(SERIALIZERS.map((serializer) => [serializer, typesFor(serializer)]));
const samples = Object.fromEntries(SERIALIZERS.map((serializer) => [serializer, recorded(serializer)]));
const declared = typesFor();

// Jackson writes this class's type key twice.
const REFUSED = { Events: /field event\.type.*the key appears twice/ };

describe.each(SERIALIZERS)('a type to itself gives back what %s wrote', (serializer) => {
  test.each([...samples[serializer]])('%s', async (name, lines) => {
    const type = types[serializer](name);
    const result = converted(lines, type, type);
    if (REFUSED[name] && serializer !== 'gson') await expect(result).rejects.toThrow(REFUSED[name]);
    else expect((await result).lines.map(exactly)).toEqual(lines.map(exactly));
  });
});

// A value that is only carried would pass the test above too.
describe("one serializer's output converts to another's for the same objects", () => {
  const DATES = [
    'OldDates',
    'SqlDates',
    'Calendars',
    'Instants',
    'Days',
    'LocalStamps',
    'Clocks',
    'PartsOfYears',
  ];
  test.each([
    ...DATES.flatMap((name) => [
      [name, 'jackson', 'spring'],
      [name, 'spring', 'jackson'],
    ]),
    ['Offsets', 'spring', 'jackson'],
    ...['OldDates', 'SqlDates', 'CodedEnums', 'ShapedFlags', 'NonDefault', 'NonNullField'].map((name) => [
      name,
      'spring',
      'gson',
    ]),
    ...['SqlDates', 'CodedEnums', 'CodeAsText', 'ShapedFlags', 'NonDefault'].map((name) => [
      name,
      'gson',
      'spring',
    ]),
  ])('%s, %s to %s', async (name, from, to) => {
    const { lines } = await converted(samples[from].get(name), types[from](name), types[to](name));
    expect(lines.map(exactly)).toEqual(samples[to].get(name).map(exactly));
  });

  test('patterns and zones mean the instant that was formatted', async () => {
    const [line] = samples.jackson.get('ZonedPatterns');
    const { lines } = await converted(
      [line],
      types.jackson('ZonedPatterns'),
      schema('Instants', { a: 'Date?', c: 'Date?' }),
    );
    expect(JSON.parse(lines[0])).toEqual({ a: '2024-03-14T22:30:01.000Z', c: '2024-03-14T22:30:01.000Z' });
  });

  test('a file of a base type holds any of its subtypes', async () => {
    for (const serializer of SERIALIZERS) {
      const lines = ['Card', 'Cash', 'Voucher'].flatMap((name) => samples[serializer].get(name));
      const type = types[serializer]('Payment');
      expect((await converted(lines, type, type)).lines.map(exactly)).toEqual(lines.map(exactly));
    }
  });
});

describe('without a serializer', () => {
  const read = async (name, serializer) =>
    (await converted(samples[serializer].get(name), declared(name), declared(name))).lines;

  test.each(['OldDates', 'SqlDates', 'Instants', 'Days', 'LocalStamps', 'PartsOfYears'])(
    "%s reads Jackson's forms as Spring's",
    async (name) => {
      expect((await read(name, 'jackson')).map(exactly)).toEqual((await read(name, 'spring')).map(exactly));
    },
  );

  test('a LocalTime keeps its fraction', async () => {
    expect((await read('Clocks', 'jackson')).slice(0, 2)).toEqual([
      '{"time":"00:30:01.123456789"}',
      '{"time":"23:59:00"}',
    ]);
  });

  test.each([
    'Sale',
    'Signals',
    'Drawing',
    'Match',
    'Person',
    'Home',
    'AnyValues',
    'Unwrapping',
    'Wrapping',
    'FreeForm',
    'GetterAndSetterNames',
    'AuditedNote',
    'OffsetPatterns',
    'ZonedPatterns',
    'TwelveHours',
  ])("%s follows Jackson's annotations", async (name) => {
    expect((await read(name, 'spring')).map(exactly)).toEqual(samples.spring.get(name).map(exactly));
  });

  test.each(['SqlDates', 'ValueBean', 'LombokPrefix', 'Prefixed', 'NonDefault'])(
    "%s reads Gson's keys and forms as Spring's",
    async (name) => {
      expect(await read(name, 'gson')).toEqual(await read(name, 'spring'));
    },
  );
});
