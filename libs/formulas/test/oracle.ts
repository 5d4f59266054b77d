// Random formulas with their meaning, worked out on fractions of bigints. It shares no code with the package.
import fc from 'fast-check';
import { NUMBER_FORMATS, TEXT_CALLS } from './text-oracle';

export class FailedRecord {
  constructor(readonly code) {}
}

const fail = (code) => {
  throw new FailedRecord(code);
};

/** `top / bottom`, written with so many places. The bottom is positive. */
const fraction = (top, bottom, places) =>
  bottom < 0n ? { top: -top, bottom: -bottom, places } : { top, bottom, places };
const ten = (exponent) => 10n ** BigInt(exponent);

function read(value) {
  if (value === null) return null;
  const [whole, rest = ''] = String(value).split('.');
  return fraction(BigInt(whole + rest), ten(rest.length), rest.length);
}

export function write({ top, bottom, places }) {
  const size = top < 0n ? -top : top;
  let [text, rest] = [`${top < 0n ? '-' : ''}${size / bottom}${places > 0 ? '.' : ''}`, size % bottom];
  for (let place = 0; place < places; place++)
    [text, rest] = [text + (rest * 10n) / bottom, (rest * 10n) % bottom];
  return text;
}

const order = (a, b) => Math.sign(Number(a.top * b.bottom - b.top * a.bottom));
const widest = (a, b) => Math.max(a.places, b.places);
const ratio = (a, b) =>
  b.top === 0n ? fail('division-by-zero') : fraction(a.top * b.bottom, a.bottom * b.top, 0);
const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

const ARITHMETIC = {
  '+': (a, b) => fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom, widest(a, b)),
  '-': (a, b) => fraction(a.top * b.bottom - b.top * a.bottom, a.bottom * b.bottom, widest(a, b)),
  '*': (a, b) => fraction(a.top * b.top, a.bottom * b.bottom, a.places + b.places),
  '%'(a, b) {
    const { top, bottom } = ratio(a, b);
    return ARITHMETIC['-'](a, fraction((top / bottom) * b.top, b.bottom, b.places));
  },
  '/'(a, b) {
    const { top, bottom } = ratio(a, b);
    let rest = bottom / gcd(top, bottom);
    for (const prime of [2n, 5n]) while (rest % prime === 0n) rest /= prime;
    if (rest !== 1n) fail('inexact-division');
    let places = Math.max(a.places - b.places, 0);
    while ((top * ten(places)) % bottom !== 0n) places++;
    return fraction(top, bottom, places);
  },
};

function round({ top, bottom }, places, mode) {
  const scaled = top * ten(places);
  const past = ((scaled % bottom) + bottom) % bottom;
  const floor = (scaled - past) / bottom;
  const ceiling = past === 0n ? floor : floor + 1n;
  const [down, up] = top < 0n ? [ceiling, floor] : [floor, ceiling];
  const nearest = (tie) => (2n * past === bottom ? tie : 2n * past < bottom ? floor : ceiling);
  const halves = {
    halfUp: nearest(up),
    halfDown: nearest(down),
    halfCeiling: nearest(ceiling),
    halfEven: nearest(floor % 2n ? ceiling : floor),
  };
  return fraction({ floor, ceiling, down, up, ...halves }[mode], ten(places), places);
}

const COMPARISONS = { '<': [-1], '<=': [-1, 0], '>': [1], '>=': [0, 1], '==': [0], '!=': [-1, 1] };
const MODES = ['halfUp', 'halfEven', 'halfDown', 'halfCeiling', 'up', 'down', 'ceiling', 'floor'];

export const FIELDS = {
  a: 'decimal',
  b: 'decimal',
  c: 'decimal?',
  i: 'int32',
  j: 'int32?',
  k: 'int64',
  m: 'int64?',
  s: 'string',
  t: 'string?',
  p: 'boolean?',
};

const digits = (most) =>
  fc.array(fc.constantFrom(...'0123456789509'), { minLength: 1, maxLength: most, size: 'max' });
const decimalOf = (whole, places) =>
  fc
    .tuple(fc.constantFrom('', '', '-'), digits(whole), fc.option(digits(places), { freq: 4 }))
    .map(([sign, before, after]) =>
      write(read(sign + before.join('') + (after ? `.${after.join('')}` : ''))),
    );
