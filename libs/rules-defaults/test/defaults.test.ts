import { BACK_ENDS, fails, withRules } from '../../../test/rules/fields';
import { defaults } from '../src';

const { converts, refuses, compile, diagnosticsOf } = withRules([defaults()], {
  enums: { Status: ['OPEN', 'IN_TRANSIT'] },
});

describe("a literal is a value of the target's type", () => {
  const literals = [
    ['42', 'int32', 42],
    ['minus1', 'int32', -1],
    ['9007199254740993', 'int64', 9007199254740993n],
    ['1p5', 'float64', 1.5],
    ['minus1p50', 'decimal', '-1.50'],
    ['true', 'boolean', true],
    ['false', 'boolean', false],
    ['007', 'string', '007'],
    ['Unknown', 'string', 'Unknown'],
    ['IN_TRANSIT', 'string', 'IN_TRANSIT'],
    ['IN_TRANSIT', 'Status', 'IN_TRANSIT'],
    ['empty', 'string', ''],
    ['empty', 'int32[]', []],
    ['empty', 'Record<int32>', {}],
  ];
  for (const [literal, type, value] of literals) {
    converts(`${type}?`, `default_${literal}: ${type}`, [null, value], [undefined, value]);
  }
  refuses('int32?', 'default_1p5: int32', 'invalid-default', /"1.5"/);
  refuses('int32?', 'default_2147483648: int32', 'invalid-default', /not of type int32/);
  refuses('int32?', 'default_empty: int32', 'invalid-default', /not of type int32/);
  refuses('int32[]?', 'default_0: int32[]', 'invalid-default', /only the default "empty"/);
  refuses('Status?', 'default_OPNE: Status', 'invalid-default', /not a member of Status/);
});

describe('only null takes the default', () => {
  converts('int32?', 'default_7: int32?', [0, 0], [null, 7]);
  converts('boolean?', 'default_true: boolean', [false, false]);
  converts('string?', 'default_NONE: string', ['', '']);
  converts('string', 'default_7: int32', [' ', 7], ['x', fails('invalid-number')]);
  converts('int32?[]', 'default_empty: int32[]', [[null], fails('missing-value')]);
});

describe('on a source it has no effect', () => {
  converts('default_7: int32?', 'int32?', [null, null]);
});

describe('a lower-case word alone is part of the id', () => {
  converts(
    { user_default_language: 'string?' },
    { userDefaultLanguage: 'string?' },
    [null, null],
    ['de', 'de'],
  );
  converts({ is_default: 'boolean' }, { isDefault: 'boolean' }, [true, true]);
  converts('string?', { x: { type: 'string', tags: 'default_none' } }, [null, 'none']);
});

test.each(BACK_ENDS)('a target without a source takes a fresh default, %s', (backend) => {
  const { map } = compile({}, { list_default_empty: 'int32[]', map_default_empty: 'Record<int32>' }, backend);
  const first = map({});
  first.list_default_empty.push(1);
  first.map_default_empty.key = 1;
  expect(map({})).toEqual({ list_default_empty: [], map_default_empty: {} });
});

test('a default answers the warning about a nullable source', () => {
  expect(diagnosticsOf('int32?', 'int32')).toMatchObject([{ code: 'nullable-into-required' }]);
  expect(diagnosticsOf('int32?', 'default_0: int32')).toEqual([]);
});
