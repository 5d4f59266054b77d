import { NO_ANNOTATIONS, type TypeReference } from './declarations';
import { readAnnotations } from './read-annotations';
import { child, childrenOf, dottedName, type Node } from './syntax';

const UNKNOWN: TypeReference = { name: '?', arguments: [], annotations: NO_ANNOTATIONS };
// Shared between members, of which a large source has hundreds of thousands.
const COMMON_TYPES = new Map(
  'void boolean int long double Boolean Integer Long Double String BigDecimal Date LocalDate'
    .split(' ')
    .map((name) => [name, { ...UNKNOWN, name }]),
);
const TYPE_KINDS = new Set(
  'void PrimitiveType TypeName ScopedTypeName GenericType ArrayType AnnotatedType Wildcard'.split(' '),
);

/** The types among a node's children. */
export const typesIn = (node: Node | undefined): TypeReference[] =>
  node?.children.filter(({ kind }) => TYPE_KINDS.has(kind)).map(readType) ?? [];

export const typeIn = (node: Node): TypeReference => {
  const type = node.children.find(({ kind }) => TYPE_KINDS.has(kind));
  return type ? readType(type) : UNKNOWN;
};

/** Applies the `[]` among a node's children, which Java allows after a type or after a name. */
export function withDimensions(type: TypeReference, node: Node): TypeReference {
  return childrenOf(node, 'Dimension').reduceRight((item, { gap }) => {
    const name = /@(?:\w+\.)*(\w+)\s*$/.exec(gap)?.[1];
    return {
      name: '[]',
      arguments: [item],
      annotations: name ? new Map([[name, new Map()]]) : NO_ANNOTATIONS,
    };
  }, type);
}

function readType(node: Node): TypeReference {
  switch (node.kind) {
    case 'ArrayType':
      return withDimensions(typeIn(node), node);
    case 'AnnotatedType':
      return { ...typeIn(node), annotations: readAnnotations(node) };
    case 'Wildcard':
      return child(node, 'extends') ? typeIn(node) : UNKNOWN;
    case 'GenericType':
      return { ...typeIn(node), arguments: typesIn(child(node, 'TypeArguments')) };
    default: {
      const type = {
        name: dottedName(node),
        arguments: UNKNOWN.arguments,
        annotations: readAnnotations(node),
      };
      return (type.annotations.size === 0 && COMMON_TYPES.get(type.name)) || type;
    }
  }
}