const EDGES = [
  '0',
  '0.00',
  '1',
  '-1',
  '0.5',
  '-2.5',
  '100',
  '8',
  '0.125',
  '999999999999999',
  '562949953421311',
  '94906267',
];
const decimal = fc.oneof(
  decimalOf(3, 2),
  decimalOf(2, 3),
  decimalOf(9, 8),
  decimalOf(20, 18),
  fc.constantFrom(...EDGES),
);
const int32 = fc.oneof(fc.integer({ min: -12, max: 12 }), fc.integer());
const int64 = fc.oneof(
  int32.map(BigInt),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc.bigInt(-(10n ** 16n), 10n ** 16n),
);
const text = fc.constantFrom(
  'Ann',
  'b',
  'é😀',
  'x,"y"',
  'line\nbreak',
  '\\',
  'anne-MARIE van der bérg 3rd',
  'AB-12-007 x',
  'two  spaces',
);
const orNull = (values) => fc.option(values, { freq: 4 });

export const record = fc.record({
  a: decimal,
  b: decimal,
  c: orNull(decimal),
  i: int32,
  j: orNull(int32),
  k: int64,
  m: orNull(int64),
  s: text,
  t: orNull(text),
  p: orNull(fc.boolean()),
});

const node = (text, run, whole = false) => ({ text, run, whole });
const field = (name, meaning = (value) => value) =>
  node(name, (row) => meaning(row[name]), /[ijkm]/.test(name));
const fixed = (text, value, whole = false) => node(text, () => value, whole);
const from = (parts, make) => fc.tuple(...parts).map((values) => make(...values));
const in64Bits = (x) =>
  x.top / x.bottom >= 2n ** 63n || x.top / x.bottom < -(2n ** 63n) ? fail('overflow') : x;

/** A formula that is null if any of its parts is. */
function strict(text, parts, meaning, whole = false) {
  const run = (row) => {
    const values = parts.map((part) => part.run(row));
    if (values.includes(null)) return null;
    return whole ? in64Bits(meaning(...values)) : meaning(...values);
  };
  return node(text, run, whole);
}

function choices(condition, value) {
  const choose = (test, a, b) => (row) => {
    const answer = test.run(row);
    return answer === null ? null : (answer ? a : b).run(row);
  };
  return [
    from([condition, value, value], (test, a, b) =>
      node(`(${test.text} ? ${a.text} : ${b.text})`, choose(test, a, b), a.whole && b.whole),
    ),
    from([value, value], (a, b) =>
      node(`(${a.text} ?? ${b.text})`, (row) => a.run(row) ?? b.run(row), a.whole && b.whole),
    ),
  ];
}

const literal = fc
  .oneof(decimal, int32.map(String))
  .map((text) =>
    fixed(`(${text})`, read(text), !text.includes('.') && BigInt.asIntN(64, BigInt(text)) === BigInt(text)),
  );
const numberField = fc.constantFrom(...'aabbcijkm').map((name) => field(name, read));
const LEAVES = {
  number: fc.oneof(numberField, numberField, literal),
  boolean: fc.constantFrom(
    field('p'),
    fixed('true', true),
    fixed('false', false),
    node('(c != null)', (row) => row.c !== null),
  ),
  text: fc.oneof(
    fc.constantFrom(field('s'), field('t')),
    text.map((value) => fixed(JSON.stringify(value), value)),
  ),
};

