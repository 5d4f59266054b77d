import { fails, withRules } from '../../../test/rules/fields';
import { enums } from '../src';

const declared = {
  enums: {
    Status: ['OPEN', 'IN_TRANSIT', 'SHUT'],
    Reordered: ['shut', 'inTransit', 'Open', 'LOST'],
    Old: ['OPEN', 'SENT'],
    Size: { SMALL: 'S', LARGE: 'L' },
    Level: { LOW: 10, HIGH: -20 },
    Sparse: { NEAR: 1, FAR: 5_000_000_000 },
    Twins: ['AB', 'A_B'],
    Odd: ['__proto__', 'constructor', 'a"\nb'],
    Order_Kind: ['WEB'],
    'legacy.Stage': ['OPEN', 'SENT'],
    'billing.Stage': ['SHUT', 'SENT'],
  },
};
const { compile, converts, refuses } = withRules([enums()], declared);
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-enum')]);

describe('names and positions', () => {
  converts(
    'enum_Status: string',
    'enum_Status: int32',
    ['OPEN', 0],
    ['in transit', 1],
    [' In-Transit ', 1],
    ['inTransit', 1],
    ...bad('LOST', '0', 'toString'),
  );
  converts('enum_Status: int32', 'Status', [2, 'SHUT'], ...bad(3, -1));
  converts('enum_Status: int64', 'enum_Status: int64', [1n, 1n], ...bad(2n ** 32n, 2n ** 63n - 1n));
  converts('Twins', 'int32', ['AB', 0], ['A_B', 1], ...bad('ab'));
  converts('Odd', 'int32', ['__proto__', 0], ['constructor', 1], ['a"\nb', 2]);
  converts('enum_Order_Kind: int32', 'enum_Order_Kind_lowercase: string', [0, 'web']);
  converts('enum_Status: string', 'Status?', ['', null], [' ', null]);
  converts('enum_Status: int32[]', 'Status[]', [
    [2, 0],
    ['SHUT', 'OPEN'],
  ]);
  refuses('Status', 'enum_Status: decimal', 'invalid-tag', /not in a decimal/);
  refuses('Status', 'enum_Staus: string', 'invalid-tag', /No enum named "Staus"/);
  converts({ color_enum_value: 'string' }, { colorEnumValue: 'string' }, ['red', 'red']);
});

describe('an untagged field opposite an enum holds that enum', () => {
  converts('string', 'Status', ['shut', 'SHUT'], ...bad('LOST'));
  converts('int32', 'Status', [1, 'IN_TRANSIT']);
  converts('enum_Size_code: string', 'string', ['L', 'LARGE']);
  converts('enum_Level_code: int32', 'int32', [-20, -20]);
  refuses('Status', 'boolean', 'incompatible-types', /plain boolean/);
});

describe('codes', () => {
  converts('enum_Size_code: string', 'Size', ['S', 'SMALL'], [' L ', 'LARGE'], ...bad('s', 'SMALL'));
  converts('enum_Level_code: int32', 'enum_Level_code: string', [10, '10'], [-20, '-20'], ...bad(0, 11, -21));
  converts('enum_Level_code: string', 'enum_Level_code: int64', ['-20', -20n], ...bad('010'));
  converts('enum_Sparse_code: int64', 'Sparse', [5_000_000_000n, 'FAR'], ...bad(2n));
  refuses('Status', 'enum_Status_code: string', 'invalid-tag', /declares no codes/);
  refuses('Size', 'enum_Size_code: int32', 'invalid-tag', /not all of type int32/);
  refuses('Sparse', 'enum_Sparse_code: int32', 'invalid-tag', /not all of type int32/);
});

describe('styles', () => {
  const written = {
    ALLCAPS: 'IN_TRANSIT',
    lowercase: 'in_transit',
    camelCase: 'inTransit',
    PascalCase: 'InTransit',
    kebabCase: 'in-transit',
  };
  for (const [style, name] of Object.entries(written)) {
    converts('Status', `enum_Status_${style}: string`, ['IN_TRANSIT', name]);
    converts('Reordered', `enum_Reordered_${style}: string`, ['inTransit', name]);
    converts(`enum_Status_${style}: string`, 'int32', [name, 1], ['IN TRANSIT', 1]);
  }
  refuses('Status', 'enum_Status_camelCase: int32', 'invalid-tag', /for text/);
  refuses('Status', 'enum_Status_camelCase: Status', 'invalid-tag', /Make it a string/);
});

