import {
  byteOf,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  wordOf,
} from '../../ascii';
import { REGISTERS, SPARE_SLOT } from '../../memory-map';
import type { Body, WasmFunction } from '../../wasm/body';
import { I32, V128 } from '../../wasm/expressions';
import { hostFunction, kernel } from '../../wasm/function';
import { keep, reserve, SPAN, type Span } from '../spans';
import { ENTRY, findWord } from '../text/find-word';
import { ExpectedKeys } from './expected-keys';
import { readNumber } from './read-number';
import { readString } from './read-string';
import { EXTRA, IGNORED, ITEM, KIND, SHAPE, SHAPE_KIND, SLOT } from './shapes';
import { skipSpace } from './skip-space';

/** Asks what a key that is not in a record's table means. Gives its entry, or 0 to leave the row. */
export const learnKey = hostFunction('learnKey', { ...SPAN, shape: I32 }, { entry: I32 });

/** `depth` is how many more levels may follow. */
const PARAMETERS = { at: I32, shape: I32, slot: I32, depth: I32 };
const RESULTS = { end: I32 };
const LEAVE = { end: 0 };
type Reader = WasmFunction<typeof PARAMETERS, typeof RESULTS>;

/** Checks the object or array at a position, and notes its values as the shape asks. Gives its end, or 0. */
export const readContainer = (spansLines: boolean): Reader =>
  kernel(`readContainer(${spansLines})`, PARAMETERS, RESULTS, (f, { at, shape, slot, depth }, self) => {
    const skip = () => skipSpace(f, at, spansLines);
    const isObject = f.let(I32.byteAt(at).eq(OPEN_BRACE));
    const closing = f.let(isObject.choose(I32.of(CLOSE_BRACE), I32.of(CLOSE_BRACKET)));
    const kind = f.let(I32.at(shape, SHAPE.kind));
    f.returnIf(depth.isZero().or(kind.ne(SHAPE_KIND.any).and(kind.eq(SHAPE_KIND.list).eq(isObject))), LEAVE);
    f.if(kind.eq(SHAPE_KIND.variants), () => readVariant(f, self, { at, shape, slot, depth }));
    f.store(slot, at, SLOT.start);
    f.store(slot, isObject.choose(I32.of(KIND.object), I32.of(KIND.array)), SLOT.kind);

    // A record's slots, and where the address of the next item goes.
    const [slots, link] = [f.declare(I32), f.let(slot.add(SLOT.content))];
    f.store(link, 0);
    f.if(kind.eq(SHAPE_KIND.record), () => {
      f.set(slots, zeros(f, f.let(I32.at(shape, SHAPE.content))));
      f.store(link, slots);
      f.set(link, slots.add(I32.at(shape, SHAPE.extras)).add(SLOT.content));
    });

    const key = { start: f.declare(I32), end: f.declare(I32) };
    const expected = new ExpectedKeys(f, shape, spansLines);
    const place = { slot: f.declare(I32), shape: f.declare(I32), offset: f.declare(I32) };
    const isFirst = f.let(I32.of(1));
    f.loop((last) => {
      f.block((placed) => {
        f.block((declared) => {
          f.if(kind.eq(SHAPE_KIND.record), () => {
            f.jumpIf(I32.byteAt(at).eq(CLOSE_BRACE), last);
            expected.pass(at, isFirst, place, () => (skip(), f.jump(declared)));
          });
          const lead = { start: f.let(at), breaks: f.let(I32.at(REGISTERS.breaks)) };
          f.if(
            isFirst,
            () => (f.increase(at), skip(), f.jumpIf(I32.byteAt(at).eq(closing), last)),
            () => (skip(), f.jumpIf(I32.byteAt(at).ne(COMMA), last), f.increase(at), skip()),
          );
          f.if(isObject, () => readKey(f, at, key, skip));
          f.set(place.slot, SPARE_SLOT);
          f.set(place.shape, I32.at(shape, SHAPE.content));
          f.jumpIf(kind.eq(SHAPE_KIND.any), placed);
          f.if(kind.eq(SHAPE_KIND.record), () => {
            const entry = entryOf(f, key, shape);
            f.set(place.offset, I32.at(entry, ENTRY.value));
            f.set(place.shape, I32.at(entry, ENTRY.extra));
            f.if(place.offset.ne(EXTRA), () => {
              expected.note(entry, { ...lead, end: at }, isFirst);
              f.jump(declared);
            });
          });
          f.set(place.slot, addItem(f, link, key));
          f.jump(placed);
        });
        f.set(place.slot, SPARE_SLOT);
        f.jumpIf(place.offset.eq(IGNORED), placed);
        f.set(place.slot, slots.add(place.offset));
        f.returnIf(I32.at(place.slot, SLOT.kind).ne(KIND.absent), LEAVE);
      });
      readValue(f, self, { at, depth, slot: place.slot, shape: place.shape });
      f.set(isFirst, 0);
    });
    f.returnIf(I32.byteAt(at).ne(closing), LEAVE);
    f.store(slot, at.add(1), SLOT.end);
    f.return({ end: at.add(1) });
  });

