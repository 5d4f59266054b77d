// The trips of the file jobs, in memory. No timestamp repeats.
import { modelOf } from '../jobs/support.mjs';
import { TRIP_FIELDS, tripRecords } from '../jobs/trips.mjs';
import { helpers } from './by-hand.mjs';

const { fail, checkDate, digits, int32, text } = helpers;
const float = (value) => (typeof value === 'number' ? value : fail(value));

function epochMillis(time) {
  const isSeparated =
    time.length === 19 &&
    time.charCodeAt(4) === 45 &&
    time.charCodeAt(7) === 45 &&
    time.charCodeAt(10) === 32 &&
    time.charCodeAt(13) === 58 &&
    time.charCodeAt(16) === 58;
  if (!isSeparated) fail(time);
  const year = digits(time, 0, 4);
  const month = digits(time, 5, 7);
  const day = digits(time, 8, 10);
  const hour = digits(time, 11, 13);
  const minute = digits(time, 14, 16);
  const second = digits(time, 17, 19);
  checkDate(year * 10000 + month * 100 + day);
  if (hour > 23 || minute > 59 || second > 59) fail(time);
  // With years that start in March, the leap day comes last.
  const years = month < 3 ? year - 1 : year;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  const days = years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 719_469;
  return BigInt((days * 86_400 + hour * 3600 + minute * 60 + second) * 1000);
}

function cents(amount) {
  const point = amount.length - 3;
  if (amount.charCodeAt(point) !== 46) fail(amount);
  return BigInt(digits(amount, 0, point) * 100 + digits(amount, point + 1, point + 3));
}

const mapTrip = (trip) => ({
  id: int32(trip.id),
  pickup_date_epochMillis: epochMillis(text(trip.pickup_date_yyyy_MM_dd_HH_mm_ss)),
  dropoff_date_epochMillis: epochMillis(text(trip.dropoff_date_yyyy_MM_dd_HH_mm_ss)),
  passengers: trip.passengers == null ? null : int32(trip.passengers),
  distance: float(trip.distance),
  longitude: float(trip.longitude),
  latitude: float(trip.latitude),
  payment: text(trip.payment),
  fare_scale_2: cents(text(trip.fare)),
  tip_scale_2: cents(text(trip.tip)),
  total_scale_2: cents(text(trip.total)),
});

export const trips = {
  model: modelOf(TRIP_FIELDS),
  from: 'Source',
  to: 'Target',
  // Through JSON, so that the strings are flat, as those from a parser are.
  records: (count) => JSON.parse(JSON.stringify([...tripRecords(count)])),
  byHand(source) {
    const target = new Array(source.length);
    for (let i = 0; i < source.length; i++) target[i] = mapTrip(source[i]);
    return target;
  },
};
