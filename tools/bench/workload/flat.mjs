// Flat workloads of any width: the standard workload's twelve columns, over and over under new names.
import { helpers } from './by-hand.mjs';
import { orders } from './orders.mjs';
import { standard } from './standard.mjs';

const SOURCE = Object.entries(standard.model.types.LegacyOrder);
const TARGET = Object.entries(standard.model.types.Order);

// How by-hand.mjs converts each column. `$` is the source's value.
const BY_HAND = [
  'int32($)',
  'text($)',
  'toDashes(checkDate(int32($)))',
  "$ ? MONTHS[(((checkDate(int32($)) / 100) | 0) % 100) - 1] : 'JAN'",
  'fromSlashes(text($))',
  'STATUSES[$] ?? fail($)',
  'int32(digits(text($), 0, $.length))',
  "typeof $ === 'number' ? $ : fail($)",
  "$ === 'Y' ? true : $ === 'N' ? false : fail($)",
  "text($ ?? 'US')",
  '$ == null ? null : text($)',
  'String(int32($))',
];

/** Each `variant` has names of its own, and so a record shape and a mapper of its own. */
export function flat(width, variant = 0) {
  const fields = Array.from({ length: width }, (_, n) => {
    const column = n % SOURCE.length;
    const group = Math.floor(n / SOURCE.length);
    const renamed = ([name, type]) => [`v${variant}g${group}${name}`, type];
    return { column, group, source: renamed(SOURCE[column]), target: renamed(TARGET[column]) };
  });
  const typeOf = (side) => Object.fromEntries(fields.map((field) => field[side]));
  return {
    model: { enums: standard.model.enums, types: { Source: typeOf('source'), Target: typeOf('target') } },
    from: 'Source',
    to: 'Target',
    records: (count) => recordsOf(fields, count, variant + 1),
    get byHand() {
      return byHandOf(fields);
    },
  };
}

// Through an object literal: V8 turns a wide object that is built key by key into a slow dictionary.
function recordsOf(fields, count, seed) {
  const entries = fields.map(
    ({ source, group, column }) => `${source[0]}: groups[${group}].${SOURCE[column][0]}`,
  );
  const join = new Function('groups', `return { ${entries.join(', ')} };`);
  const supply = orders(Infinity, seed);
  const length = fields.at(-1).group + 1;
  return Array.from({ length: count }, () => join(Array.from({ length }, () => supply.next().value)));
}

// The text of by-hand.mjs as it would be for these fields: one object literal, and the same helpers.
function byHandOf(fields) {
  const entries = fields.map(
    ({ source, target, column }) => `${target[0]}: ${BY_HAND[column].replaceAll('$', `o.${source[0]}`)}`,
  );
  const body = `'use strict';
    const { ${Object.keys(helpers).join(', ')} } = helpers;
    function mapOne(o) {
      return { ${entries.join(',\n')} };
    }
    return function mapAll(source) {
      const target = new Array(source.length);
      for (let i = 0; i < source.length; i++) target[i] = mapOne(source[i]);
      return target;
    };`;
  return new Function('helpers', body)(helpers);
}
