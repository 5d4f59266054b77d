import { schema } from '@fieldcast/core';
import { mapperWith, thrownBy } from './support';

const enums = { Level: { LOW: 10, HIGH: 20 } };
const fill = (source, name, type, formula, options = {}) =>
  mapperWith(options).compile(schema('A', source), schema('B', { [name]: type }, { enums }), {
    fields: { [name]: { formula } },
  });

test.each(['compiled', 'interpreted'])('a date fills untagged text as ISO 8601, %s', (backend) => {
  const { map } = fill({ day_date_yyyy_MM_dd: 'int32' }, 'due', 'string', 'addDays(day, 1)', {
    backend,
    timeZone: 'Europe/Oslo',
  });
  expect(map({ day_date_yyyy_MM_dd: 20240228 })).toEqual({ due: '2024-02-28T23:00:00.000Z' });
});

test('an enum that is held as a number takes a name, and refuses a number at compile time', () => {
  const level = (formula) => fill({ n: 'int32' }, 'level_enum_Level_code', 'int32', formula);
  expect(level("n > 5 ? 'HIGH' : 'LOW'").map({ n: 6 })).toEqual({ level_enum_Level_code: 20 });
  expect(thrownBy(() => level('n * 10')).message).toContain('An enum takes the name of a member.');
});
