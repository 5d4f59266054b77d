// A family of three ways to hold a duration. Each decodes to whole seconds and encodes from them, so each
// converts to the other two.

const { readClock } = require('./runtime');

/** @typedef {import('@fieldcast/core').Representation<import('@fieldcast/core').Value>} Duration */

const LONGEST = 1_000_000 * 3600 - 1;

/** @type {import('@fieldcast/core').Helper} */
const READ_CLOCK = {
  name: 'readClock',
  run: readClock,
  returns: 'opaque',
  module: 'fieldcast-durations/runtime',
};

/** @param {string} what */
const expected = (what) => ({ code: 'invalid-duration', reason: `expected ${what}.` });

// A plain number does not say what it counts, so both sides need a tag.
const family = { family: 'duration', opposite: () => undefined };

/** @type {(unit: string, seconds: number) => Duration} */
const countOf = (unit, seconds) => ({
  ...family,
  decode(ir, count) {
    const inRange = ir.between(count, 0, Math.floor(LONGEST / seconds));
    ir.guard(inRange, expected('a duration from zero to under a million hours'));
    return ir.let('seconds', ir.multiply(count, seconds));
  },
  encode(ir, total) {
    ir.guard(ir.equal(ir.remainder(total, seconds), 0), expected(`a whole number of ${unit}`));
    return ir.convert(ir.divide(total, seconds), 'integer', 'int32', expected(`${unit} that fit an int32`));
  },
});

/** @type {Duration} */
const clock = {
  ...family,
  decode(ir, text) {
    const failure = expected('a duration such as 1:05:00');
    const { outputs } = ir.scan(
      text,
      [
        { kind: 'digits', name: 'hours', min: 1, max: 6 },
        { kind: 'literal', text: ':' },
        { kind: 'digits', name: 'minutes', min: 2, max: 2 },
        { kind: 'literal', text: ':' },
        { kind: 'digits', name: 'seconds', min: 2, max: 2 },
      ],
      { call: ir.call(READ_CLOCK, text), failure },
    );
    const [hours, minutes, seconds] = outputs;
    ir.guard(ir.and(ir.less(minutes, 60), ir.less(seconds, 60)), failure);
    return ir.let('total', ir.add(ir.multiply(hours, 3600), ir.multiply(minutes, 60), seconds));
  },
  encode(ir, total) {
    const hours = ir.convert(ir.divide(total, 3600), 'integer', 'string');
    const minutes = ir.remainder(ir.divide(total, 60), 60);
    return ir.concat(hours, ':', ir.padded(minutes, 2), ':', ir.padded(ir.remainder(total, 60), 2));
  },
};

// In camelCase, since call_duration_seconds could be anybody's plain name.
const FORMS = new Map([
  ['inSeconds', { kind: 'int32', representation: countOf('seconds', 1) }],
  ['inMinutes', { kind: 'int32', representation: countOf('minutes', 60) }],
  ['asClock', { kind: 'string', representation: clock }],
]);

/** @returns {import('@fieldcast/core').Rule} */
exports.durations = () => ({
  name: 'durations',
  apiVersion: 1,
  tags: Object.fromEntries([...FORMS.keys()].map((word) => [word, (rest) => rest.length === 0])),
  describe(field) {
    const [word, another] = field.tags.keys();
    if (word === undefined) return undefined;
    if (another) field.refuse(`It has both ${word} and ${another}. Remove one.`);
    const { kind, representation } = FORMS.get(word);
    if (field.type.kind !== kind) field.refuse(`${word} goes on a field of type ${kind}.`);
    return { representation };
  },
});
