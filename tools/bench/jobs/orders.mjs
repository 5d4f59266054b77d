// The standard orders, as CSV and as compact NDJSON.
import { readFileSync } from 'node:fs';
import { orders } from '../workload/orders.mjs';
import { csvLines, scanCsv, sinkCsv } from './support.mjs';

const inWorkload = (name) => readFileSync(new URL(`../workload/${name}`, import.meta.url), 'utf8');
const query = (file, input, output) =>
  inWorkload(file).replace("'INPUT'", `'${input}'`).replace("'OUTPUT'", `'${output}'`);
const pair = { model: () => JSON.parse(inWorkload('model.json')), from: 'LegacyOrder', to: 'Order' };
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

export const ordersCsv = {
  ...pair,
  title: 'Standard orders',
  rows: 3_000_000,
  lines: (count) => csvLines(orders(count)),
  duckdb: () => query('duckdb.sql', 'in.csv', 'out.csv'),
  polars(pl) {
    const { Int32, Float64, Utf8 } = pl;
    const schema = {
      orderId: Int32,
      customer: Utf8,
      placed: Utf8,
      shipped: Utf8,
      due: Utf8,
      status: Int32,
      quantity: Int32,
      weight: Float64,
      express: Utf8,
      country: Utf8,
      note: Utf8,
      warehouse: Int32,
    };
    const { col } = pl;
    const shipped = pl
      .when(col('shipped').eq(pl.lit('0')))
      .then(pl.lit(null))
      .otherwise(col('shipped'));
    const due = col('due').str.strptime(pl.Date, '%d/%m/%Y').dt;
    const whole = (number) => pl.lit(number).cast(Int32);
    const lookUp = (value, keys, words) => value.replaceStrict(keys, words, undefined, Utf8);
    const columns = {
      orderId: col('orderId'),
      customer: col('customer'),
      placed_date_yyyy_MM_dd: col('placed').str.strptime(pl.Date, '%Y%m%d'),
      shipped_date_MonthNameALLCAPS_notNullable_default_JAN: lookUp(
        shipped.str.strptime(pl.Date, '%Y%m%d').dt.month().fillNull(1),
        MONTHS.map((_, at) => at + 1),
        MONTHS,
      ),
      due_date_yyyy_MM_dd: due
        .year()
        .mul(whole(10_000))
        .add(due.month().cast(Int32).mul(whole(100)))
        .add(due.day().cast(Int32)),
      status_enum_OrderStatus: lookUp(col('status'), [0, 1, 2, 3, 4], pair.model().enums.OrderStatus),
      quantity: col('quantity'),
      weight: col('weight'),
      express: col('express').eq(pl.lit('Y')),
      country_notNullable_default_US: col('country').fillNull(pl.lit('US')),
      note_nullable: col('note'),
      warehouse: col('warehouse'),
    };
    return sinkCsv(scanCsv(pl, 'in.csv', schema), columns, 'out.csv');
  },
};

export const ordersNdjson = {
  ...pair,
  title: 'Standard orders, NDJSON to NDJSON',
  rows: 600_000,
  input: 'in.ndjson',
  output: 'out.ndjson',
  *lines(count) {
    for (const order of orders(count)) yield `${JSON.stringify(order)}\n`;
  },
  duckdb: () => query('duckdb-ndjson.sql', 'in.ndjson', 'out.ndjson'),
};