describe('two enums match by name', () => {
  converts('enum_Status: int32', 'enum_Reordered: int32', [0, 2], [1, 1], [2, 0]);
  refuses('Reordered', 'Status', 'incompatible-types', /no member for LOST/);
  refuses('legacy.Stage', 'Status', 'incompatible-types', /rename: \{ "legacy.Stage": \{ SENT/);
});

describe('rename', () => {
  const renaming = (rename) => withRules([enums({ rename })], declared);
  const sent = { SENT: 'IN_TRANSIT' };
  renaming({ Old: sent }).converts('Old', 'Status', ['SENT', 'IN_TRANSIT'], ['OPEN', 'OPEN']);
  renaming({ Old: sent }).converts('Old', 'string', ['SENT', 'SENT']);
  renaming({ Old: { SNET: 'SHUT' } }).refuses(
    'Old',
    'Status',
    'incompatible-types',
    /SNET, which is not a member/,
  );
  renaming({ Old: { SENT: 'GONE' } }).refuses('Old', 'Status', 'incompatible-types', /no member for SENT/);
  renaming({ Stage: sent }).converts('legacy.Stage', 'Status', ['SENT', 'IN_TRANSIT']);

  test('a whole name comes before a last part', () => {
    const { check } = renaming({ Stage: sent, 'billing.Stage': { SENT: 'OPEN' } });
    check('billing.Stage', 'Status', [['SENT', 'OPEN']]);
    check('legacy.Stage', 'Status', [['SENT', 'IN_TRANSIT']]);
  });

  renaming({ Stage: sent }).refuses(
    { a: 'legacy.Stage', b: 'billing.Stage' },
    { a: 'Status', b: 'Status' },
    'incompatible-types',
    /could be legacy.Stage or billing.Stage/,
  );

  test('bad options are refused', () => {
    expect(() => enums({ renames: {} })).toThrow(/Did you mean "rename"/);
    expect(() => enums({ rename: 5 })).toThrow(/must be an object/);
    expect(() => enums({ rename: { Old: ['SENT'] } })).toThrow(/for Old must be an object/);
  });
});

describe("a field's own members", () => {
  const overriding = (members, rename = {}) =>
    withRules([enums({ rename })], { ...declared, overrides: { fields: { x: { members } } } });
  overriding({ SENT: 'SHUT' }).converts('enum_Old: int32', 'Status', [1, 'SHUT'], [0, 'OPEN']);
  overriding({ SENT: 'SHUT' }, { Old: { SENT: 'OPEN', OPEN: 'IN_TRANSIT' } }).converts(
    'Old',
    'Status',
    ['SENT', 'SHUT'],
    ['OPEN', 'IN_TRANSIT'],
  );
  overriding({ OPEN: 'SHUT' }).converts('Status', 'Status', ['OPEN', 'SHUT'], ['IN_TRANSIT', 'IN_TRANSIT']);
  overriding({ SNET: 'SHUT' }).refuses(
    'Old',
    'Status',
    'incompatible-types',
    /SNET, which is not a member of Old/,
  );
  overriding({ SENT: 'GONE' }).refuses(
    'Old',
    'Status',
    'incompatible-types',
    /GONE, which is not a member of Status/,
  );
});

describe('unknownAs', () => {
  converts(
    'string',
    'unknownAs_IN_TRANSIT: Status',
    ['LOST', 'IN_TRANSIT'],
    ['SHUT', 'SHUT'],
    [null, fails('missing-value')],
  );
  converts('enum_Level_code: int32', 'enum_Level_code_unknownAs_LOW: string', [99, '10'], [-20, '-20']);
  converts('int64', 'enum_Status_unknownAs_SHUT: int32', [2n ** 60n, 2], [-1n, 2]);
  refuses('string', 'unknownAs_LOST: Status', 'invalid-tag', /not a member of Status/);
  refuses('Status', 'unknownAs_OPEN: string', 'invalid-tag', /needs an enum/);
});

test('a code in place of a name is refused with the tag that reads it', () => {
  expect(() => compile('string', 'Level').map({ x: '10' })).toThrow(/LOW, HIGH\. .*tagged enum_Level_code/);
  expect(compile('enum_Level_code: string', 'Level').map({ x_enum_Level_code: '10' })).toEqual({ x: 'LOW' });
  expect(() => compile('string', 'Status').map({ x: '10' })).toThrow(/SHUT\.$/);
});
