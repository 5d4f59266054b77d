import { schema } from '@fieldcast/core';
import fc from 'fast-check';
import { createReferenceMapper } from '../reference';
import { PairError } from '../reference/errors';
import { readFields } from '../reference/names/fields';
import { oneIn, pickWord, weighted } from '../values/choices';
import { scalarValues } from '../values/scalars';
import { ENUMS, RENAME, scalarSides, sometimes, type Side } from './sides';

/** A field without its name. */
export interface Declaration {
  readonly type: string;
  readonly tags: readonly string[];
  readonly primitive?: boolean;
}

export interface ScalarPair {
  readonly source: Declaration;
  readonly target: Declaration;
  readonly values: readonly unknown[];
}

const OPTIONS = { rename: RENAME };
const reference = createReferenceMapper(OPTIONS);

const schemaOf = ({ type, tags }: Declaration) =>
  schema('Side', { x: { type, tags: tags.join('_') } }, { enums: ENUMS });

function fits(source: Declaration, target: Declaration): boolean {
  try {
    reference.check(schemaOf(source), schemaOf(target));
    return true;
  } catch (error) {
    if (error instanceof PairError) return false;
    throw error;
  }
}

const MARKERS: Readonly<Record<string, string>> = {
  string: 'NA minus1 0 empty N_A 99991231 NEW',
  boolean: 'false',
  Date: '',
};

function withNullTags({ type, tags, defaults }: Side, defaultOneIn: number): fc.Arbitrary<Declaration> {
  const markers = Object.hasOwn(ENUMS, type) ? '' : (MARKERS[type] ?? 'minus1 0 9999');
  const tag = (word: string, literals: string) => pickWord(literals).map((text) => text && `${word}_${text}`);
  return fc
    .tuple(
      pickWord('   ? ? nullable nullable notNullable ?notNullable'),
      sometimes(7, tag('nullAs', markers)),
      sometimes(defaultOneIn, tag('default', defaults)),
      sometimes(8, fc.constant(type === 'string' ? 'blankAsNull' : '')),
      oneIn(8),
      fc.nat(7),
    )
    .map(([nullability, marker, fallback, blank, primitive, turn]) => {
      const all = [...tags, nullability.replace('?', ''), marker, fallback, blank].filter(Boolean);
      // Alone, a lower-case default is part of the id.
      if (all.join() === 'default_none') all.pop();
      return {
        type: nullability.startsWith('?') ? `${type}?` : type,
        tags: [...all.splice(turn % (all.length || 1)), ...all],
        primitive: primitive && /^(int|float|boolean)/.test(type),
      };
    });
}

export const withoutTags = (declaration: Declaration, words: RegExp): Declaration => ({
  ...declaration,
  tags: declaration.tags.filter((tag) => !words.test(tag)),
});

const declarations = scalarSides
  .chain(([source, target]) => fc.tuple(withNullTags(source, 20), withNullTags(target, 3), oneIn(8)))
  // A pair that is refused tests little else, so most mistakes are mended or passed over.
  .map(([source, target, keepMistakes]) => ({
    source,
    target: keepMistakes || fits(source, target) ? target : withoutTags(target, /^default_/),
    keepMistakes,
  }))
  .filter(({ source, target, keepMistakes }) => keepMistakes || fits(source, target));

export const scalarPairs: fc.Arbitrary<ScalarPair> = declarations.chain(({ source, target }) => {
  const [from, to] = [source, target].map((side) => readFields(schemaOf(side))[0]!);
  const { valid, risky } = scalarValues(from!, to!, OPTIONS);
  const values = fc.array(weighted([1, valid], [1, risky]), { minLength: 1, maxLength: 20, size: 'max' });
  return fc.noBias(values).map((all) => ({ source, target, values: all }));
});
