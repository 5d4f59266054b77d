// Taxi trips: two timestamps to epoch milliseconds, floats of up to 17 digits, and money to cents.
import {
  copyTo,
  csvLines,
  epochMillis,
  modelOf,
  money,
  randomness,
  readCsv,
  scanCsv,
  sinkCsv,
} from './support.mjs';

const ZONE = 'America/New_York';
const TIMES = ['pickup', 'dropoff'];
const FLOATS = ['distance', 'longitude', 'latitude'];
const AMOUNTS = ['fare', 'tip', 'total'];

export const TRIP_FIELDS = [
  ['id', 'int32', 'id', 'int32'],
  ...TIMES.map((name) => [`${name}_date_yyyy_MM_dd_HH_mm_ss`, 'string', `${name}_date_epochMillis`, 'int64']),
  ['passengers', 'int32?', 'passengers', 'int32?'],
  ...FLOATS.map((name) => [name, 'float64', name, 'float64']),
  ['payment', 'string', 'payment', 'string'],
  ...AMOUNTS.map((name) => [name, 'decimal', `${name}_scale_2`, 'int64']),
];

export function* tripRecords(count) {
  const { below, pick, fraction, date } = randomness(2);
  // The peers each have their own way with the hours that the clocks skip and repeat, so no trip is near them.
  const isNearChange = (time) =>
    time.getUTCDay() === 0 && time.getUTCHours() < 4 && [2, 10].includes(time.getUTCMonth());
  for (let id = 1; id <= count;) {
    const start = date(2019, 5);
    const times = [start, new Date(start.getTime() + below(3600) * 1000)];
    if (times.some(isNearChange)) continue;
    const [fare, tip] = [250 + below(9000), below(1500)];
    const values = [
      id++,
      ...times.map((time) => time.toISOString().slice(0, 19).replace('T', ' ')),
      below(30) ? 1 + below(6) : null,
      (below(300) * 10 + 1 + below(9)) / 100,
      -74.2 + fraction() / 10,
      40.6 + fraction() / 4,
      pick(['card', 'card', 'cash', 'voucher']),
      ...[fare, tip, fare + tip + 50].map(money),
    ];
    yield Object.fromEntries(TRIP_FIELDS.map(([name], at) => [name, values[at]]));
  }
}

const byName = (id, time, passengers, float, payment, amount) => ({
  id,
  ...Object.fromEntries(TIMES.map((name) => [name, time])),
  passengers,
  ...Object.fromEntries(FLOATS.map((name) => [name, float])),
  payment,
  ...Object.fromEntries(AMOUNTS.map((name) => [name, amount])),
});

/** `{ target name: expression }`, from what to make of a time, an amount and any other column. */
const columnsOf = (time, amount, other) =>
  Object.fromEntries(
    TRIP_FIELDS.map(([, , target]) => {
      const [name] = target.split('_');
      return [target, (TIMES.includes(name) ? time : AMOUNTS.includes(name) ? amount : other)(name)];
    }),
  );

const job = (title, timeZone) => ({
  title,
  rows: 1_500_000,
  model: () => modelOf(TRIP_FIELDS),
  config: timeZone && { rules: { dates: { timeZone } } },
  lines: (count) => csvLines(tripRecords(count)),
  duckdb: () =>
    copyTo(
      'out.csv',
      columnsOf(
        (name) => `epoch_ms(${timeZone ? `timezone('${timeZone}', ${name})` : name})`,
        (name) => `(${name} * 100)::BIGINT`,
        String,
      ),
      readCsv('in.csv', byName('INTEGER', 'TIMESTAMP', 'INTEGER', 'DOUBLE', 'VARCHAR', 'DECIMAL(12,2)')),
    ),
  polars(pl) {
    const schema = byName(pl.Int32, pl.Utf8, pl.Int32, pl.Float64, pl.Utf8, pl.Float64);
    const time = (name) => {
      const local = pl.col(name).str.strptime(pl.Datetime('ms'), '%Y-%m-%d %H:%M:%S');
      return epochMillis(pl, timeZone ? local.dt.replaceTimeZone(timeZone) : local);
    };
    const cents = (name) => pl.col(name).mul(100).round(0).cast(pl.Int64);
    return sinkCsv(
      scanCsv(pl, 'in.csv', schema),
      columnsOf(time, cents, (name) => pl.col(name)),
      'out.csv',
    );
  },
});

export const trips = job('Trips');
export const tripsInZone = job('Trips, in a time zone', ZONE);