/** Moves `at` from a key's opening quote to its value. */
function readKey(f: Body<typeof RESULTS>, at: I32, key: Span, skip: () => void): void {
  f.returnIf(I32.byteAt(at).ne(QUOTE), LEAVE);
  f.set(key.start, at.add(1));
  f.set(key.end, f.inline(readString, { at: key.start }).end);
  f.returnIf(key.end.isZero(), LEAVE);
  f.set(at, key.end.add(1));
  skip();
  f.returnIf(I32.byteAt(at).ne(COLON), LEAVE);
  f.increase(at);
  skip();
}

function zeros(f: Body<typeof RESULTS>, size: I32): I32 {
  const start = reserve(f, size);
  const [at, end] = [f.let(start), f.let(start.add(size))];
  f.doWhile(() => {
    for (let index = 0; index < 4; index++) f.store(at, V128.of(0), index * SLOT.bytes);
    f.increase(at, 4 * SLOT.bytes);
    return at.lt(end);
  });
  keep(f, end);
  return start;
}

/** Reads the object once for the field that chooses, and again as the case that it chooses. */
function readVariant(
  f: Body<typeof RESULTS>,
  self: Reader,
  place: Record<keyof typeof PARAMETERS, I32>,
): void {
  const { shape, slot } = place;
  const breaks = f.let(I32.at(REGISTERS.breaks));
  f.returnIf(f.call(self, { ...place, shape: I32.at(shape, SHAPE.content) }).end.isZero(), LEAVE);
  f.store(REGISTERS.breaks, breaks);
  const by = f.let(I32.at(slot, SLOT.content));
  f.returnIf(I32.at(by, SLOT.kind).isWithin(KIND.false, KIND.text).isZero(), LEAVE);
  const { entry } = f.call(findWord, {
    start: I32.at(by, SLOT.start),
    end: I32.at(by, SLOT.end),
    table: I32.at(shape, SHAPE.keys),
  });
  f.returnIf(entry.isZero(), LEAVE);
  f.return(f.call(self, { ...place, shape: I32.at(entry, ENTRY.value) }));
}

function entryOf(f: Body<typeof RESULTS>, key: Span, shape: I32): I32 {
  const { entry } = f.call(findWord, { ...key, table: I32.at(shape, SHAPE.keys) });
  f.if(entry.isZero(), () => {
    f.set(entry, f.call(learnKey, { ...key, shape }).entry);
    f.returnIf(entry.isZero(), LEAVE);
  });
  return entry;
}

/** `link` is where the address of the next item goes. */
function addItem(f: Body<typeof RESULTS>, link: I32, key: Span): I32 {
  const item = reserve(f, ITEM.bytes);
  keep(f, item.add(ITEM.bytes));
  f.store(item, key.start, ITEM.keyStart);
  f.store(item, key.end, ITEM.keyEnd);
  f.store(item, 0, ITEM.next);
  f.store(link, item);
  f.set(link, item.add(ITEM.next));
  return item;
}

function readValue(
  f: Body<typeof RESULTS>,
  self: Reader,
  { at, shape, slot, depth }: Record<keyof typeof PARAMETERS, I32>,
): void {
  const first = f.let(I32.byteAt(at));
  f.block((done) => {
    const note = (start: I32, end: I32, kind: I32 | number, after = end) => {
      f.store(slot, start, SLOT.start);
      f.store(slot, end, SLOT.end);
      f.store(slot, kind, SLOT.kind);
      f.set(at, after);
      f.jump(done);
    };
    f.if(first.eq(QUOTE), () => {
      const { end, kind } = f.inline(readString, { at: at.add(1) });
      f.returnIf(end.isZero(), LEAVE);
      note(at.add(1), end, kind, end.add(1));
    });
    f.if(first.lt(OPEN_BRACKET), () => {
      const { end } = f.inline(readNumber, { at });
      f.returnIf(end.isZero(), LEAVE);
      note(at, end, KIND.number);
    });
    f.if(first.isOneOf([OPEN_BRACE, OPEN_BRACKET]), () => {
      f.set(at, f.call(self, { at, shape, slot, depth: depth.sub(1) }).end);
      f.returnIf(at.isZero(), LEAVE);
      f.jump(done);
    });
    const isFalse = f.let(first.eq(byteOf('f')));
    const word = f.let(I32.at(at.add(isFalse)));
    const is = (letters: string) => word.eq(Number(wordOf(letters)));
    f.returnIf(isFalse.choose(is('alse'), is('null').or(is('true'))).isZero(), LEAVE);
    note(at, at.add(isFalse).add(4), is('null').choose(I32.of(KIND.null), I32.of(KIND.true).sub(isFalse)));
  });
}
