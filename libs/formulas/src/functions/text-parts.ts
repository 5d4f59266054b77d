import { constant, type Expression } from '@fieldcast/core/backend';
import { callRuntime, type Ir } from '../lower/steps';
import { fromEitherEnd, onText } from './text';

/** Texts of more words than this go to a helper. */
const INLINE_WORDS = 4;

const cut = (find: 'indexOf' | 'lastIndexOf', side: 'before' | 'after') =>
  onText(['string'], 'string', (ir, [text, part]) => {
    const at = ir.let('at', ir[find](text, part));
    if (side === 'before') return ir.select(ir.less(at, 0), text, ir.slice(text, 0, at));
    return ir.select(ir.less(at, 0), '', ir.slice(text, ir.add(at, ir.lengthOf(part)), ir.lengthOf(text)));
  });

const run = (one: 'digitsAt' | 'lettersAt', all: 'allDigits' | 'allLetters') =>
  onText(
    ['int32'],
    'string',
    (ir, [text, position]) =>
      position ? callRuntime(ir, one, 'text', text, position) : callRuntime(ir, all, 'text', text),
    1,
  );

const partOf = (ir: Ir, text: Expression, separator: Expression, position: Expression) =>
  ir.splitPart(text, separator, fromEitherEnd(ir, position, ir.splitCount(text, separator)));

/** The text without white space around it, and whether its words are then one space apart. */
function spaced(ir: Ir, text: Expression) {
  const words = ir.let('words', ir.trim(text));
  return { words, isSingle: ir.less(ir.indexOf(words, '  '), 0) };
}

export const PART_FUNCTIONS = {
  split: onText(['string', 'int32'], 'string', (ir, [text, separator, position]) =>
    partOf(ir, text, separator, position),
  ),
  before: cut('indexOf', 'before'),
  after: cut('indexOf', 'after'),
  beforeLast: cut('lastIndexOf', 'before'),
  afterLast: cut('lastIndexOf', 'after'),
  digits: run('digitsAt', 'allDigits'),
  letters: run('lettersAt', 'allLetters'),
  word: onText(['int32'], 'string', (ir, [text, position]) => {
    const { words, isSingle } = spaced(ir, text);
    return ir.select(
      isSingle,
      partOf(ir, words, constant(' '), position),
      callRuntime(ir, 'wordAt', 'text', text, position),
    );
  }),
  singleSpaced: onText([], 'string', (ir, [text]) => {
    const { words, isSingle } = spaced(ir, text);
    return ir.select(isSingle, words, callRuntime(ir, 'singleSpaced', 'text', text));
  }),
  initials: onText([], 'string', (ir, [text]) => {
    const words = ir.let('words', ir.trim(text));
    const firsts = Array.from({ length: INLINE_WORDS }, (_, at) =>
      ir.slice(ir.splitPart(words, ' ', at), 0, 1),
    );
    const isShort = ir.atMost(ir.splitCount(words, ' '), INLINE_WORDS);
    return ir.select(isShort, ir.concat(...firsts), callRuntime(ir, 'initials', 'text', text));
  }),
  properCase: onText(
    ['string'],
    'string',
    (ir, [text, given], _, { args }) => {
      const general = callRuntime(ir, 'properCase', 'text', text, given ?? constant(' '));
      const separators = given ? args[1]!.literal : ' ';
      if (!separators?.includes(' ')) return general;
      const count = ir.let('count', ir.splitCount(text, ' '));
      const words = Array.from({ length: INLINE_WORDS }, (_, at) => {
        const word = ir.let('word', ir.splitPart(text, ' ', at));
        const [first, rest] = [ir.slice(word, 0, 1), ir.slice(word, 1, ir.lengthOf(word))];
        const capitalised = ir.concat(ir.upperCase(first), ir.lowerCase(rest));
        return at === 0 ? capitalised : ir.select(ir.less(at, count), ir.concat(' ', capitalised), '');
      });
      const lacksOthers = [...separators.replaceAll(' ', '')].map((other) =>
        ir.less(ir.indexOf(text, other), 0),
      );
      return ir.select(ir.and(ir.atMost(count, INLINE_WORDS), ...lacksOthers), ir.concat(...words), general);
    },
    1,
  ),
};
