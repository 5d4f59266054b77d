import { CR } from '../../ascii';
import { LEADS, REGISTERS } from '../../memory-map';
import type { Body, Label } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { type Span, wordPrefix } from '../spans';

/*
 * Records mostly repeat their keys, in one order and with one spacing. A lead is all that stands before a value,
 * such as `, "name": `, or up to a container's end. Once it has been checked and looked up, meeting it again takes
 * one comparison. Leads last for a chunk and never change, so whatever is guessed at one place is valid there.
 */

const HALF_BYTES = 2 * VECTOR_BYTES;
const LONGEST = 3 * HALF_BYTES;
const GUESSES = 4;
const GUESS_BYTES = 4;

/** A lead starts with its text. */
const LEAD = {
  /** The leads that have come after its value, and those that have opened its value. */
  next: 96,
  inner: 112,
  size: 128,
  breaks: 132,
  /** A slot's offset, or what stands in its place. */
  offset: 136,
  shape: 140,
  /** From the lead's start. */
  keyStart: 144,
  keyEnd: 148,
  /** The container's shape, plus 1 for an object. */
  owner: 152,
};

/** It is guessed where nothing is known, and no text matches it. */
const NO_LEAD = 0;
/** Holds a lead that is not kept, until the next one. Nothing is guessed after it. */
export const PASSING_LEAD = LEADS.bytes;
const FIRST_KEPT = 2 * LEADS.bytes;

/** An array's first lead is also the start of an empty array, so those are guessed apart. */
export const EMPTY_ARRAYS = LEADS.start + NO_LEAD + LEAD.next;

export const partOf = (lead: I32, part: keyof typeof LEAD): I32 => I32.at(lead, LEADS.start + LEAD[part]);
export const guessesOf = (lead: I32, part: 'next' | 'inner'): I32 => lead.add(LEADS.start + LEAD[part]);

export function setPart<R extends Types>(
  f: Body<R>,
  lead: I32,
  part: keyof typeof LEAD,
  value: I32 | number,
): void {
  f.store(lead, value, LEADS.start + LEAD[part]);
}

/** Starts a chunk. */
export function forgetLeads(memory: Buffer): void {
  memory.fill(0, LEADS.index, LEADS.index + LEADS.count * GUESS_BYTES);
  memory.fill(0xff, LEADS.start + NO_LEAD, LEADS.start + NO_LEAD + HALF_BYTES);
  memory.fill(0, EMPTY_ARRAYS, EMPTY_ARRAYS + GUESSES * GUESS_BYTES);
  memory.writeInt32LE(LONGEST, LEADS.start + NO_LEAD + LEAD.size);
  memory.writeInt32LE(FIRST_KEPT, REGISTERS.freeLead);
}

/** Jumps if the lead's text stands at a position. */
function jumpIfMet<R extends Types>(f: Body<R>, at: I32, lead: I32, met: Label): void {
  const size = f.let(partOf(lead, 'size'));
  f.block((differs) => {
    for (let from = 0; from < LONGEST; from += HALF_BYTES) {
      const same = (offset: number) =>
        V128.at(at, offset)
          .eq(V128.at(lead, LEADS.start + offset))
          .mask();
      const differences = f.let(
        same(from)
          .or(same(from + VECTOR_BYTES).shl(VECTOR_BYTES))
          .xor(-1),
      );
      f.jumpIf(differences.ctz().add(from).ge(size), met);
      f.jumpIf(differences, differs);
    }
  });
}

/** Jumps, with `lead` set, if one of the guesses is right. */
export function tryGuesses<R extends Types>(f: Body<R>, at: I32, guesses: I32, lead: I32, met: Label): void {
  f.set(lead, I32.at(guesses));
  jumpIfMet(f, at, lead, met);
  const offset = f.let(I32.of(GUESS_BYTES));
  f.doWhile(() => {
    f.set(lead, I32.at(guesses.add(offset)));
    jumpIfMet(f, at, lead, met);
    f.increase(offset, GUESS_BYTES);
    return offset.lt(GUESSES * GUESS_BYTES);
  });
}

/**
 * The lead of a text that has been checked: one that was kept, or else a new one, which `describe` is to fill in.
 * From now on it is among the guesses.
 */
export function leadOf<R extends Types>(
  f: Body<R>,
  { start, end }: Span,
  { owner, guesses }: Record<'owner' | 'guesses', I32>,
  describe: (lead: I32) => void,
): I32 {
  const size = f.let(end.sub(start));
  const edge = f.let(size.min(8));
  const mixed = wordPrefix(start, edge)
    .mul(0x9e3779b97f4a7c15n)
    .xor(wordPrefix(end.sub(edge), edge));
  const hash = mixed
    .add(owner.add(size.shl(24)).widen())
    .mul(0xc2b2ae3d27d4eb4fn)
    .shrU(64 - Math.log2(LEADS.count));
  const place = f.let(hash.narrow().mul(GUESS_BYTES));
  const lead = f.let(I32.at(place, LEADS.index));
  f.block((done) => {
    f.block((kept) => {
      f.if(partOf(lead, 'owner').eq(owner).and(partOf(lead, 'size').eq(size)), () =>
        jumpIfMet(f, start, lead, kept),
      );
      f.set(lead, I32.at(REGISTERS.freeLead));
      // A CR at the end could be half of a line break next time.
      const fits = size
        .le(LONGEST)
        .and(I32.byteAt(end.sub(1)).ne(CR))
        .and(lead.lt(LEADS.count * LEADS.bytes));
      f.set(lead, fits.choose(lead, I32.of(PASSING_LEAD)));
      setPart(f, lead, 'size', size);
      describe(lead);
      f.jumpIf(lead.eq(PASSING_LEAD), done);
      for (let at = 0; at < LONGEST; at += VECTOR_BYTES) f.store(lead, V128.at(start, at), LEADS.start + at);
      for (const part of ['next', 'inner'] as const) f.store(guessesOf(lead, part), V128.of(NO_LEAD));
      setPart(f, lead, 'owner', owner);
      f.store(place, lead, LEADS.index);
      f.store(REGISTERS.freeLead, lead.add(LEADS.bytes));
    });
    f.jumpIf(guesses.sub(LEADS.start + PASSING_LEAD).ltU(LEADS.bytes), done);
    // It takes the first free place, or else the last.
    const guess = f.let(guesses);
    for (let count = 1; count < GUESSES; count++)
      f.increase(guess, I32.at(guess).ne(NO_LEAD).mul(GUESS_BYTES));
    f.store(guess, lead);
  });
  return lead;
}
