const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const LITERAL = String.raw`"""(?:\\[^]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const NAME_PART = String.raw`[\w$\u00a1-\uffff]`;
const KEYWORD = 'class|interface|enum|record|to|with|uses|opens|exports|requires|provides|transitive';
const ARRAY_ANNOTATION = String.raw`@[\w.]+(?=\s*\[)`;

const TOKEN = new RegExp(
  `${COMMENT}|${LITERAL}|${ARRAY_ANNOTATION}|[{}();]|(?<!${NAME_PART})(?:${KEYWORD})(?!${NAME_PART})`,
  'g',
);
const BODY_TOKEN = new RegExp(`${COMMENT}|${LITERAL}|[{}]`, 'g');
const ANGLE_TOKEN = new RegExp(`${COMMENT}|${LITERAL}|<<|<|->|>+|;`, 'g');
const RECORD_HEADER = new RegExp(String.raw`\s+${NAME_PART}+\s*[(<]`, 'y');

/** The grammar reads every `>>` as a shift, so `List<List<T>>` needs a space between its brackets. */
export function separateClosingBrackets(source: string): string {
  if (!source.includes('>>')) return source;
  let open = 0;
  return source.replace(ANGLE_TOKEN, (token) => {
    if (token === '<') open++;
    else if (token === ';') open = 0;
    else if (token.startsWith('>') && token.length <= open) {
      open -= token.length;
      return [...token].join(' ');
    }
    return token;
  });
}

/**
 * The declarations of a file, at the same offsets, with comments and code blocks blanked.
 * Statements say nothing about data, cost much of the parsing time, and are where Java gains syntax
 * that the grammar lacks. Two more gaps in the grammar are bridged: it reserves the words of
 * module-info.java, so a field named `to` would fail, and it rejects `String @Nullable []`.
 */
export function outline(source: string): string {
  let result = '';
  let parentheses = 0;
  let inTypeHeader = false;
  const replace = (from: number, text: string) => (result += source.slice(result.length, from) + text);

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(source));) {
    const { 0: token, index } = match;
    switch (token) {
      case '(':
        parentheses++;
        break;
      case ')':
        parentheses--;
        break;
      case ';':
      case '}':
        if (parentheses === 0) inTypeHeader = false;
        break;
      case '{':
        if (parentheses === 0 ? !inTypeHeader : /[>)]/.test(characterBefore(source, index))) {
          TOKEN.lastIndex = endOfBlock(source, index);
          replace(index + 1, ' '.repeat(TOKEN.lastIndex - index - 1));
        } else if (parentheses === 0) inTypeHeader = false;
        break;
      case 'record':
        RECORD_HEADER.lastIndex = TOKEN.lastIndex;
        inTypeHeader ||= RECORD_HEADER.test(source);
        break;
      case 'class':
      case 'interface':
      case 'enum':
        inTypeHeader ||= token !== 'class' || !source.endsWith('.', index);
        break;
      default:
        if (/^[/@]/.test(token)) replace(index, ' '.repeat(token.length));
        else if (token.startsWith('"')) replace(index, `"${' '.repeat(token.length - 2)}"`);
        else if (/^[a-z]/.test(token)) replace(index, '$');
    }
  }
  // The parser gives up on a long chain of `"a" + "b"`, so it sees one string.
  return (result + source.slice(result.length)).replace(/"\s*\+\s*"/g, (joint) => ' '.repeat(joint.length));
}

function characterBefore(source: string, index: number): string {
  while (index > 0 && source[index - 1]! <= ' ') index--;
  return source.charAt(index - 1);
}

/** The offset of the brace that closes the one at `start`. */
function endOfBlock(source: string, start: number): number {
  let depth = 0;
  BODY_TOKEN.lastIndex = start;
  for (let match; (match = BODY_TOKEN.exec(source));) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return match.index;
  }
  return source.length;
}
