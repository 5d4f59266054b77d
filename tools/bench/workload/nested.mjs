// The nested workload: an invoice with a buyer, an address that may be null, labels and one to five lines.
import { helpers } from './by-hand.mjs';
import { orders } from './orders.mjs';
import { standard } from './standard.mjs';

const { STATUSES, fail, checkDate, digits, fromSlashes, toDashes, int32, text } = helpers;

const types = {
  LegacyInvoice: {
    invoiceId: 'int32',
    issued_date_yyyy_MM_dd: 'int32',
    buyer: 'LegacyBuyer',
    labels: 'string[]',
    lines: 'LegacyLine[]',
  },
  LegacyBuyer: { name: 'string', trusted: 'string', address: 'LegacyAddress?' },
  LegacyAddress: { zip: 'int32', country: 'string' },
  LegacyLine: {
    quantity: 'string',
    weight: 'float64',
    due_date_dd_slash_MM_slash_yyyy: 'string',
    status_enum_OrderStatus: 'int32',
  },
  Invoice: {
    invoiceId: 'int32',
    issued_date_yyyy_MM_dd: 'string',
    buyer: 'Buyer',
    labels: 'string[]',
    lines: 'Line[]',
  },
  Buyer: { name: 'string', trusted: 'boolean', address: 'Address?' },
  Address: { zip: 'string', country: 'string' },
  Line: { quantity: 'int32', weight: 'float64', due_date_yyyy_MM_dd: 'int32', status: 'OrderStatus' },
};

function invoices(count) {
  const supply = orders(Infinity, 2);
  const line = () => {
    const { quantity, weight, due_date_dd_slash_MM_slash_yyyy, status_enum_OrderStatus } =
      supply.next().value;
    return { quantity, weight, due_date_dd_slash_MM_slash_yyyy, status_enum_OrderStatus };
  };
  return Array.from(orders(count), (order) => ({
    invoiceId: order.orderId,
    issued_date_yyyy_MM_dd: order.placed_date_yyyy_MM_dd,
    buyer: {
      name: order.customer,
      trusted: order.express,
      address: order.country_nullable && { zip: order.warehouse, country: order.country_nullable },
    },
    labels: order.note_nullable?.split(' ') ?? [],
    lines: Array.from({ length: order.status_enum_OrderStatus + 1 }, line),
  }));
}

const object = (value) => (typeof value === 'object' && value !== null ? value : fail(value));
const list = (value) => (Array.isArray(value) ? value : fail(value));

const mapAddress = (o) => ({ zip: String(int32(o.zip)), country: text(o.country) });

const mapBuyer = (o) => ({
  name: text(o.name),
  trusted: o.trusted === 'Y' ? true : o.trusted === 'N' ? false : fail(o.trusted),
  address: o.address == null ? null : mapAddress(object(o.address)),
});

const mapLine = (o) => ({
  quantity: int32(digits(text(o.quantity), 0, o.quantity.length)),
  weight: typeof o.weight === 'number' ? o.weight : fail(o.weight),
  due_date_yyyy_MM_dd: fromSlashes(text(o.due_date_dd_slash_MM_slash_yyyy)),
  status: STATUSES[o.status_enum_OrderStatus] ?? fail(o.status_enum_OrderStatus),
});

const mapInvoice = (o) => ({
  invoiceId: int32(o.invoiceId),
  issued_date_yyyy_MM_dd: toDashes(checkDate(int32(o.issued_date_yyyy_MM_dd))),
  buyer: mapBuyer(object(o.buyer)),
  labels: mapLabels(list(o.labels)),
  lines: mapLines(list(o.lines)),
});

// A loop for each list, since one loop with a callback would be slower.
function mapLabels(source) {
  const target = new Array(source.length);
  for (let i = 0; i < source.length; i++) target[i] = text(source[i]);
  return target;
}

function mapLines(source) {
  const target = new Array(source.length);
  for (let i = 0; i < source.length; i++) target[i] = mapLine(object(source[i]));
  return target;
}

function mapInvoices(source) {
  const target = new Array(source.length);
  for (let i = 0; i < source.length; i++) target[i] = mapInvoice(source[i]);
  return target;
}

export const nested = {
  model: { enums: standard.model.enums, types },
  from: 'LegacyInvoice',
  to: 'Invoice',
  records: invoices,
  byHand: mapInvoices,
};
