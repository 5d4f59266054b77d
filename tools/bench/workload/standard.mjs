// The standard workload: LegacyOrder -> Order, 12 fields. Every workload has this shape.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { mapOrders } from './by-hand.mjs';
import { orders } from './orders.mjs';

export const MODEL_PATH = fileURLToPath(new URL('model.json', import.meta.url));

export const standard = {
  model: JSON.parse(readFileSync(MODEL_PATH, 'utf8')),
  from: 'LegacyOrder',
  to: 'Order',
  records: (count) => [...orders(count)],
  byHand: mapOrders,
};
