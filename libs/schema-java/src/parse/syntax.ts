import { parser } from '@lezer/java';
import { outline, separateClosingBrackets } from './outline';

/** A syntax node. Punctuation is left out of `children`. */
export interface Node {
  readonly kind: string;
  readonly text: string;
  readonly line: number;
  /** The source between the node before and this one, where blanked annotations stand. */
  readonly gap: string;
  readonly children: readonly Node[];
}

// By the node type's number: this is asked for every token.
const IS_PUNCTUATION = parser.nodeSet.types.map(({ name }) => /^[{}()[\].,;]$/.test(name));
const NO_CHILDREN: Node[] = [];

export function parseSyntax(text: string): { root: Node; errorLine?: number } {
  const source = separateClosingBrackets(text);
  const cursor = parser.parse(outline(source)).cursor();
  let errorLine: number | undefined;
  let line = 1;
  let lineEnd = source.indexOf('\n');

  function read(previousEnd: number): Node {
    const { name: kind, from, to } = cursor;
    for (; lineEnd !== -1 && lineEnd < from; line++) lineEnd = source.indexOf('\n', lineEnd + 1);
    if (cursor.type.isError) errorLine ??= line;
    const gap = kind === 'Dimension' ? source.slice(previousEnd, from) : '';
    const node = { kind, text: source.slice(from, to), line, gap, children: NO_CHILDREN };
    if (cursor.firstChild()) {
      node.children = [];
      let end = from;
      do {
        if (!IS_PUNCTUATION[cursor.type.id]) node.children.push(read(end));
        end = cursor.to;
      } while (cursor.nextSibling());
      cursor.parent();
    }
    return node;
  }

  return { root: read(0), errorLine };
}

export const child = (node: Node | undefined, kind: string) =>
  node?.children.find((each) => each.kind === kind);

export const childrenOf = (node: Node | undefined, kind: string) =>
  node?.children.filter((each) => each.kind === kind) ?? [];

/** The dotted name that a node spells, without any spaces, comments or annotations inside it. */
export function dottedName(node: Node): string {
  if (node.children.length === 0) return node.text;
  return node.children
    .filter((part) => /Identifier$|TypeName$|^GenericType$/.test(part.kind))
    .map(dottedName)
    .join('.');
}
