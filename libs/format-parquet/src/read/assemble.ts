import type { Cell, ObjectCell } from '@fieldcast/io/format';
import type { LeafReader } from './leaf-reader';
import type { Leaf, Shape } from './shapes';

export type NextCell = () => Cell;

/** Builds each row's cell of one shape from its leaves. The first leaf tells the structure, which all share. */
export function assembler(shape: Shape, readerOf: (leaf: Leaf) => LeafReader): NextCell {
  const build = (inner: Shape) => assembler(inner, readerOf);
  const readers = shape.leaves.map(readerOf);
  const first = readers[0] as LeafReader;
  const skipAll = <Empty>(empty: Empty): Empty => {
    for (const reader of readers) reader.skip();
    return empty;
  };
  switch (shape.kind) {
    case 'value':
      return () => first.value();
    case 'nullable': {
      const { definition } = shape;
      const inner = build(shape.inner);
      return () => (first.definition() < definition ? skipAll(null) : inner());
    }
    case 'struct': {
      const keys = shape.members.map(({ name }) => name);
      const members = shape.members.map((member) => build(member.shape));
      return () => ({ kind: 'object', keys, values: members.map((next) => next()) });
    }
    case 'list': {
      const { definition, repetition } = shape;
      const item = build(shape.item);
      return () => {
        if (first.definition() < definition) return skipAll([]);
        const items = [item()];
        while (first.repetition() === repetition) items.push(item());
        return items;
      };
    }
    case 'map': {
      const entries = build(shape.entries);
      return () => mapCell(entries() as readonly ObjectCell[]);
    }
    case 'unsupported': {
      const inner = build(shape.stored);
      return () => (inner(), { kind: 'error', text: '', reason: shape.reason });
    }
  }
}

function mapCell(entries: readonly ObjectCell[]): Cell {
  const keys: string[] = [];
  for (const { values } of entries) {
    const [key = null] = values;
    if (typeof key === 'object')
      return key ?? { kind: 'error', text: 'null', reason: 'a key of the map is null.' };
    keys.push(String(key));
  }
  return { kind: 'object', keys, values: entries.map(({ values }) => values[1] ?? null) };
}
