// Seeded LegacyOrder records for the standard workload.
// As a command: node orders.mjs COUNT csv|ndjson > file
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';

const CUSTOMERS = [
  'Northwind Traders',
  'Acme, Inc.',
  'Müller GmbH',
  'Fabrikam',
  '東京商事',
  'Contoso Ltd',
  'Globex',
];
const COUNTRIES = ['DE', 'FR', 'JP', 'BR', 'GB', null];
const NOTES = [null, null, null, null, null, 'leave at the door', 'marked "fragile"', 'call first'];
const DAY = 86_400_000;
// Year, month and day of the forty years from 1990.
const DAYS = Array.from({ length: 14_600 }, (_, n) =>
  new Date((n + 7_305) * DAY).toISOString().slice(0, 10).split('-'),
);

export function* orders(count, seed = 1) {
  let state = seed;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  const pick = (list) => list[below(list.length)];
  const day = () => pick(DAYS);
  for (let i = 0; i < count; i++) {
    yield {
      orderId: i + 1,
      customer: `${pick(CUSTOMERS)} ${below(10_000)}`,
      placed_date_yyyy_MM_dd: Number(day().join('')),
      shipped_date_yyyy_MM_dd_nullable: below(10) ? Number(day().join('')) : pick([0, null]),
      due_date_dd_slash_MM_slash_yyyy: day().toReversed().join('/'),
      status_enum_OrderStatus: below(5),
      quantity: String(below(500)),
      weight: (below(10_000) * 10 + below(9) + 1) / 100,
      express: pick(['Y', 'N']),
      country_nullable: pick(COUNTRIES),
      note_nullable: pick(NOTES),
      warehouse: below(900) + 100,
    };
  }
}

const cell = (value) => (/[",\n]/.test(value ?? '') ? `"${value.replaceAll('"', '""')}"` : (value ?? ''));
export const csvLine = (values) => values.map(cell).join(',');

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  const [count, format] = process.argv.slice(2);
  const csv = format === 'csv';
  let text = csv ? `${Object.keys(orders(1).next().value).join(',')}\n` : '';
  for (const order of orders(Number(count))) {
    text += `${csv ? csvLine(Object.values(order)) : JSON.stringify(order)}\n`;
    if (text.length < 1 << 20) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
}
