import { CLOSE_BRACE, CLOSE_BRACKET, COLON, COMMA, OPEN_BRACE, QUOTE } from '../../ascii';
import { REGISTERS } from '../../memory-map';
import { I32 } from '../../wasm/expressions';
import { hostFunction, ownFunction } from '../../wasm/function';
import { SPAN } from '../spans';
import { ENTRY, findWord } from '../text/find-word';
import { leadOf, setPart } from './leads';
import { passString } from './read-string';
import { CLOSES, EXTRA, IGNORED, SHAPE, SHAPE_KIND } from './shapes';
import { skipSpace } from './skip-space';

/** Asks what a key that is not in a record's table means. Gives its entry, or 0 to leave the row. */
export const learnKey = hostFunction('learnKey', { ...SPAN, shape: I32 }, { entry: I32 });

/** Checks a lead that was not guessed, in the container that has this `shape` and `opening`. Gives 0 if it is none. */
export const readLead = (spansLines: boolean) =>
  ownFunction(
    'readLead',
    { start: I32, opening: I32, shape: I32, guesses: I32 },
    { lead: I32 },
    (f, { start, opening, shape, guesses }) => {
      const [at, breaks] = [f.let(start), f.let(I32.at(REGISTERS.breaks))];
      const [next, skip] = [I32.byteAt(at), () => skipSpace(f, at, spansLines)];
      const [isFirst, isObject] = [f.let(start.eq(opening)), f.let(I32.byteAt(opening).eq(OPEN_BRACE))];
      const key = { start: f.let(start), end: f.let(start) };
      f.block((invalid) => {
        f.increase(at, isFirst);
        skip();
        const closes = f.let(next.eq(isObject.choose(I32.of(CLOSE_BRACE), I32.of(CLOSE_BRACKET))));
        f.increase(at, closes);
        f.block((whole) => {
          f.jumpIf(closes, whole);
          f.if(isFirst.isZero(), () => (f.jumpIf(next.ne(COMMA), invalid), f.increase(at), skip()));
          f.jumpIf(isObject.isZero(), whole);
          f.jumpIf(next.ne(QUOTE), invalid);
          f.increase(at);
          f.set(key.start, at);
          passString(f, at, invalid);
          f.set(key.end, at);
          f.increase(at);
          skip();
          f.jumpIf(next.ne(COLON), invalid);
          f.increase(at);
          skip();
        });

        const lead = leadOf(f, { start, end: at }, { owner: shape.add(isObject), guesses }, (made) => {
          const kind = f.let(I32.at(shape, SHAPE.kind));
          const item = kind.eq(SHAPE_KIND.any).choose(I32.of(IGNORED), I32.of(EXTRA));
          setPart(f, made, 'offset', closes.choose(I32.of(CLOSES), item));
          setPart(f, made, 'shape', I32.at(shape, SHAPE.content));
          setPart(f, made, 'breaks', I32.at(REGISTERS.breaks).sub(breaks));
          setPart(f, made, 'keyStart', key.start.sub(start));
          setPart(f, made, 'keyEnd', key.end.sub(start));
          f.if(kind.eq(SHAPE_KIND.record).and(closes.isZero()), () => {
            const { entry } = f.call(findWord, { ...key, table: I32.at(shape, SHAPE.keys) });
            f.if(entry.isZero(), () => f.set(entry, f.call(learnKey, { ...key, shape }).entry));
            f.jumpIf(entry.isZero(), invalid);
            setPart(f, made, 'offset', I32.at(entry, ENTRY.value));
            setPart(f, made, 'shape', I32.at(entry, ENTRY.extra));
          });
        });
        // The caller counts a lead's breaks, however it was found.
        f.store(REGISTERS.breaks, breaks);
        f.return({ lead });
      });
      f.return({ lead: 0 });
    },
  );
