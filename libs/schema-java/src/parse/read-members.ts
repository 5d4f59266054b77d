import { NO_ANNOTATIONS, type Member, type Members } from './declarations';
import { readAnnotations } from './read-annotations';
import { typeIn, withDimensions } from './read-type';
import { child, childrenOf, type Node } from './syntax';

/** Sorts the nodes of a record's header and a type's body. Nested types are left alone. */
export function readMembers(nodes: readonly Node[]): Members {
  const members: Members = { fields: [], methods: [], constructors: [], initializers: [], constants: [] };
  for (const node of nodes) {
    switch (node.kind) {
      case 'RecordComponent':
        members.fields.push(readRecordComponent(node));
        break;
      case 'FieldDeclaration':
      case 'ConstantDeclaration':
        for (const declarator of childrenOf(node, 'VariableDeclarator')) {
          members.fields.push(
            readMember(node, child(declarator, 'AssignOp') && declarator.children.at(-1), declarator),
          );
        }
        break;
      case 'MethodDeclaration': {
        const method = readMember(node, child(node, 'Block'));
        if (mayBeAccessor(method)) members.methods.push(method);
        break;
      }
      case 'Block':
        members.initializers.push(node.text);
        break;
      case 'ConstructorDeclaration':
        members.constructors.push(readMember(node, child(node, 'ConstructorBody')));
        break;
      case 'EnumConstant':
        members.constants.push({
          name: nameOf(node),
          arguments: child(node, 'ArgumentList')?.children.map(({ text }) => text) ?? [],
          body: child(node, 'ClassBody')?.text,
          annotations: readAnnotations(child(node, 'Modifiers')),
        });
    }
  }
  return members;
}

export const nameOf = (node: Node) => child(node, 'Definition')?.text ?? '';

const NO_PARAMETERS: readonly Member[] = [];
const CONSTANT = ['public', 'static', 'final'];
// Shared between members, of which a large source has hundreds of thousands.
const modifierLists = new Map<string, readonly string[]>();

export function modifiersOf(declaration: Node): readonly string[] {
  if (declaration.kind === 'ConstantDeclaration') return CONSTANT;
  const words = child(declaration, 'Modifiers')?.children.map(({ kind }) => kind) ?? [];
  const key = words.join();
  return modifierLists.get(key) ?? modifierLists.set(key, words).get(key)!;
}

const mayBeAccessor = ({ name, parameters, annotations }: Member) =>
  parameters.length === 0 || annotations.size > 0 || (parameters.length === 1 && name.startsWith('set'));

function readRecordComponent(node: Node): Member {
  const component = readMember(node);
  if (!/\.\.\.\s*\S+$/.test(node.text)) return component;
  return { ...component, type: { name: '[]', arguments: [component.type], annotations: NO_ANNOTATIONS } };
}

function readMember(declaration: Node, code?: Node, declarator = declaration): Member {
  const parameters = child(declaration, 'FormalParameters')?.children;
  return {
    name: nameOf(declarator),
    type: withDimensions(typeIn(declaration), declarator),
    annotations: readAnnotations(child(declaration, 'Modifiers')),
    line: (child(declarator, 'Definition') ?? declarator).line,
    modifiers: modifiersOf(declaration),
    parameters: parameters?.length ? parameters.map((each) => readMember(each)) : NO_PARAMETERS,
    code: code?.text,
  };
}
