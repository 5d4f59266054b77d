import { MappingError, schema } from '@fieldcast/core';
import { withoutStacks } from '@fieldcast/core/runtime';
import { BACKENDS, compilerWith, thrownBy } from './support';

describe.each(BACKENDS)('%s', (_, options) => {
  const fields = { lines: 'Line[]' };
  const { map } = compilerWith(options)(fields, fields, { types: [schema('Line', { price: 'decimal' })] });

  test.each([
    [Promise.resolve({}), 'Cannot convert a Promise: expected an object. Await it first.'],
    [{ lines: new Set() }, 'Cannot convert a Set in field lines:'],
    [{ lines: [{ price: new (class Amount {})() }] }, 'Cannot convert an Amount in field lines[0].price:'],
    [{ lines: [{ price: Buffer.from('1') }] }, 'pass it through as the type "unknown"'],
    [{ lines: Object.create(null) }, 'Cannot convert an object'],
    [{ lines: [{ price: '$5' }] }, 'it has a currency sign'],
  ])('an error says what it found (%#)', (record, text) =>
    expect(thrownBy(() => map(record)).message).toContain(text),
  );

  test('an error without a stack is otherwise the same', () => {
    const record = { lines: [{ price: 'x' }] };
    const [light, full] = [thrownBy(() => withoutStacks(map)(record)), thrownBy(() => map(record))];
    expect(light).toBeInstanceOf(MappingError);
    expect({ ...light }).toEqual({ ...full, message: full.message });
    expect([light.stack, typeof full.stack]).toEqual([undefined, 'string']);
  });
});
