import { CR } from '../../ascii';
import { LEADS, REGISTERS } from '../../memory-map';
import type { Body } from '../../wasm/body';
import { I32, I64, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';
import type { Types } from '../../wasm/signature';
import { SPAN, type Span } from '../spans';
import { ENTRY } from '../text/find-word';

/*
 * Records mostly repeat their keys, in one order and with one spacing. A lead is all that stands before a value,
 * such as `, "name": `. Once it has been checked and looked up, meeting it again takes one comparison.
 */

const HALF_BYTES = 2 * VECTOR_BYTES;
const LONGEST = 3 * HALF_BYTES;

/**
 * A lead starts with its text. It holds only for its `owner`: the shape, whether it opens the object, and the chunk.
 * `next` is a mere guess, as an offset among the leads, so those that share a place cost time and nothing else.
 */
const LEAD = { owner: 96, size: 104, breaks: 108, offset: 112, shape: 116, next: 120 };

const placeFor = (address: I32): I32 =>
  address
    .divU(ENTRY.bytes)
    .and(LEADS.count - 1)
    .mul(LEADS.bytes);

const keepLead = kernel(
  'keepLead',
  { ...SPAN, lead: I32, entry: I32, owner: I64, breaks: I32 },
  {},
  (f, { start, end, lead, entry, owner, breaks }) => {
    // A CR at the end could be half of a line break next time.
    const fits = end
      .sub(start)
      .le(LONGEST)
      .and(I32.byteAt(end.sub(1)).ne(CR));
    const keep = (value: I32 | I64 | V128, at: number) => f.store(lead, value, LEADS.start + at);
    for (let at = 0; at < LONGEST; at += VECTOR_BYTES) keep(V128.at(start, at), at);
    keep(fits.choose(owner, I64.of(0)), LEAD.owner);
    keep(end.sub(start), LEAD.size);
    keep(breaks, LEAD.breaks);
    keep(I32.at(entry, ENTRY.value), LEAD.offset);
    keep(I32.at(entry, ENTRY.extra), LEAD.shape);
  },
);

/** Emits the guessing of one object's keys. */
export class ExpectedKeys<R extends Types> {
  /** The lead that was met last. */
  readonly #last: I32;

  constructor(
    private readonly f: Body<R>,
    private readonly shape: I32,
    private readonly spansLines: boolean,
  ) {
    this.#last = f.let(placeFor(shape));
  }

  /** Tries the key that came next last time, and then the one after it, as that may be left out. */
  pass(at: I32, isFirst: I32, place: Record<'offset' | 'shape', I32>, onPassed: () => void): void {
    const { f } = this;
    const lead = f.let(this.#last);
    const part = (offset: number) => I32.at(lead, LEADS.start + offset);
    const size = f.declare(I32);
    const differences = (from: number) => {
      const same = (offset: number) =>
        V128.at(at, offset)
          .eq(V128.at(lead, LEADS.start + offset))
          .mask();
      return same(from)
        .or(same(from + VECTOR_BYTES).shl(VECTOR_BYTES))
        .xor(-1);
    };
    f.block((missed) => {
      f.block((met) => {
        for (let tries = 0; tries < 2; tries++) {
          f.set(lead, part(LEAD.next));
          f.block((other) => {
            f.jumpIf(I64.at(lead, LEADS.start + LEAD.owner).ne(this.#owner(isFirst)), other);
            f.set(size, part(LEAD.size));
            for (let from = 0; from < LONGEST; from += HALF_BYTES) {
              const found = f.let(differences(from));
              f.jumpIf(found.ctz().add(from).ge(size), met);
              f.jumpIf(found, other);
            }
          });
        }
        f.jump(missed);
      });
      f.increase(at, size);
      if (this.spansLines) f.store(REGISTERS.breaks, I32.at(REGISTERS.breaks).add(part(LEAD.breaks)));
      f.set(place.offset, part(LEAD.offset));
      f.set(place.shape, part(LEAD.shape));
      f.set(this.#last, lead);
      onPassed();
    });
  }

  /** Keeps a lead that has been read in full. `breaks` is the row's count before it. */
  note(entry: I32, { breaks, ...text }: Span & { readonly breaks: I32 }, isFirst: I32): void {
    const { f } = this;
    const lead = f.let(placeFor(entry));
    const owner = this.#owner(isFirst);
    f.call(keepLead, { ...text, lead, entry, owner, breaks: I32.at(REGISTERS.breaks).sub(breaks) });
    f.store(this.#last, lead, LEADS.start + LEAD.next);
    f.set(this.#last, lead);
  }

  #owner(isFirst: I32): I64 {
    return I32.at(REGISTERS.chunk).widen().shl(32).or(this.shape.add(isFirst).widen());
  }
}
