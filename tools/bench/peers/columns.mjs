// No peer reads tags, so each is given the conversions and checks of by-hand.mjs, a function for each field.
import { helpers } from '../workload/by-hand.mjs';
import { standard } from '../workload/standard.mjs';

const { MONTHS, STATUSES, fail, checkDate, digits, fromSlashes, toDashes, int32, text } = helpers;

const CONVERSIONS = [
  int32,
  text,
  (placed) => toDashes(checkDate(int32(placed))),
  (shipped) => (shipped ? MONTHS[(((checkDate(int32(shipped)) / 100) | 0) % 100) - 1] : 'JAN'),
  (due) => fromSlashes(text(due)),
  (status) => STATUSES[status] ?? fail(status),
  (quantity) => int32(digits(text(quantity), 0, quantity.length)),
  (weight) => (typeof weight === 'number' ? weight : fail(weight)),
  (express) => (express === 'Y' ? true : express === 'N' ? false : fail(express)),
  (country) => text(country ?? 'US'),
  (note) => (note == null ? null : text(note)),
  (warehouse) => String(int32(warehouse)),
];

const { LegacyOrder, Order } = standard.model.types;

export const COLUMNS = CONVERSIONS.map((convert, n) => ({
  from: Object.keys(LegacyOrder)[n],
  to: Object.keys(Order)[n],
  convert,
}));
