import fc from 'fast-check';
import { keyOf } from '../reference/names/fields';
import { oneIn, pick, weighted } from '../values/choices';
import { dictionaryKeys } from '../values/records';
import { namings, type Naming } from './names';
import { scalarPairs, type ScalarPair } from './scalars';

/*
 * A generated pair is a tree whose leaves carry their own values. Nothing in it depends on a sibling, so
 * fast-check can drop fields, levels and values one by one while the failure stays.
 */

/** What a record, list or `Record` holds in one row: its content, or something in place of it. */
export type Filling = 'content' | 'null' | 'missing' | 'wrong';

export interface Container {
  readonly nullable: readonly [source: boolean, target: boolean];
  readonly fillings: readonly Filling[];
}

export interface Collection extends Container {
  readonly kind: 'list' | 'dictionary';
  readonly item: Shape;
  readonly keys: readonly string[];
  readonly defaultsToEmpty: boolean;
}

export interface Group extends Container {
  readonly kind: 'record';
  readonly members: readonly Member[];
}

export type Shape = ({ readonly kind: 'scalar' } & ScalarPair) | Collection | Group;

export interface Member {
  readonly naming: Naming;
  readonly shape: Shape;
  /** How the two sides differ, where the shape allows it. */
  readonly twist: 'none' | 'flat source' | 'flat target' | 'no source' | 'no target' | 'tag word in id';
}

const DEPTH = 2;

const container = {
  nullable: fc.tuple(oneIn(3), fc.boolean()),
  fillings: fc.array(weighted<Filling>([8, pick(['content'])], [1, pick(['null', 'missing', 'wrong'])]), {
    minLength: 1,
    maxLength: 8,
  }),
};

function shapes(depth: number): fc.Arbitrary<Shape> {
  const scalar = scalarPairs.map((pair): Shape => ({ kind: 'scalar', ...pair }));
  if (depth === 0) return scalar;
  const collection = fc.record({
    ...container,
    kind: pick(['list', 'list', 'dictionary']),
    item: shapes(depth - 1),
    keys: fc.uniqueArray(dictionaryKeys, { minLength: 1, maxLength: 3 }),
    defaultsToEmpty: oneIn(4),
  });
  const group = fc.record({ ...container, kind: pick(['record']), members: members(depth - 1, 2) });
  return weighted<Shape>([9, scalar], [1, collection], [1, group]);
}

const TWISTS = {
  scalar: ['none', 'none', 'none', 'none', 'none', 'no source', 'no target', 'tag word in id'],
  record: ['none', 'flat source', 'flat target'],
  list: ['none'],
  dictionary: ['none'],
} as const;

function members(depth: number, maxLength: number): fc.Arbitrary<Member[]> {
  const member = fc.tuple(namings, shapes(depth), fc.noBias(fc.nat(23))).map(([naming, shape, at]) => {
    const twists = TWISTS[shape.kind];
    const twist = twists[at % twists.length]!;
    // Some flat names would be refused, as another field's name with a misspelt tag after it.
    const misleads = twist === 'no source' ? depth < DEPTH : twist !== 'none' && naming.source.endsWith('_');
    return { naming, shape, twist: misleads ? 'none' : twist } as const;
  });
  return fc.uniqueArray(member, { minLength: 1, maxLength, selector: ({ naming }) => keyOf(naming.source) });
}

/** The fields of a pair. */
export const topMembers = members(DEPTH, 3);
