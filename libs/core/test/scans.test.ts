import { createMapper, schema } from '@fieldcast/core';
import fc from 'fast-check';

/** Shows what a scan gives, as text. */
function scanner(pieces, backend) {
  const show = (ir, text) => {
    const { matched, outputs } = ir.scan(text, pieces);
    const parts = outputs.flatMap((output) => [' ', ir.convert(output, 'integer', 'string')]);
    return ir.select(matched, ir.concat('is', ...parts), 'no');
  };
  const rule = { name: 'scan', apiVersion: 1, tags: {}, describe: () => ({ finish: show }) };
  const type = schema('Text', { text: 'string' });
  const { map } = createMapper({ rules: [rule], backend }).compile(type, type);
  return (text) => map({ text }).text;
}

const GROUPED = { kind: 'decimal', name: 'units', mark: ',', separator: '.' };
const CENTS = { ...GROUPED, places: 2 };
const FRACTION = { kind: 'fraction', name: 'nanoseconds' };
const OFFSET = { kind: 'offset', name: 'offset' };

test.each([
  [GROUPED, '-1.234.567,50', 'is -123456750 2'],
  [GROUPED, '1234,5', 'is 12345 1'],
  [GROUPED, '0.500', 'no'],
  [GROUPED, '1234.567', 'no'],
  [GROUPED, '1.23', 'no'],
  [GROUPED, '1.000.000.000.000.000', 'no'],
  [CENTS, '-1.234,5', 'is -123450'],
  [CENTS, '7', 'is 700'],
  [CENTS, '-0,0', 'is 0'],
  [CENTS, '1,2300', 'is 123'],
  [CENTS, '1,231', 'no'],
  [CENTS, '9999999999999', 'is 999999999999900'],
  [CENTS, '10000000000000', 'no'],
  [FRACTION, '', 'is 0 0'],
  [FRACTION, '.25', 'is 250000000 2'],
  [FRACTION, '.', 'no'],
  [FRACTION, '.1234567891', 'no'],
  [OFFSET, '', 'is 0 0'],
  [OFFSET, 'Z', 'is 0 1'],
  [OFFSET, '-05:30', 'is -19800 2'],
  [OFFSET, '+0100', 'is 3600 2'],
  [OFFSET, '-00', 'is 0 2'],
  [OFFSET, '+18:01', 'no'],
  [OFFSET, '+01:', 'no'],
])('%j reads %j as %j', (piece, text, outputs) => {
  expect(scanner([piece], 'compiled')(text)).toBe(outputs);
  expect(scanner([piece], 'interpreted')(text)).toBe(outputs);
});

test.each([[[GROUPED]], [[CENTS]], [[FRACTION, OFFSET]]])(
  'printed scans mean what interpreted ones do: %j',
  (pieces) => {
    const [compiled, interpreted] = ['compiled', 'interpreted'].map((backend) => scanner(pieces, backend));
    const unit = fc.constantFrom(...'019.,:+-Z', '00', '12', '.345', '+01');
    const agrees = fc.property(
      fc.string({ unit, maxLength: 7 }),
      (text) => compiled(text) === interpreted(text),
    );
    fc.assert(agrees, { seed: 1, numRuns: 5000 });
  },
);
