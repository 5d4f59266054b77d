import fc from 'fast-check';
import { oneIn, pick, pickWord, weighted } from '../values/choices';

/** How a field is called on each side. */
export interface Naming {
  readonly source: string;
  readonly target: string;
  /** Per side: the tags stand beside the type, not in the name. */
  readonly beside: readonly [boolean, boolean];
}

const capitalise = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

const SPELLINGS: readonly ((words: string[]) => string)[] = [
  (words) => words.join('_'),
  (words) => words.map((word, at) => (at ? capitalise(word) : word)).join(''),
  (words) => words.join('_').toUpperCase(),
  (words) => words.map(capitalise).join(' '),
  (words) => words.join('-'),
];

// The later ones hold words of tags, and must not be taken for tags.
const IDS = 'x amount customer_vat ship_to line_2 order_date_id birth_date is_default scale_factor pad';

const ODD_IDS = [
  ...['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'length', 'class', 'record', '0', '12'],
  ...['a"b', "it's", 'back\\slash', 'two\nlines', '*/', '${y}', '`', 'p.q', 'r[0]', 'u,v', '\u2028z'],
  ...['größe', '名前', '😀', '</script>'],
];

const respelt = fc
  .tuple(pickWord(IDS), pick(SPELLINGS), pick(SPELLINGS))
  .map(([id, ...spellings]) => spellings.map((spell) => spell(id.split('_'))));

export const namings: fc.Arbitrary<Naming> = fc
  .tuple(weighted([3, respelt], [1, pick(ODD_IDS).map((id) => [id, id])]), oneIn(6), oneIn(6))
  .map(([[source, target], ...beside]) => ({ source: source!, target: target!, beside }));
