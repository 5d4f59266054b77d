import { asObject, isObject, type JsonObject } from '../documents/json';
import { fileStem, type Document } from '../documents/registry';
import { SCALAR } from '../shapes/kinds';

const DESCRIBING = ['properties', 'allOf', 'anyOf', 'oneOf', 'enum', '$ref', 'items'];

export interface Declared {
  readonly name: string;
  readonly schema: JsonObject;
  readonly isRoot: boolean;
}

/** The named schemas of the documents. A name that two of them use is qualified by its file's. */
export function declaredSchemas(
  documents: readonly Document[],
  names: TypeNames,
  rootName?: string,
): Declared[] {
  const found = documents.flatMap((document) => {
    const { root } = document;
    const groups = [root.$defs, root.definitions, asObject(root.components).schemas];
    const members = groups.flatMap((group) => Object.entries(asObject(group)));
    const title = typeof root.title === 'string' && root.title ? root.title : fileStem(document);
    const describesValue =
      DESCRIBING.some((key) => key in root) || (root.type === 'object' && members.length === 0);
    const isNamesake = rootName === undefined && members.some(([name]) => name === title);
    if (describesValue) members.unshift([rootName ?? (isNamesake ? `${title} document` : title), root]);
    return members.flatMap(([name, schema]) => (isObject(schema) ? { name, schema, document } : []));
  });
  const users = new Map<string, Set<Document>>();
  for (const { name, document } of found)
    users.set(name, (users.get(name) ?? new Set<Document>()).add(document));
  return found.map(({ name, schema, document }) => ({
    name: names.claim(
      users.get(name)!.size > 1 || SCALAR.test(name) ? `${fileStem(document)}.${name}` : name,
    ),
    schema,
    isRoot: schema === document.root,
  }));
}

/** Hands out names that are unique and can stand in a type expression. */
export class TypeNames {
  private readonly taken = new Set<string>();

  claim(wanted: string): string {
    const base = wanted.replace(/[<[]/g, '(').replace(/[>\]]/g, ')').replaceAll('?', '').trim() || 'Type';
    let name = base;
    for (let i = 2; this.taken.has(name) || SCALAR.test(name); i++) name = `${base}${i}`;
    this.taken.add(name);
    return name;
  }
}
