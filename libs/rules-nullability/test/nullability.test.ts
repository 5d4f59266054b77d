import { dates } from '@fieldcast/rules-dates';
import { fails, withRules } from '../../../test/rules/fields';
import { nullability } from '../src';

const { converts, refuses, diagnosticsOf } = withRules([nullability()]);
const MISSING = fails('missing-value');
const RESERVED = fails('reserved-value');

describe("nullable and notNullable override the type's ?", () => {
  converts('int32', 'nullable: int32', [null, null], [undefined, null], [0, 0]);
  converts('string?', 'notNullable: string?', [null, MISSING], ['', '']);
  converts('int32[]?', 'nullable: int32[]', [null, null], [[null], MISSING]);
  converts({ is_nullable: 'boolean' }, { isNullable: 'boolean' }, [false, false]);
  refuses('int32', 'nullable_notNullable: int32', 'invalid-tag', /both nullable and notNullable/);
  refuses('int32', 'nullable_nullable: int32', 'invalid-tag', /twice/);
});

describe('a nullable primitive writes null as zero', () => {
  for (const [type, zero] of [
    ['int32', 0],
    ['int64', 0n],
    ['float64', 0],
    ['boolean', false],
  ]) {
    converts(`${type}?`, { x_nullable: { type, primitive: true } }, [null, zero]);
  }
});

describe('blankAsNull', () => {
  converts('string', 'string?', [' ', ' ']);
  converts('blankAsNull: string', 'string?', ['', null], [' \t\u00a0', null], [' a ', ' a ']);
  converts('string', 'blankAsNull: string?', [' ', null]);
  converts('blankAsNull: string', 'string', ['', MISSING]);
  converts('blankAsNull: string[]', 'string?[]', [
    ['a', ''],
    ['a', null],
  ]);
});

describe('nullAs', () => {
  converts('nullAs_minus1: int32', 'int32?', [-1, null], [1, 1], [0, 0]);
  converts('nullAs_minus1: int64', 'string?', [-1n, null], [-1, null], [2n, '2']);
  converts('nullAs_1p5: float64', 'float64?', [1.5, null], [15, 15]);
  converts('nullAs_minus1: decimal', 'decimal?', ['-1.00', null], ['-10', '-10']);
  converts('nullAs_NA: string', 'int32?', ['NA', null], ['na', fails('invalid-number')]);
  converts('nullAs_NOT_SET: string', 'string?', ['NOT_SET', null]);
  converts('nullAs_empty: string', 'string?', ['', null], [' ', ' ']);
  converts('int32?', 'nullAs_minus1: int32', [null, -1], [-1, RESERVED], [5, 5]);
  converts('string?', 'nullAs_NA: string?', [null, 'NA'], ['NA', RESERVED]);
  converts('string', 'nullAs_0: decimal', ['0.00', RESERVED]);
  converts('nullAs_0: int32[]', 'nullAs_NA: string[]', [
    [0, 1],
    ['NA', '1'],
  ]);
  refuses('int32', 'nullAs_NA: int32', 'invalid-tag', /"NA" is not of type int32/);
});

test.each([
  ['nullable: int32', 'int32', ['nullable-into-required']],
  ['nullAs_0: int32', 'int32', ['nullable-into-required']],
  ['int32?', 'notNullable: int32?', ['nullable-into-required']],
  ['notNullable: int32?', 'int32', []],
  ['int32?', 'nullable: int32', []],
  ['int32?', 'nullAs_0: int32', []],
])('%s → %s warns of %j', (from, to, codes) => {
  expect(diagnosticsOf(from, to)).toMatchObject(codes.map((code) => ({ code, severity: 'warning' })));
});

describe("a marker is read through the field's tags", () => {
  const { converts } = withRules([nullability(), dates()]);
  converts(
    'date_yyyy_MM_dd_nullAs_99991231: string',
    'date_yyyy_MM_dd: int32?',
    ...['9999-12-31', '99991231', '9999/12/31'].map((text) => [text, null]),
    ['9999-12-30', 99991230],
  );
  converts(
    'date_yyyy_MM_dd: int32?',
    'date_yyyy_MM_dd_nullAs_99991231: string',
    [null, '9999-12-31'],
    [99991231, fails('reserved-value')],
  );
  converts('date_yyyy_MM_dd_nullAs_NA: string', 'date_yyyy_nullAs_TBD: string', ['NA', 'TBD']);
});