function deeper({ number, boolean, text }) {
  const divisor = number.filter((part) => !/^\([0.]+\)$/.test(part.text));
  const rounding = [fc.constantFrom(0, 1, 2, 2, 3, 7, 15, 20), fc.constantFrom(...MODES)];
  const arithmetic = (operator, a, b) =>
    strict(
      `(${a.text} ${operator} ${b.text})`,
      [a, b],
      ARITHMETIC[operator],
      a.whole && b.whole && operator !== '/',
    );
  const comparison = (orderOf) => (operator, a, b) => {
    const text = `(${a.text} ${operator} ${b.text})`;
    const holds = (x, y) => COMPARISONS[operator].includes(orderOf(x, y));
    if (!/[=!]=/.test(operator)) return strict(text, [a, b], holds);
    return node(text, (row) => {
      const [x, y] = [a.run(row), b.run(row)];
      return x === null || y === null ? (x === y) === (operator === '==') : holds(x, y);
    });
  };
  const operators = fc.constantFrom(...Object.keys(COMPARISONS));
  return {
    number: fc.oneof(
      { weight: 2, arbitrary: LEAVES.number },
      { weight: 5, arbitrary: from([fc.constantFrom(...'+-**'), number, number], arithmetic) },
      from([fc.constant('%'), number, divisor], arithmetic),
      from([number, divisor], (a, b) => ({ ...arithmetic('/', a, b), quotient: [a, b] })),
      from([number, fc.constantFrom('100', '8', '0.25', '-64')], (a, by) => {
        const b = fixed(by, read(by));
        return { ...arithmetic('/', a, b), quotient: [a, b] };
      }),
      from([number, divisor, ...rounding], (a, b, places, mode) =>
        strict(`round(${a.text} / ${b.text}, ${places}, '${mode}')`, [a, b], (x, y) =>
          round(ratio(x, y), places, mode),
        ),
      ),
      from([number, ...rounding], (a, places, mode) =>
        strict(`round(${a.text}, ${places}, '${mode}')`, a.quotient ?? [a], (x, y) =>
          round(y ? ratio(x, y) : x, places, mode),
        ),
      ),
      from([numberField], (a) => strict(`(-${a.text})`, [a], (x) => ({ ...x, top: -x.top }), a.whole)),
      from([number], (a) =>
        strict(`abs(${a.text})`, [a], (x) => ({ ...x, top: x.top < 0n ? -x.top : x.top }), a.whole),
      ),
      from([fc.constantFrom(-1, 1), number, number], (way, a, b) =>
        strict(
          `${way < 0 ? 'min' : 'max'}(${a.text}, ${b.text})`,
          [a, b],
          (x, y) => (order(y, x) === way ? y : x),
          a.whole && b.whole,
        ),
      ),
      ...choices(boolean, number),
    ),
    boolean: fc.oneof(
      LEAVES.boolean,
      { weight: 3, arbitrary: from([operators, number, number], comparison(order)) },
      from(
        [operators, text, text],
        comparison((x, y) => (x < y ? -1 : Number(x > y))),
      ),
      from([boolean], (a) => strict(`!${a.text}`, [a], (x) => !x)),
      from([fc.boolean(), boolean, boolean], (decisive, a, b) =>
        node(`(${a.text} ${decisive ? '||' : '&&'} ${b.text})`, (row) => {
          const x = a.run(row);
          if (x === decisive) return x;
          const y = b.run(row);
          return y === decisive || x !== null ? y : null;
        }),
      ),
      ...choices(boolean, boolean),
    ),
    text: fc.oneof(
      LEAVES.text,
      from([text, text], (a, b) => strict(`(${a.text} + ${b.text})`, [a, b], (x, y) => x + y)),
      from([number], (a) => strict(`text(${a.text})`, [a], write)),
      {
        weight: 4,
        arbitrary: from([text, fc.constantFrom(...TEXT_CALLS)], (a, [call, meaning]) =>
          strict(
            call.replace('$', () => a.text),
            [a],
            meaning,
          ),
        ),
      },
      from([numberField, fc.constantFrom(...NUMBER_FORMATS)], (a, [pattern, meaning]) =>
        strict(`formatNumber(${a.text}, ${pattern})`, [a], (x) => meaning(write(x))),
      ),
      ...choices(boolean, text),
    ),
  };
}

const DEEP = deeper(deeper(deeper(LEAVES)));
const SHALLOW = deeper(LEAVES);
const into = (type, parts, held = (value) => value) =>
  fc.oneof(DEEP[parts], DEEP[parts], SHALLOW[parts]).map(({ text, run }) => ({
    type,
    text,
    expected(row) {
      try {
        const value = run(row);
        return value === null ? null : held(value);
      } catch (error) {
        if (error instanceof FailedRecord) return { code: error.code };
        throw error;
      }
    },
  }));
const wholeIn =
  (bits) =>
  ({ top, bottom }) =>
    top % bottom === 0n && BigInt.asIntN(bits, top / bottom) === top / bottom
      ? top / bottom
      : fail('invalid-number');

/** A formula, the type of the target that it fills, and what that must hold for a record. */
export const formula = fc.oneof(
  { weight: 5, arbitrary: into('decimal?', 'number', write) },
  into('int64?', 'number', wholeIn(64)),
  into('int32?', 'number', (value) => Number(wholeIn(32)(value))),
  into('boolean?', 'boolean'),
  { weight: 3, arbitrary: into('string?', 'text') },
);
