import { type FieldType, SCALAR_KINDS, type ScalarKind } from './types';

/** Parses `int32?`, `Line[]` or `Record<Date?>[]`; `resolve` gives declared names their type, or throws. */
export function parseType(expression: string, resolve: (name: string) => FieldType): FieldType {
  const text = expression.trim();
  if (text.endsWith('?')) return Object.freeze({ ...parseType(text.slice(0, -1), resolve), nullable: true });
  const holding = (kind: 'list' | 'dictionary', item: string): FieldType =>
    Object.freeze({ kind, item: parseType(item, resolve), nullable: false });
  if (text.endsWith('[]')) return holding('list', text.slice(0, -2));
  if (text.startsWith('Record<') && text.endsWith('>')) return holding('dictionary', text.slice(7, -1));
  const kind = SCALAR_KINDS.find((scalar) => scalar === text);
  return Object.freeze(kind ? { kind, nullable: false } : resolve(text));
}

export function formatType(type: FieldType): string {
  return nameOf(type) + (type.nullable && type.kind !== 'json' ? '?' : '');
}

function nameOf(type: FieldType): string {
  switch (type.kind) {
    case 'enum':
      return type.enum.name;
    case 'record':
      return type.schema.name;
    case 'list':
      return `${formatType(type.item)}[]`;
    case 'dictionary':
      return `Record<${formatType(type.item)}>`;
    case 'json':
      return type.foreign ? 'unknown' : 'json';
    default:
      return type.kind;
  }
}

/** What a list or dictionary holds, through any depth; any other type itself. */
export function elementOf(type: FieldType): FieldType {
  return 'item' in type ? elementOf(type.item) : type;
}

/** How values of a type are held, if they are not nested: an enum is the text of a member's name. */
export function scalarKindOf({ kind }: FieldType): ScalarKind | undefined {
  return kind === 'enum' ? 'string' : SCALAR_KINDS.find((scalar) => scalar === kind);
}
