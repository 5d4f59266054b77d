import { createMapper, schema } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import fc from 'fast-check';
import { evaluate, mapperWith, outcome, refusalOf } from './support';

const Row = schema(
  'Row',
  {
    net: 'decimal',
    count: 'int32',
    name: 'string',
    paid: 'Date',
    status: 'Status',
    tags: 'string[]',
    customer: 'Customer',
  },
  { enums: { Status: ['OPEN', 'SHUT'] }, types: [schema('Customer', { name: 'string' })] },
);

test('an error shows the line, the column and a caret', () => {
  expect(refusalOf("count > 1\r\n\t? '😀' + nmae\n\t: ''", Row)).toBe(
    [
      'Row has no field "nmae". Did you mean "name"?',
      '  At line 2, column 10:',
      "     ? '😀' + nmae",
      '             ^^^^',
    ].join('\n'),
  );
});

test('a long line is shown around the caret', () => {
  const [, place, line, caret] = refusalOf(
    `${'count + '.repeat(40)}name${' + 1'.repeat(40)}`.replace('name', 'x'),
    Row,
  ).split('\n');
  expect(place).toBe('  At line 1, column 321:');
  expect(line.length).toBeLessThan(110);
  expect(line[caret.indexOf('^')]).toBe('x');
});

test.each([
  ['', 'is empty', 1],
  ['net *', 'ends too soon', 6],
  ['(net', 'ends too soon', 5],
  ['net count', 'Unexpected "count"', 5],
  ['net; 1', 'Unexpected ";"', 4],
  ["'open", 'Unterminated string', 1],
  ['count = 1', 'write ==', 7],
  ['count > 1 AND true', 'Write &&', 11],
  ['count ^ 2', 'cannot have "^"', 7],
  ['count // 2', 'Write a comment as', 7],
  ['count <!--count', 'Write a comment as', 7],
  ['1,5', 'with a point', 1],
  ['010', 'plain notation', 1],
  ['1e3', 'plain notation', 1],
  ['class', "field('class')", 1],
  ['net / 0.0', 'divides by zero', 7],
  ['name + count', 'use text()', 8],
  ['name * 2', 'Expected a number, but this is text', 1],
  ["count == '1'", 'Cannot compare an integer and text', 10],
  ["paid > '2024-01-01'", "date('2024-03-15')", 8],
  ["paid > date('2023-02-29')", 'a date that exists', 13],
  ['paid + 1', 'addDays()', 1],
  ['count ? 1 : 2', 'Expected true or false', 1],
  ["name || 'none'", 'use ?? for a fallback', 1],
  ["count > 1 ? 1 : 'many'", 'Cannot choose between', 17],
  ['1 < count < 3', 'a < b && b < c', 1],
  ["status == 'OPNE'", 'no member "OPNE". Did you mean "OPEN"?', 11],
  ["'open' != (status ?? 'NONE')", 'no member "open"', 1],
  ["oneOf(status, 'OPEN', 'GONE')", 'Its members are OPEN, SHUT', 23],
  ["status < 'SHUT'", 'no order', 1],
  ['rond(net)', 'Did you mean "round"?', 1],
  ['upper()', 'takes 1 argument, not 0', 1],
  ['round(net, count)', 'from 0 to 30', 12],
  ["round(net, 2, 'halfup')", 'Did you mean "halfUp"?', 15],
  ['tags', 'cannot use a string[]', 1],
  ['customer', 'cannot use a Customer', 1],
])('%j is refused', (formula, message, column) => {
  const refusal = refusalOf(formula, Row);
  expect(refusal).toContain(message);
  expect(refusal).toContain(`At line 1, column ${column}:`);
});

test.each([
  ...[
    'constructor',
    '__proto__',
    'this',
    'this.net',
    'globalThis',
    'process.env',
    'undefined',
    'NaN',
    'arguments',
  ],
  ...['name.length', 'name.constructor', 'customer.__proto__', 'customer[name]', 'field(name)', "'a'.length"],
  ...[
    'name.toUpperCase()',
    "eval('1')",
    "constructor('1')",
    'toString()',
    '__proto__()',
    'Math.round(net)',
    'upper(name)(1)',
  ],
  ...[
    'new Date()',
    "import('fs')",
    '() => 1',
    'function () {}',
    '`${net}`',
    '/a/',
    '[1]',
    '({})',
    'count++',
    'typeof net',
  ],
  ...['delete customer.name', 'max(...tags)', 'while (true) 1', 'upper?.(name).x'],
])('%s reaches nothing', (formula) => expect(refusalOf(formula, Row)).toMatch(/At line 1, column \d+:/));

