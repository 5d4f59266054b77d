import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { parquetSchema } from 'hyparquet/src/metadata.js';
import { FileFault } from '../file-fault';
import { type ValueType, valueTypeOf } from './value-types';

/** A stored column. Its two levels say how deep each value's nulls and lists reach. */
export interface Leaf {
  /** Its position in each row group. */
  readonly index: number;
  readonly path: readonly string[];
  readonly element: SchemaElement;
  readonly valueType: ValueType;
  readonly definition: number;
  readonly repetition: number;
}

export interface Member {
  readonly name: string;
  readonly shape: Shape;
}

/** A part of a row. A nullable one is there, and a list has items, where its leaves reach the level `definition`. */
export type Shape = { readonly leaves: readonly Leaf[] } & (
  | { readonly kind: 'value'; readonly leaf: Leaf }
  | { readonly kind: 'nullable'; readonly inner: Shape; readonly definition: number }
  | { readonly kind: 'struct'; readonly members: readonly Member[] }
  | { readonly kind: 'list'; readonly item: Shape; readonly definition: number; readonly repetition: number }
  | { readonly kind: 'map'; readonly entries: Shape; readonly value: Shape }
  | { readonly kind: 'unsupported'; readonly reason: string; readonly stored: Shape }
);

interface Levels {
  readonly definition: number;
  readonly repetition: number;
}

/** The columns at the top of a file's schema. */
export function columnsOf(metadata: FileMetaData): Member[] {
  if (metadata.schema.slice(1).some(({ name }) => name === undefined))
    throw new FileFault('a column has no name');
  const marksText = metadata.schema.some(({ converted_type }) => converted_type === 'UTF8');
  const hasBareText = !marksText && /^(impala|parquet-mr)/.test(metadata.created_by ?? '');
  let index = 0;

  const membersOf = ({ children }: SchemaTree, levels: Levels): Member[] =>
    children.map((child) => ({ name: child.element.name, shape: shapeOf(child, levels) }));

  function shapeOf(node: SchemaTree, outer: Levels): Shape {
    const { repetition_type } = node.element;
    if (repetition_type === 'REPEATED') return listOf(outer, (levels) => contentOf(node, levels));
    if (repetition_type !== 'OPTIONAL') return contentOf(node, outer);
    const definition = outer.definition + 1;
    const inner = contentOf(node, { ...outer, definition });
    return { kind: 'nullable', inner, definition, leaves: inner.leaves };
  }

  function contentOf(node: SchemaTree, levels: Levels): Shape {
    const { element, children, path } = node;
    const [repeated] = children;
    if (!repeated) {
      if (!element.type) throw new FileFault(`the group ${path.join('.')} has no columns`);
      const leaf = { index: index++, path, element, valueType: valueTypeOf(element, hasBareText), ...levels };
      return { kind: 'value', leaf, leaves: [leaf] };
    }
    const annotation = element.logical_type?.type ?? element.converted_type;
    const isCollection = children.length === 1 && repeated.element.repetition_type === 'REPEATED';
    if (isCollection && annotation === 'LIST') {
      const item = wrappedItem(element.name, repeated);
      return listOf(levels, (inner) => (item ? shapeOf(item, inner) : contentOf(repeated, inner)));
    }
    if (isCollection && annotation?.startsWith('MAP')) return mapOf(shapeOf(repeated, levels));
    const members = membersOf(node, levels);
    const leaves = members.flatMap(({ shape }) => shape.leaves);
    const stored: Shape = { kind: 'struct', members, leaves };
    return annotation === 'VARIANT'
      ? {
          kind: 'unsupported',
          reason: 'a VARIANT column is not read. Cast it to JSON first.',
          stored,
          leaves,
        }
      : stored;
  }

  return membersOf(parquetSchema(metadata), { definition: 0, repetition: 0 });
}

function listOf(outer: Levels, itemOf: (levels: Levels) => Shape): Shape {
  const levels = { definition: outer.definition + 1, repetition: outer.repetition + 1 };
  const item = itemOf(levels);
  return { kind: 'list', item, ...levels, leaves: item.leaves };
}

/** A list's repeated group wraps its item, except in the older forms where it is the item. */
function wrappedItem(list: string, { element, children }: SchemaTree): SchemaTree | undefined {
  const [only, other] = children;
  const isItem = other || element.name === 'array' || element.name === `${list}_tuple`;
  return isItem || only?.element.repetition_type === 'REPEATED' ? undefined : only;
}

/** A map whose keys are neither text nor integers stays a list of keys and values. */
function mapOf(entries: Shape): Shape {
  const [key, value] = entries.kind === 'list' && entries.item.kind === 'struct' ? entries.item.members : [];
  const keyShape = key?.shape.kind === 'nullable' ? key.shape.inner : key?.shape;
  const keyType = keyShape?.kind === 'value' ? keyShape.leaf.valueType : undefined;
  const hasTextKeys = keyType && !keyType.tags && ['string', 'int32', 'int64'].includes(keyType.type);
  return value && hasTextKeys
    ? { kind: 'map', entries, value: value.shape, leaves: entries.leaves }
    : entries;
}
