// A shop's export, as Java code with doubles would write it. It drops test orders, and sorts by customer.
import { clockIn, DAY, two } from './chance.mjs';

const STATUS = { N: 'NEW', P: 'PAID', S: 'SHIPPED', D: 'SHIPPED', X: 'CANCELLED' };
const REGION = { DE: 'EMEA', FR: 'EMEA', GB: 'EMEA', US: 'AMER', BR: 'AMER', JP: 'APAC', AU: 'APAC' };

export default {
  name: 'Orders: doubles, another zone, dropped and reordered records',
  key: 'ORDNO',
  noise: ['BATCH_ID', 'LOADED_AT', 'CHECKSUM'],
  sortBy: 'CUSTNM',
  record: (random, at) => ({
    id: 100_000 + at,
    first: random.first(),
    last: random.last(),
    email: `${random.letters(6)}@${random.pick(['Example.com', 'mail.test', 'shop.example', 'POST.example'])}`,
    country: random.pick(Object.keys(REGION)),
    zip: random.int(501, 99_950),
    status: random.pick(Object.keys(STATUS)),
    placed: random.instant(2023, 2024).toISOString(),
    shipped: random.orEmpty(0.3, random.instant(2025, 2025).toISOString().slice(0, 10)),
    qty: random.int(1, 240),
    price: (random.int(5, 90_000) / 100).toFixed(2),
    discount: random.pick([0, 0, 5, 10, 12.5, 20]),
    grams: random.int(10, 80_000),
    sku: `${random.letters(3)}-${random.digits(4)}-${random.pick('SML')}`,
    note: random.orEmpty(
      0.5,
      `${random.pick(['Ring', 'Leave with', 'Call'])} ${random.first()}, ${random.letters(random.int(1, 14))}`,
    ),
    gift: random.pick(['true', 'false', 'false']),
    channel: random.pick(['web', 'web', 'web', 'phone', 'shop', 'test']),
  }),
  convert(order, random) {
    if (order.channel === 'test') return undefined;
    const local = clockIn('America/New_York', new Date(order.placed));
    const due = new Date(Date.parse(order.placed) + 30 * DAY);
    const net = order.qty * Number(order.price);
    return {
      ORDNO: `SO${String(order.id).padStart(9, '0')}`,
      CUSTNM: `${order.last.toUpperCase()}, ${order.first}`,
      INITS: order.first[0] + order.last[0],
      MAILDOM: order.email.substring(order.email.indexOf('@') + 1).toLowerCase(),
      CTRY: order.country,
      RGN: REGION[order.country],
      POSTCD: String(order.zip).padStart(5, '0'),
      STAT: STATUS[order.status],
      ORDDT: `${two(local.getUTCMonth() + 1)}/${two(local.getUTCDate())}/${local.getUTCFullYear()} ${two(local.getUTCHours())}:${two(local.getUTCMinutes())}`,
      ORDYR: order.placed.slice(0, 4),
      DUEDT: due.toISOString().slice(0, 10).replaceAll('-', ''),
      SHPDT: order.shipped === '' ? '99991231' : order.shipped.replaceAll('-', ''),
      UNITS: order.qty,
      SIZECL: order.qty >= 100 ? 'BULK' : order.qty >= 12 ? 'CASE' : 'UNIT',
      PRCCT: Math.trunc(Number(order.price) * 100),
      NETAMT: net.toFixed(2),
      VATAMT: (Math.round(net * 0.19 * 100) / 100).toFixed(2),
      PAYAMT: (net * (1 - order.discount / 100)).toFixed(2),
      WGTKG: (Math.floor(order.grams / 100) / 10).toFixed(1),
      FAMILY: order.sku.split('-')[0],
      ITEMNO: Number(order.sku.split('-')[1]),
      REMARK: order.note === '' ? 'NONE' : order.note.substring(0, 20),
      GIFTFL: order.gift === 'true' ? 'Y' : 'N',
      SRCSYS: 'WEBSHOP',
      CHNL: order.channel.toUpperCase().padEnd(8),
      FREESHP: order.country === 'DE' && order.grams < 20_000 ? 1 : 0,
      EPOCH: Date.parse(order.placed) / 1000,
      BATCH_ID: random.hex(12),
      LOADED_AT: random.instant(2025, 2025).toISOString(),
      CHECKSUM: random.int(0, 96),
    };
  },
};
