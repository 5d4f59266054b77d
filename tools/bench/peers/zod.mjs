// zod: the schema checks the types and one transform converts. `strict` throws if zod cannot compile it.
import { z } from 'zod';
import { helpers } from '../workload/by-hand.mjs';

const { MONTHS, STATUSES, fail, checkDate, digits, fromSlashes, toDashes, int32 } = helpers;

const Order = z
  .object({
    orderId: z.int32(),
    customer: z.string(),
    placed_date_yyyy_MM_dd: z.int32(),
    shipped_date_yyyy_MM_dd_nullable: z.int32().nullable(),
    due_date_dd_slash_MM_slash_yyyy: z.string(),
    status_enum_OrderStatus: z.int32(),
    quantity: z.string(),
    weight: z.number(),
    express: z.string(),
    country_nullable: z.string().nullable(),
    note_nullable: z.string().nullable(),
    warehouse: z.int32(),
  })
  .transform((o) => ({
    orderId: o.orderId,
    customer: o.customer,
    placed_date_yyyy_MM_dd: toDashes(checkDate(o.placed_date_yyyy_MM_dd)),
    shipped_date_MonthNameALLCAPS_notNullable_default_JAN: o.shipped_date_yyyy_MM_dd_nullable
      ? MONTHS[(((checkDate(o.shipped_date_yyyy_MM_dd_nullable) / 100) | 0) % 100) - 1]
      : 'JAN',
    due_date_yyyy_MM_dd: fromSlashes(o.due_date_dd_slash_MM_slash_yyyy),
    status_enum_OrderStatus: STATUSES[o.status_enum_OrderStatus] ?? fail(o.status_enum_OrderStatus),
    quantity: int32(digits(o.quantity, 0, o.quantity.length)),
    weight: o.weight,
    express: o.express === 'Y' ? true : o.express === 'N' ? false : fail(o.express),
    country_notNullable_default_US: o.country_nullable ?? 'US',
    note_nullable: o.note_nullable,
    warehouse: String(o.warehouse),
  }));

const Orders = z.compile(z.array(Order), { strict: true });

export const mapOrders = (records) => Orders.parse(records);
