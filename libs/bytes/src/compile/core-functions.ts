import { CELL_READ, readDecimalCell, readFloatCell, readIntegerCell } from '../kernels/numbers/read-cell';
import { LEAST_PLAIN_FLOAT } from '../kernels/numbers/read-float';
import { PLAIN_NUMBERS } from '../kernels/numbers/tidy-number';
import { withoutTrailingZeros } from '../kernels/numbers/without-trailing-zeros';
import { LONGEST_FLOAT, writeFloat } from '../kernels/numbers/write-float';
import { readBoolean } from '../kernels/read-boolean';
import { keep, reserve, sizeOf, type Span } from '../kernels/spans';
import { changeCase, changeCaseInPlace } from '../kernels/text/change-case';
import { countCharacters } from '../kernels/text/count-characters';
import { repeat } from '../kernels/text/repeat';
import { replaceAll } from '../kernels/text/replace-all';
import { sameBytes } from '../kernels/text/same-bytes';
import { search, withPart } from '../kernels/text/search';
import { skipCharacters } from '../kernels/text/skip-characters';
import { splitPart } from '../kernels/text/split-part';
import { trim, trimInPlace } from '../kernels/text/trim';
import { trimEndSpaces } from '../kernels/text/trim-end-spaces';
import { characterSize, codePointOf } from '../kernels/text/utf8';
import { F64, I32, I64 } from '../wasm/expressions';
import type { Frame } from './frame';
import { jsonAsText } from './json-values';
import { asFloat, asInteger } from './merge';
import { boolean, integer, text, type Value } from './values';

/** What a function of core's runtime comes to without JavaScript. Where `declines` holds, it is called after all. */
export type NativeResult = Value & { readonly declines?: I32 };

/** Undefined if it has no way with arguments of these types. */
type Native = (frame: Frame, ...args: Value[]) => NativeResult | undefined;

/** A function whose first arguments, as many as `build` takes before `numbers`, are texts. */
const onTexts =
  (
    count: number,
    build: (frame: Frame, texts: [Span, Span, Span], numbers: [I64, I64]) => NativeResult,
  ): Native =>
  (frame, ...args) => {
    const texts = args
      .slice(0, count)
      .flatMap((each) => (each.type === 'text' ? { start: each.start, end: each.end } : []));
    if (texts.length < count) return undefined;
    return build(
      frame,
      texts as [Span, Span, Span],
      args.slice(count).map((each) => frame.f.hold(asInteger(each))) as [I64, I64],
    );
  };

export function sameText({ f }: Frame, one: Span, other: Span): I32 {
  const isSame = f.let(sizeOf(one).eq(sizeOf(other)));
  f.if(isSame, () =>
    f.set(isSame, f.call(sameBytes, { start: one.start, end: one.end, other: other.start }).isSame),
  );
  return isSame;
}

const inCase = (to: 'upperCase' | 'lowerCase') =>
  onTexts(1, ({ f, unusual }, [source]) => {
    const changed = unusual ? changeCaseInPlace(f, source, to) : f.call(changeCase(to), source);
    return { ...text(changed), declines: changed.start.isZero() };
  });

const positionOf = (which: 'first' | 'last') =>
  onTexts(2, ({ f }, [source, part]) => {
    const { at } = f.call(search(which), withPart(source, part));
    const position = f.let(I64.of(-1));
    f.if(at, () => f.set(position, f.call(countCharacters, { start: source.start, end: at }).count.widen()));
    return integer(position);
  });

const hasAt = (edge: 'start' | 'end') =>
  onTexts(2, (frame, [source, part]) => {
    const size = frame.f.let(sizeOf(part).min(sizeOf(source)));
    const start = frame.f.let(edge === 'start' ? source.start : source.end.sub(size));
    return boolean(sameText(frame, { start, end: start.add(size) }, part));
  });

const isUnread = (end: I32) => end.isOneOf([CELL_READ.declined, CELL_READ.blank]);

