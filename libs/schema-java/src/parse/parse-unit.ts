import type { Source } from '../files/read-source';
import { at, NO_ANNOTATIONS, type JavaType, type Unit } from './declarations';
import { readAnnotations } from './read-annotations';
import { modifiersOf, nameOf, readMembers } from './read-members';
import { typesIn } from './read-type';
import { child, childrenOf, dottedName, parseSyntax, type Node } from './syntax';

const KINDS = new Map<string, JavaType['kind']>([
  ['ClassDeclaration', 'class'],
  ['RecordDeclaration', 'record'],
  ['InterfaceDeclaration', 'interface'],
  ['EnumDeclaration', 'enum'],
  ['AnnotationTypeDeclaration', 'annotation'],
]);

export function parseUnit(path: string, { text, unknownEncoding }: Source): Unit {
  const { root, errorLine } = parseSyntax(text);
  const unit: Unit = {
    path,
    unknownEncoding,
    packageName: '',
    packageAnnotations: NO_ANNOTATIONS,
    imports: [],
    wildcardImports: [],
    types: [],
  };
  let strayLine: number | undefined;
  for (const node of root.children) {
    if (node.kind === 'PackageDeclaration') {
      unit.packageName = dottedName(node);
      unit.packageAnnotations = readAnnotations(node);
    } else if (node.kind === 'ImportDeclaration') {
      (child(node, 'Asterisk') ? unit.wildcardImports : unit.imports).push(dottedName(node));
    } else if (KINDS.has(node.kind)) readDeclaration(node, unit);
    // The grammar allows statements here, which would hide the fields after a surplus brace.
    else strayLine ??= node.line;
  }
  const line = errorLine ?? strayLine;
  if (line !== undefined) {
    unit.syntaxError = at(unit, line, 'this is not valid Java; correct the syntax');
    if (unit.types.length === 0) readDeclaration(placeholder(path, line), unit);
  }
  return unit;
}

/** A class named after a file in which none could be made out, to carry the file's error. */
function placeholder(path: string, line: number): Node {
  const name = {
    kind: 'Definition',
    text: path.replace(/^.*[/\\]|\.java$/g, ''),
    line,
    gap: '',
    children: [],
  };
  return { ...name, kind: 'ClassDeclaration', children: [name] };
}

function readDeclaration(node: Node, unit: Unit, outer?: JavaType): void {
  const definition = child(node, 'Definition') ?? child(node, 'Identifier');
  if (!definition?.text) return;
  const simpleName = definition.text;
  const scope = outer?.name ?? unit.packageName;
  const kind = KINDS.get(node.kind)!;
  const listed = (clause: string) => typesIn(child(child(node, clause), 'InterfaceTypeList'));
  const body = node.children.find((each) => each.kind.endsWith('Body'));
  const nodes = [child(node, 'RecordHeader'), body, child(body, 'EnumBodyDeclarations')].flatMap(
    (each) => each?.children ?? [],
  );
  const type: JavaType = {
    kind,
    name: scope ? `${scope}.${simpleName}` : simpleName,
    simpleName,
    unit,
    outer,
    line: definition.line,
    annotations: readAnnotations(child(node, 'Modifiers')),
    modifiers: modifiersOf(node),
    typeParameters: childrenOf(child(node, 'TypeParameters'), 'TypeParameter').map(nameOf),
    parents: [...typesIn(child(node, 'Superclass')), ...listed('ExtendsInterfaces')],
    interfaces: listed('SuperInterfaces'),
    permitted: listed('Permits'),
    members: readMembers(nodes),
    nested: [],
  };
  unit.types.push(type);
  outer?.nested.push(type);

  for (const each of nodes) if (KINDS.has(each.kind)) readDeclaration(each, unit, type);
}
