import { byteOf, CASE_BIT } from '../../ascii';
import { characterEntry, TABLES } from '../../memory-map';
import { I32, V128 } from '../../wasm/expressions';
import { hostFunction, kernel } from '../../wasm/function';
import { keep, lanesBefore, NO_SPAN, reserve, sizeOf, SPAN } from '../spans';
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

export const changeCase = (to: 'upperCase' | 'lowerCase') =>
  kernel(to, SPAN, SPAN, (f, text) => {
    const { start: at, end } = text;
    const [least, most] = to === 'upperCase' ? [byteOf('a'), byteOf('z')] : [byteOf('A'), byteOf('Z')];
    const start = reserve(f, sizeOf(text).shl(1));
    const o = f.let(start);
    f.while(at.lt(end), (_, again) => {
      const bytes = f.let(V128.at(at));
      f.store(o, bytes.xor(bytes.isWithin(least, most).and(CASE_BIT)));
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
