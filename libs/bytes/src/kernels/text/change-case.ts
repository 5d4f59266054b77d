import { byteOf, CASE_BIT } from '../../ascii';
import { characterEntry, TABLES } from '../../memory-map';
import type { Body } from '../../wasm/body';
import { I32, V128, VECTOR_BYTES } from '../../wasm/expressions';
import { hostFunction, kernel } from '../../wasm/function';
import type { Types } from '../../wasm/signature';
import { keep, lanesBefore, NO_SPAN, reserve, sizeOf, SPAN, type Span } from '../spans';
import { characterSize, codePointOf } from './utf8';

/** From here on lie emoji and rare ideographs, and no letter that has a case. */
const FIRST_CASELESS = 0x1f000;
const DECLINED = -1;

export const learnCase = hostFunction('learnCase', { codePoint: I32, isUpper: I32 }, { entry: I32 });

/** What `learnCase` gives. It declines what outgrows an entry, and sigma, whose small form depends on its place. */
export function caseEntryOf(codePoint: number, isUpper: number): number {
  const character = String.fromCharCode(codePoint);
  const bytes = Buffer.from(isUpper ? character.toUpperCase() : character.toLowerCase());
  return bytes.length > 3 || (!isUpper && character === 'Σ') ? DECLINED : characterEntry(bytes);
}

type Case = 'upperCase' | 'lowerCase';

function asciiIn(to: Case, bytes: V128): V128 {
  const least = byteOf(to === 'upperCase' ? 'a' : 'A');
  return bytes.xor(bytes.isWithin(least, least + 25).and(CASE_BIT));
}

/** Emits the change of up to 32 bytes of ASCII, and calls the kernel for any other text. */
export function changeCaseInPlace<R extends Types>(f: Body<R>, text: Span, to: Case): Span {
  const [one, two] = [f.let(V128.at(text.start)), f.let(V128.at(text.start, VECTOR_BYTES))];
  const start = reserve(f, 2 * VECTOR_BYTES);
  const end = f.let(start.add(sizeOf(text)));
  f.if(
    sizeOf(text).le(one.mask().or(two.mask().shl(VECTOR_BYTES)).ctz()),
    () => (f.store(start, asciiIn(to, one)), f.store(start, asciiIn(to, two), VECTOR_BYTES), keep(f, end)),
    () => {
      const changed = f.call(changeCase(to), text);
      f.set(start, changed.start);
      f.set(end, changed.end);
    },
  );
  return { start, end };
}

export const changeCase = (to: Case) =>
  kernel(to, SPAN, SPAN, (f, text) => {
    const { start: at, end } = text;
    const start = reserve(f, sizeOf(text).shl(1));
    const o = f.let(start);
    f.while(at.lt(end), (_, again) => {
      const bytes = f.let(V128.at(at));
      f.store(o, asciiIn(to, bytes));
      const lanes = f.let(lanesBefore(at, end));
      const wide = f.let(bytes.mask().and(lanes));
      const ascii = f.let(wide.or(lanes.add(1)).ctz());
      f.increase(at, ascii);
      f.increase(o, ascii);
      f.jumpIf(wide.isZero(), again);

      const size = f.let(characterSize(f.let(I32.byteAt(at))));
      const codePoint = f.let(codePointOf(at, size));
      const keepAsItIs = () => {
        f.returnIf(codePoint.lt(FIRST_CASELESS), NO_SPAN);
        f.increase(o, size);
        f.store(o.sub(size), V128.at(at));
      };
      f.if(size.eq(4), keepAsItIs, () => {
        const entry = f.let(I32.at(codePoint.shl(2), TABLES[to]));
        f.if(entry.isZero(), () => {
          f.set(entry, f.call(learnCase, { codePoint, isUpper: Number(to === 'upperCase') }).entry);
          f.store(codePoint.shl(2), entry, TABLES[to]);
        });
        f.returnIf(entry.eq(DECLINED), NO_SPAN);
        f.store(o, entry);
        f.increase(o, entry.shrU(24));
      });
      f.increase(at, size);
    });
    keep(f, o);
    f.return({ start, end: o });
  });
