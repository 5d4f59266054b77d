import { NO_ANNOTATIONS, type JavaType, type Variable } from './declarations';
import { readAnnotations } from './read-annotations';
import { typeIn, withDimensions } from './read-type';
import { child, childrenOf, type Node } from './syntax';

/** Adds a field, method, constructor or enum constant to its type. Other nodes are left alone. */
export function readMember(node: Node, owner: JavaType): void {
  switch (node.kind) {
    case 'FieldDeclaration':
      for (const declarator of childrenOf(node, 'VariableDeclarator')) {
        const initializer = child(declarator, 'AssignOp') && declarator.children.at(-1)!.text;
        owner.fields.push({ ...readVariable(node, declarator), initializer });
      }
      break;
    case 'MethodDeclaration':
      owner.methods.push({
        ...readVariable(node),
        parameters: parametersOf(node),
        body: child(node, 'Block')?.text,
      });
      break;
    case 'ConstructorDeclaration':
      owner.constructors.push({
        parameters: parametersOf(node),
        body: child(node, 'ConstructorBody')?.text ?? '',
      });
      break;
    case 'EnumConstant':
      owner.constants.push({
        name: nameOf(node),
        arguments: child(node, 'ArgumentList')?.children.map(({ text }) => text) ?? [],
        annotations: readAnnotations(child(node, 'Modifiers')),
      });
  }
}

export function readRecordComponent(node: Node): Variable {
  const component = readVariable(node);
  if (!/\.\.\.\s*\S+$/.test(node.text)) return component;
  return { ...component, type: { name: '[]', arguments: [component.type], annotations: NO_ANNOTATIONS } };
}

export const nameOf = (node: Node) => child(node, 'Definition')?.text ?? '';

function readVariable(declaration: Node, declarator = declaration): Variable {
  const modifiers = child(declaration, 'Modifiers');
  return {
    name: nameOf(declarator),
    type: withDimensions(typeIn(declaration), declarator),
    modifiers: modifiers?.children.map(({ kind }) => kind) ?? [],
    annotations: readAnnotations(modifiers),
    line: (child(declarator, 'Definition') ?? declarator).line,
  };
}

const parametersOf = (node: Node) =>
  child(node, 'FormalParameters')?.children.map((each) => readVariable(each)) ?? [];
