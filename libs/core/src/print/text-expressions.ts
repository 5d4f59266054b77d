import type { Constant, Expression, Operation } from '../ir/nodes';
import { isAtom } from '../ir/expressions';
import { isWithin, rangeOf } from '../optimise/ranges';
import { groupBy } from '../support/collections';
import { Binding, type Code, joinCode, js, literal } from './code';
import type { ModuleScope } from './module-scope';

export function unitAt(text: Code, offset: Code | number): Code {
  return js`${text}.charCodeAt(${offset})`;
}

/** Whether the word is at the offset. There must be room for it. */
export function hasAt(text: Code, word: string, offset: Code | number): Code {
  return word.length === 1
    ? js`${unitAt(text, offset)} === ${word.charCodeAt(0)}`.binds(Binding.equality)
    : js`${text}.startsWith(${literal(word)}, ${offset})`;
}

/** The position of the word that a text equals, or -1: first by size, which settles most words at once. */
export function printWordIndex(text: Code, words: readonly string[]): Code {
  const is = (word: string) =>
    word.length === 1 ? hasAt(text, word, 0) : js`${text} === ${literal(word)}`.binds(Binding.equality);
  const choose = (cases: [Code, Code][]) =>
    cases.reduceRight(
      (otherwise, [test, value]) =>
        js`${test} ? ${value.within(Binding.or)} : ${otherwise}`.binds(Binding.conditional),
      literal(-1),
    );
  const bySize = groupBy(words.keys(), (position) => [String(words[position]!.length)]);
  return choose(
    [...bySize].map(([size, positions]) => [
      js`${text}.length === ${Number(size)}`,
      choose(positions.map((position) => [is(words[position]!), literal(position)])),
    ]),
  );
}

/** Text that starts with a visible ASCII character is not blank, which spares nearly every `trim`. */
export function printIsBlank(text: Code): Code {
  const mayBeSpace = js`(${unitAt(text, 0)} - 33) >>> 0 > 93`;
  return js`${text}.length === 0 || (${mayBeSpace} && ${text}.trim() === "")`.binds(Binding.or);
}

/**
 * The character codes of a text whose every position is known, such as a formatted date, or undefined.
 * `print` prints an integer variable.
 */
function characterCodes(text: Expression, print: (value: Expression) => Code): Code[] | undefined {
  if (text.kind === 'constant')
    return (text.value as string).split('').map((unit) => literal(unit.charCodeAt(0)));
  if (text.kind === 'concat') {
    const parts = text.operands.map((part) => characterCodes(part, print));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (text.kind !== 'padded') return undefined;
  const [value, width] = [text.operands[0]!, text.width];
  if (width > 9 || !isAtom(value) || !isWithin(value, 0, 10 ** width - 1)) return undefined;
  return Array.from({ length: width }, (_, position) => {
    const unit = 10 ** (width - 1 - position);
    const leading = unit === 1 ? print(value) : js`((${print(value)} / ${unit}) | 0)`;
    return position === 0 ? js`48 + ${leading}` : js`48 + (${leading} % 10)`;
  });
}

/** A calendar day has about this many values. With a time of day, a text would hardly ever repeat. */
const MOST_SHARED_VALUES = 1 << 22;

/**
 * A text whose every position is known, as one flat string: `+` would allocate several, or a rope. Where it
 * has few enough values, equal texts are one string.
 */
export function printFixedText(
  text: Operation,
  scope: ModuleScope,
  print: (value: Expression) => Code,
): Code | undefined {
  const codes = characterCodes(text, print);
  if (!codes) return undefined;
  const made = js`String.fromCharCode(${joinCode(codes)})`;

  let [key, values]: [Code | undefined, number] = [undefined, 1];
  const layout = (text.kind === 'concat' ? text.operands : [text]).map((part) => {
    if (part.kind !== 'padded') return (part as Constant).value;
    const number = part.operands[0]!;
    const { min, max } = rangeOf(number);
    const count = max - min + 1;
    key = key ? js`(${key}) * ${count} + ${print(number)}` : print(number);
    values *= count;
    return [part.width, min, max];
  });
  if (!key || values > MOST_SHARED_VALUES) return made;
  const texts = scope.constant('TEXTS', scope.call('sharedTexts', literal(JSON.stringify(layout))));
  return js`(${texts}.find(${key}) ?? ${texts}.keep(${key}, ${made}))`;
}