describe('limits', () => {
  test('a formula may have 4000 characters', () => {
    expect(evaluate('1'.padEnd(4000))).toBe(1);
    expect(refusalOf('1'.padEnd(4001))).toContain('has 4001 characters, and the limit is 4000');
  });

  const NESTINGS = {
    brackets: (levels) => `${'('.repeat(levels)}1${')'.repeat(levels)}`,
    calls: (levels) => `${'abs('.repeat(levels)}1${')'.repeat(levels)}`,
    sums: (levels) => `${'0+'.repeat(levels)}1`,
    conditions: (levels) => `${'false?0:'.repeat(levels)}1`,
  };

  test.each(Object.keys(NESTINGS))('%s may be 100 levels deep', (kind) => {
    expect(evaluate(NESTINGS[kind](99))).toBe(1);
    for (const levels of [100, 490])
      expect(refusalOf(NESTINGS[kind](levels))).toContain('more than 100 levels deep');
  });

  test.each(['(', '[', '!', '- ', 'a(', 'a[', '1+', 'a.', 'a?', 'new ', '{', 'a=>', '`${'])(
    '%j without end overflows no stack',
    (piece) => expect(refusalOf(`${piece.repeat(3999 / piece.length)}a`)).toMatch(/levels deep|cannot have/),
  );

  test.each(['abs(#)', 'max(#, a)', '(# ?? a)', 'round(# / b, 2)', '(# > 0 ? a : b)', 'decimal(text(#))'])(
    'the code for nested %s grows in step with the formula',
    (step) => {
      const [From, To] = [schema('From', { a: 'decimal?', b: 'decimal' }), schema('To', { x: 'decimal?' })];
      const sizeAt = (levels) => {
        const formula = Array.from({ length: levels }).reduce((inner) => step.replace('#', inner), 'a');
        return mapperWith().compile(From, To, { fields: { x: { formula } } }).source.length;
      };
      expect(sizeAt(16)).toBeLessThan(2.5 * sizeAt(8));
    },
  );
});

test('any run of tokens is refused or runs alike on both back ends', () => {
  const values = fc.constantFrom(
    ...'net count name paid status 0 1 2.5 null true "OPEN" float(count) customer.name'.split(' '),
  );
  const operators = fc.constantFrom(...'+ - * / % == != < >= && || ?? ,'.split(' '));
  const names = fc.constantFrom(
    ...'! - round floor min oneOf abs text decimal float left length year addDays'.split(' '),
    '',
  );
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 2 },
      values,
      fc.tuple(names, fc.oneof(tie('part'), tie('pair'))).map(([name, inner]) => `${name}(${inner})`),
      tie('pair'),
    ),
    pair: fc.tuple(values, operators, tie('part')).map((parts) => parts.join(' ')),
  }));
  const record = {
    net: '1.50',
    count: 3,
    name: '7',
    paid: new Date(0),
    status: 'OPEN',
    customer: { name: 'A' },
  };
  const mappers = ['compiled', 'interpreted'].map((backend) => mapperWith({ backend }));
  const property = fc.property(part, (formula) => {
    const [compiled, interpreted] = mappers.map((mapper) => {
      try {
        return outcome(() => mapper.compileFormula(Row, formula)(record));
      } catch (error) {
        if (error.name !== 'CompileError') throw error;
        return error.message;
      }
    });
    expect(compiled).toEqual(interpreted);
  });
  fc.assert(property, { seed: 20240315, numRuns: 1000 });
});

test('a filter must be true or false', () =>
  expect(() => mapperWith().compile(Row, Row, { filter: 'net' })).toThrow(
    'The filter must be true or false',
  ));

test('date functions say that they need the dates rule', () =>
  expect(() => createMapper({ rules: [formulas()] }).compileFormula(Row, 'year(paid)')).toThrow(
    'needs @fieldcast/rules-dates',
  ));
