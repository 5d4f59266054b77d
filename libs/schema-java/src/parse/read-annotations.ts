import { NO_ANNOTATIONS, type Annotations, type Arguments } from './declarations';
import { child, dottedName, type Node } from './syntax';

/** The annotations among a node's children. */
export function readAnnotations(node: Node | undefined): Annotations {
  const found = node?.children.filter(({ kind }) => kind === 'MarkerAnnotation' || kind === 'Annotation');
  if (!found?.length) return NO_ANNOTATIONS;
  return new Map(found.map((annotation) => [simpleName(annotation), readArguments(annotation)]));
}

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

const valuesOf = (node: Node) =>
  (node.kind === 'ElementValueArrayInitializer' ? node.children : [node]).map(({ text }) => text);
