import type { FieldDefinition, ModelFile } from '@fieldcast/core';
import type { Member, Shape } from './shapes';

type Typed = Extract<FieldDefinition, object>;

/** The file's schema as types. Their names are plain, since the file says what each column holds. */
export function modelOf(columns: readonly Member[], typeName: string): ModelFile {
  const types = new Map<string, Record<string, FieldDefinition>>();

  function declare(wanted: string, members: readonly Member[]): string {
    let name = wanted;
    for (let count = 2; types.has(name); count++) name = `${wanted}${count}`;
    // The outer type comes first.
    types.set(name, {});
    const fields = members.map(({ name: key, shape }): [string, FieldDefinition] => {
      const field = fieldOf(shape, `${name}.${key.replace(/[^\p{L}\p{N}]/gu, '_')}`);
      return [key, 'type' in field && !field.tags ? field.type : field];
    });
    types.set(name, Object.fromEntries(fields));
    return name;
  }

  function fieldOf(shape: Shape, name: string): Typed {
    const around = (inner: Shape, wrap: (type: string) => string): Typed => {
      const field = fieldOf(inner, name);
      return 'type' in field ? { ...field, type: wrap(field.type) } : field;
    };
    switch (shape.kind) {
      case 'value':
        return { type: shape.leaf.valueType.type, tags: shape.leaf.valueType.tags };
      case 'nullable':
        return around(shape.inner, (type) => (type === 'json' ? type : `${type}?`));
      case 'list':
        return around(shape.item, (type) => `${type}[]`);
      case 'map':
        return around(shape.value, (type) => `Record<${type}>`);
      case 'struct':
        return { type: declare(name, shape.members) };
      case 'unsupported':
        return { unsupported: shape.reason };
    }
  }

  declare(typeName, columns);
  return { types: Object.fromEntries(types), plain: [...types.keys()] };
}
