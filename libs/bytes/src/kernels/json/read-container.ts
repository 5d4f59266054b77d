import { byteOf, CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET, QUOTE, SPACE, wordOf } from '../../ascii';
import { LEVELS, REGISTERS, SPARE_SLOT } from '../../memory-map';
import type { Body, Label, WasmFunction } from '../../wasm/body';
import { I32, V128 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import { keep, reserve } from '../spans';
import { ENTRY, findWord } from '../text/find-word';
import { EMPTY_ARRAYS, guessesOf, partOf, PASSING_LEAD, tryGuesses } from './leads';
import { readLead } from './read-lead';
import { passNumber } from './read-number';
import { passString } from './read-string';
import { CLOSES, EXTRA, ITEM, KIND, SHAPE, SHAPE_KIND, SLOT } from './shapes';
import { skipSpace } from './skip-space';

/** `depth` is how many more levels may follow. */
const PARAMETERS = { at: I32, shape: I32, slot: I32, depth: I32 };
const RESULTS = { end: I32 };
type Reader = WasmFunction<typeof PARAMETERS, typeof RESULTS>;
type Place = Record<keyof typeof PARAMETERS, I32>;

/** An open container. `link` is where the address of its next item goes; `guesses` and `slots` are its holder's. */
const LEVEL = { opening: 0, shape: 4, slot: 8, link: 12, guesses: 16, slots: 20 };

/** Checks the object or array at a position, and notes its values as the shape asks. Gives its end, or 0. */
export const readContainer = (spansLines: boolean): Reader =>
  kernel(`readContainer(${spansLines})`, PARAMETERS, RESULTS, (f, place, self) => {
    f.block((invalid) => new ContainerReader(f, place, invalid, spansLines).read(self));
    f.return({ end: 0 });
  });

/** One loop serves all levels, since a call for each would cost more than a small record's values. */
class ContainerReader {
  /** Levels are counted down, as offsets among them. */
  readonly #outermost: I32;
  readonly #level: I32;
  /** Where the guesses at the next lead are, and the slots of the open record. */
  readonly #guesses: I32;
  readonly #slots: I32;

  /** `place` moves on to each value in turn. */
  constructor(
    private readonly f: Body<typeof RESULTS>,
    private readonly place: Place,
    private readonly invalid: Label,
    private readonly spansLines: boolean,
  ) {
    this.#outermost = f.let(place.depth.mul(LEVELS.bytes));
    this.#level = f.let(this.#outermost);
    this.#guesses = f.let(I32.of(0));
    this.#slots = f.let(I32.of(0));
  }

  read(self: Reader): void {
    const { f } = this;
    const { at, shape } = this.place;
    const inner = f.let(guessesOf(I32.of(PASSING_LEAD), 'inner'));
    f.if(shape, () => {
      f.set(inner, shape.add(SHAPE.guesses));
      f.if(I32.at(shape, SHAPE.chunk).ne(I32.at(REGISTERS.chunk)), () => {
        f.store(inner, V128.of(0));
        f.store(shape, I32.at(REGISTERS.chunk), SHAPE.chunk);
      });
    });
    f.loop((_, container) => {
      const kind = f.let(I32.at(shape, SHAPE.kind));
      f.if(
        kind.eq(SHAPE_KIND.variants),
        () => (this.#readVariant(self), f.returnIf(this.#level.eq(this.#outermost), { end: at })),
        () => this.#open(kind, inner),
      );
      f.loop((_, member) => {
        const lead = this.#passLead(member);
        this.#readScalar(member);
        f.set(shape, partOf(lead, 'shape'));
        f.set(inner, guessesOf(lead, 'inner'));
        f.jump(container);
      });
    });
  }

  #part(part: keyof typeof LEVEL): I32 {
    return I32.at(this.#level, LEVELS.start + LEVEL[part]);
  }

  #setPart(part: keyof typeof LEVEL, value: I32): void {
    this.f.store(this.#level, value, LEVELS.start + LEVEL[part]);
  }

  #open(kind: I32, inner: I32): void {
    const { f, invalid } = this;
    const { at, shape, slot } = this.place;
    const isObject = f.let(I32.byteAt(at).eq(OPEN_BRACE));
    f.jumpIf(this.#level.isZero(), invalid);
    f.if(kind.ne(SHAPE_KIND.any), () => f.jumpIf(kind.eq(SHAPE_KIND.list).eq(isObject), invalid));
    f.store(slot, at, SLOT.start);
    f.store(slot, I32.of(KIND.array).sub(isObject), SLOT.kind);
    f.increase(this.#level, -LEVELS.bytes);
    const parts = { opening: at, shape, slot, guesses: this.#guesses, slots: this.#slots };
    for (const [part, value] of Object.entries(parts)) this.#setPart(part as keyof typeof parts, value);
    f.set(this.#guesses, inner);
    f.if(isObject.isZero(), () => {
      const spaces = V128.at(at, 1)
        .lt(SPACE + 1)
        .mask()
        .xor(-1)
        .ctz();
      f.set(
        this.#guesses,
        I32.byteAt(at.add(spaces), 1).eq(CLOSE_BRACKET).choose(I32.of(EMPTY_ARRAYS), inner),
      );
    });
    f.if(
      kind.eq(SHAPE_KIND.record),
      () => {
        f.set(this.#slots, zeros(f, f.let(I32.at(shape, SHAPE.content))));
        f.store(slot, this.#slots, SLOT.content);
        this.#setPart('link', this.#slots.add(I32.at(shape, SHAPE.extras)).add(SLOT.content));
      },
      () => (f.store(slot, 0, SLOT.content), this.#setPart('link', slot.add(SLOT.content))),
    );
  }

  /** Moves to the next value and chooses its slot, or closes the container and jumps. */
  #passLead(closed: Label): I32 {
    const { f, invalid } = this;
    const { at, slot } = this.place;
    const lead = f.declare(I32);
    f.block((met) => {
      tryGuesses(f, at, this.#guesses, lead, met);
      const within = { opening: this.#part('opening'), shape: this.#part('shape'), guesses: this.#guesses };
      f.set(lead, f.call(readLead(this.spansLines), { start: at, ...within }).lead);
      f.jumpIf(lead.isZero(), invalid);
    });
    const [start, offset] = [f.let(at), f.let(partOf(lead, 'offset'))];
    f.increase(at, partOf(lead, 'size'));
    if (this.spansLines) f.store(REGISTERS.breaks, I32.at(REGISTERS.breaks).add(partOf(lead, 'breaks')));
    f.set(this.#guesses, guessesOf(lead, 'next'));
    f.if(
      offset.ge(0),
      () => {
        f.set(slot, this.#slots.add(offset));
        f.jumpIf(I32.at(slot, SLOT.kind).ne(KIND.absent), invalid);
      },
      () => {
        f.if(offset.eq(CLOSES), () => (this.#close(), f.jump(closed)));
        f.set(slot, SPARE_SLOT);
        f.if(offset.eq(EXTRA), () => this.#addItem(start, lead));
      },
    );
    return lead;
  }

  #close(): void {
    const { f } = this;
    const { at } = this.place;
    f.store(this.#part('slot'), at, SLOT.end);
    f.set(this.#guesses, this.#part('guesses'));
    f.set(this.#slots, this.#part('slots'));
    f.increase(this.#level, LEVELS.bytes);
    f.returnIf(this.#level.eq(this.#outermost), { end: at });
  }

  #addItem(start: I32, lead: I32): void {
    const { f } = this;
    const item = this.place.slot;
    f.set(item, reserve(f, ITEM.bytes));
    keep(f, item.add(ITEM.bytes));
    for (const edge of ['keyStart', 'keyEnd'] as const)
      f.store(item, start.add(partOf(lead, edge)), ITEM[edge]);
    f.store(item, 0, ITEM.next);
    f.store(this.#part('link'), item);
    this.#setPart('link', item.add(ITEM.next));
  }

  /** Jumps, unless the value is a container. */
  #readScalar(read: Label): void {
    const { f, invalid } = this;
    const { at, slot } = this.place;
    const first = f.let(I32.byteAt(at));
    f.if(first.le(SPACE), () => (skipSpace(f, at, this.spansLines), f.set(first, I32.byteAt(at))));
    const note = (kind: number, pass: () => void, quotes = 0) => {
      f.increase(at, quotes);
      f.store(slot, at, SLOT.start);
      f.store(slot, kind, SLOT.kind);
      pass();
      f.store(slot, at, SLOT.end);
      f.increase(at, quotes);
      f.jump(read);
    };
    const noteEscape = (place: I32) => {
      f.store(slot, KIND.escapedText, SLOT.kind);
      f.store(slot, place, SLOT.content);
    };
    f.if(first.eq(QUOTE), () => note(KIND.text, () => passString(f, at, invalid, noteEscape), 1));
    f.if(first.lt(OPEN_BRACKET), () => note(KIND.number, () => passNumber(f, at, first, invalid)));
    // The two brackets differ in one bit.
    f.if(first.or(OPEN_BRACE ^ OPEN_BRACKET).ne(OPEN_BRACE), () =>
      note(KIND.null, () => {
        const isFalse = f.let(first.eq(byteOf('f')));
        const word = f.let(I32.at(at.add(isFalse)));
        const is = (letters: string) => word.eq(Number(wordOf(letters)));
        f.jumpIf(isFalse.choose(is('alse'), is('null').or(is('true'))).isZero(), invalid);
        f.store(slot, is('null').choose(I32.of(KIND.null), I32.of(KIND.true).sub(isFalse)), SLOT.kind);
        f.increase(at, isFalse.add(4));
      }),
    );
  }

  /** Reads the object once for the field that chooses, and again as the case that it chooses. */
  #readVariant(self: Reader): void {
    const { f, invalid } = this;
    const { at, shape, slot } = this.place;
    const readAs = (inner: I32) =>
      f.call(self, { at, shape: inner, slot, depth: this.#level.divU(LEVELS.bytes) }).end;
    const breaks = f.let(I32.at(REGISTERS.breaks));
    f.jumpIf(readAs(I32.at(shape, SHAPE.content)).isZero(), invalid);
    f.store(REGISTERS.breaks, breaks);
    const by = f.let(I32.at(slot, SLOT.content));
    f.jumpIf(I32.at(by, SLOT.kind).isWithin(KIND.false, KIND.text).isZero(), invalid);
    const { entry } = f.call(findWord, {
      start: I32.at(by, SLOT.start),
      end: I32.at(by, SLOT.end),
      table: I32.at(shape, SHAPE.keys),
    });
    f.jumpIf(entry.isZero(), invalid);
    f.set(at, readAs(I32.at(entry, ENTRY.value)));
    f.jumpIf(at.isZero(), invalid);
  }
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
