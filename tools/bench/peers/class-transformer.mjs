// class-transformer: `@Expose` and `@Transform` on each property, applied as the compiler would apply them.
import { Expose, plainToInstance, Transform } from 'class-transformer';
import { COLUMNS } from './columns.mjs';

class Order {}

for (const { from, to, convert } of COLUMNS) {
  Expose(from === to ? {} : { name: from })(Order.prototype, to);
  Transform(({ value }) => convert(value))(Order.prototype, to);
}

export const mapOrders = (records) => plainToInstance(Order, records, { strategy: 'excludeAll' });
