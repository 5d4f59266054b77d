import { readSource } from '../files/read-source';
import { at, NO_ANNOTATIONS, type JavaType, type Unit } from './declarations';
import { readAnnotations } from './read-annotations';
import { nameOf, readMember, readRecordComponent } from './read-members';
import { typesIn } from './read-type';
import { child, childrenOf, dottedName, parseSyntax, type Node } from './syntax';

const KINDS = new Map<string, JavaType['kind']>([
  ['ClassDeclaration', 'class'],
  ['RecordDeclaration', 'record'],
  ['InterfaceDeclaration', 'interface'],
  ['EnumDeclaration', 'enum'],
]);

export function parseUnit(path: string): Unit {
  const { text, unknownEncoding } = readSource(path);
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
    else if (node.kind !== 'AnnotationTypeDeclaration') strayLine ??= node.line;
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
  const simpleName = nameOf(node);
  if (!simpleName) return;
  const scope = outer?.name ?? unit.packageName;
  const type: JavaType = {
    kind: KINDS.get(node.kind)!,
    name: scope ? `${scope}.${simpleName}` : simpleName,
    simpleName,
    unit,
    outer,
    line: child(node, 'Definition')!.line,
    annotations: readAnnotations(child(node, 'Modifiers')),
    typeParameters: childrenOf(child(node, 'TypeParameters'), 'TypeParameter').map(nameOf),
    parents: typesIn(
      child(node, 'Superclass') ?? child(child(node, 'ExtendsInterfaces'), 'InterfaceTypeList'),
    ),
    fields: childrenOf(child(node, 'RecordHeader'), 'RecordComponent').map(readRecordComponent),
    methods: [],
    constructors: [],
    constants: [],
    nested: [],
  };
  unit.types.push(type);
  outer?.nested.push(type);

  const body = node.children.find(({ kind }) => kind.endsWith('Body'));
  for (const member of [
    ...(body?.children ?? []),
    ...(child(body, 'EnumBodyDeclarations')?.children ?? []),
  ]) {
    if (KINDS.has(member.kind)) readDeclaration(member, unit, type);
    else readMember(member, type);
  }
}
