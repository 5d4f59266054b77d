// AutoMapper: one mapping, made once, with a `mapFrom` for each member and no naming convention to apply.
import { classes } from '@automapper/classes';
import { createMap, createMapper, forMember, mapFrom } from '@automapper/core';
import { COLUMNS } from './columns.mjs';

class LegacyOrder {}
class Order {}

// A function for each member that names its property, as a person writes them: `o[name]` would be slower.
const reader = ({ from, convert }) => new Function('convert', `return (o) => convert(o.${from});`)(convert);

const mapper = createMapper({ strategyInitializer: classes() });
const members = COLUMNS.map((column) => forMember((order) => order[column.to], mapFrom(reader(column))));
createMap(mapper, LegacyOrder, Order, ...members);

export const mapOrders = (records) => mapper.mapArray(records, LegacyOrder, Order);
