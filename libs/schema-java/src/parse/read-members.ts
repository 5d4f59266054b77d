import { NO_ANNOTATIONS, type Member, type Members } from './declarations';
import { readAnnotations } from './read-annotations';
import { typeIn, withDimensions } from './read-type';
import { child, childrenOf, type Node } from './syntax';

/** Sorts the nodes of a record's header and a type's body. Nested types are left alone. */
export function readMembers(nodes: readonly Node[]): Members {
  const members: Members = { fields: [], methods: [], constructors: [], constants: [] };
  for (const node of nodes) {
    switch (node.kind) {
      case 'RecordComponent':
        members.fields.push(readRecordComponent(node));
        break;
      case 'FieldDeclaration':
        for (const declarator of childrenOf(node, 'VariableDeclarator')) {
          members.fields.push(
            readMember(node, child(declarator, 'AssignOp') && declarator.children.at(-1), declarator),
          );
        }
        break;
      case 'MethodDeclaration':
        members.methods.push(readMember(node, child(node, 'Block')));
        break;
      case 'ConstructorDeclaration':
        members.constructors.push(readMember(node, child(node, 'ConstructorBody')));
        break;
      case 'EnumConstant':
        members.constants.push({
          name: nameOf(node),
          arguments: child(node, 'ArgumentList')?.children.map(({ text }) => text) ?? [],
          annotations: readAnnotations(child(node, 'Modifiers')),
        });
    }
  }
  return members;
}

export const nameOf = (node: Node) => child(node, 'Definition')?.text ?? '';

function readRecordComponent(node: Node): Member {
  const component = readMember(node);
  if (!/\.\.\.\s*\S+$/.test(node.text)) return component;
  return { ...component, type: { name: '[]', arguments: [component.type], annotations: NO_ANNOTATIONS } };
}

function readMember(declaration: Node, code?: Node, declarator = declaration): Member {
  const modifiers = child(declaration, 'Modifiers');
  return {
    name: nameOf(declarator),
    type: withDimensions(typeIn(declaration), declarator),
    annotations: readAnnotations(modifiers),
    line: (child(declarator, 'Definition') ?? declarator).line,
    modifiers: modifiers?.children.map(({ kind }) => kind) ?? [],
    parameters: child(declaration, 'FormalParameters')?.children.map((each) => readMember(each)) ?? [],
    code: code?.text,
  };
}
