import { NO_ANNOTATIONS, type Annotations, type Arguments } from './declarations';
import { child, dottedName, type Node } from './syntax';

/** The annotations among a node's children. */
export function readAnnotations(node: Node | undefined): Annotations {
  return node?.children.some(isAnnotation)
    ? new Map(node.children.filter(isAnnotation).map(entryOf))
    : NO_ANNOTATIONS;
}

const isAnnotation = ({ kind }: Node) => kind === 'MarkerAnnotation' || kind === 'Annotation';

const entryOf = (annotation: Node) => [simpleName(annotation), readArguments(annotation)] as const;

const simpleName = (annotation: Node) => dottedName(annotation).replace(/.*\./, '');

function readArguments(annotation: Node): Arguments {
  return new Map(
    child(annotation, 'AnnotationArgumentList')?.children.map((argument) =>
      argument.kind === 'ElementValuePair'
        ? [argument.children[0]!.text, valuesOf(argument.children.at(-1)!)]
        : ['value', valuesOf(argument)],
    ),
  );
}

const valuesOf = (node: Node): (string | Annotations)[] =>
  (node.kind === 'ElementValueArrayInitializer' ? node.children : [node]).map((value) =>
    isAnnotation(value) ? new Map([entryOf(value)]) : value.text,
  );