export const CORE_FUNCTIONS: Readonly<Record<string, Native | undefined>> = {
  trim: onTexts(1, ({ f, unusual }, [source]) =>
    text(unusual ? trimInPlace(f, source) : f.call(trim, source)),
  ),
  trimEndSpaces: onTexts(1, ({ f }, [source]) => text(f.call(trimEndSpaces, source))),
  upperCase: inCase('upperCase'),
  lowerCase: inCase('lowerCase'),
  lengthOf: onTexts(1, ({ f }, [source]) => integer(f.call(countCharacters, source).count.widen())),
  slice: onTexts(1, ({ f }, [source], [from, to]) => {
    const end = f.call(skipCharacters, { ...source, count: to }).at;
    return text({ start: f.call(skipCharacters, { start: source.start, end, count: from }).at, end });
  }),
  codePointAt: onTexts(1, ({ f }, [source], [count]) => {
    const { at } = f.call(skipCharacters, { ...source, count });
    const codePoint = codePointOf(at, f.let(characterSize(f.let(I32.byteAt(at)))));
    return integer(at.lt(source.end).and(count.ge(0)).choose(codePoint.widen(), I64.of(-1)));
  }),
  indexOf: positionOf('first'),
  lastIndexOf: positionOf('last'),
  startsWith: hasAt('start'),
  endsWith: hasAt('end'),
  splitCount: onTexts(2, ({ f }, [source, part]) =>
    integer(f.call(splitPart, { ...withPart(source, part), position: -1 }).count.widen()),
  ),
  splitPart: onTexts(2, ({ f }, [source, part], [position]) =>
    text(f.call(splitPart, { ...withPart(source, part), position })),
  ),
  repeat: onTexts(1, ({ f }, [source], [count]) => text(f.call(repeat, { ...source, count }))),
  replaceAll: onTexts(3, ({ f }, [source, part, other]) =>
    text(f.call(replaceAll, { ...withPart(source, part), other: other.start, otherEnd: other.end })),
  ),

  parseInt64: onTexts(1, ({ f }, [source]) => {
    const { value, ...spelling } = f.call(readIntegerCell(PLAIN_NUMBERS), source);
    return { type: 'bigint', value, declines: isUnread(spelling.end) };
  }),
  parseFloat64: onTexts(1, ({ f }, [source]) => {
    const { value, end } = f.call(readFloatCell(PLAIN_NUMBERS), source);
    return { type: 'float', value, declines: isUnread(end) };
  }),
  parseDecimal: onTexts(1, ({ f }, [source]) => {
    const read = f.call(readDecimalCell(PLAIN_NUMBERS), source);
    return { ...text(read), declines: isUnread(read.end) };
  }),
  parseBoolean: onTexts(1, ({ f }, [source]) => {
    const { value } = f.call(readBoolean, f.call(trim, source));
    return { ...boolean(value), declines: value.lt(0) };
  }),
  sameDecimal: onTexts(2, (frame, [one, other]) => {
    const bare = (decimal: Span) => ({
      start: decimal.start,
      end: frame.f.call(withoutTrailingZeros, decimal).end,
    });
    return boolean(sameText(frame, bare(one), bare(other)));
  }),
  floatToDecimal({ f }, number) {
    const [value, start] = [f.hold(asFloat(number)), reserve(f, LONGEST_FLOAT)];
    const end = f.call(writeFloat, { o: start, value }).o;
    keep(f, end);
    const isPlain = value.eq(0).or(F64.of(LEAST_PLAIN_FLOAT).le(value.abs()).and(value.abs().lt(1e21)));
    return { ...text({ start, end }), declines: isPlain.isZero() };
  },
  floatToInt64({ f }, number) {
    const value = f.hold(asFloat(number));
    return {
      type: 'bigint',
      value: value.toInteger(),
      declines: value
        .trunc()
        .eq(value)
        .and(value.abs().lt(2 ** 63))
        .isZero(),
    };
  },
  int64ToFloat({ f }, number) {
    const value = f.let(asFloat(number));
    return { type: 'float', value, declines: value.abs().le(Number.MAX_SAFE_INTEGER).isZero() };
  },

  preciseDate: ({ f }, time, nanoseconds) => ({
    type: 'date',
    time: f.hold(asInteger(time)),
    nanoseconds: f.hold(asInteger(nanoseconds)),
  }),
  nanosecondsOf: (_, date) => (date.type === 'date' ? integer(date.nanoseconds) : undefined),

  copyJson: (_, value) => (value.type === 'json' ? value : undefined),
  jsonAsText: (frame, value) => (value.type === 'json' ? text(jsonAsText(frame, value)) : undefined),
  jsonOfText: (_, value) =>
    value.type === 'text' ? { type: 'json', start: value.start, end: value.end } : undefined,
  isEmpty: (_, value) => (value.type === 'items' ? boolean(value.items.isEmpty) : undefined),
};
