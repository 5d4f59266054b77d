// Deepkit: one generated deserializer for the whole array, with a template that calls each field's conversion.
// The type is given as the object that Deepkit's type compiler would make of an interface.
import { getSerializeFunction, NamingStrategy, ReflectionKind, Serializer } from '@deepkit/type';
import { COLUMNS } from './columns.mjs';

const Order = { kind: ReflectionKind.objectLiteral, types: [] };
const { deserializeRegistry } = new Serializer('orders');

for (const { from, to, convert } of COLUMNS) {
  const type = { kind: ReflectionKind.any };
  // Deepkit gives a null to no property's template, and leaves an optional property undefined.
  const optional = from.endsWith('_nullable') || undefined;
  Order.types.push({ kind: ReflectionKind.propertySignature, name: to, parent: Order, type, optional });
  deserializeRegistry.addDecorator(
    (other) => other === type,
    (_, state) => state.addSetter(`${state.setVariable('convert', convert)}(${state.accessor})`),
  );
  if (!optional) continue;
  deserializeRegistry.append(ReflectionKind.objectLiteral, (_, state) => {
    state.addCode(`${state.setter}.${to} ??= ${JSON.stringify(convert(null))};`);
  });
}

class LegacyNames extends NamingStrategy {
  getPropertyName({ name }) {
    return COLUMNS.find(({ to }) => to === name).from;
  }
}

export const mapOrders = getSerializeFunction(
  { kind: ReflectionKind.array, type: Order },
  deserializeRegistry,
  new LegacyNames('legacy'),
);
