import { loadModel, type Rule } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { show } from '../back-ends/outcome';
import { generatedPairs, type GeneratedPair } from '../pairs';
import type { ReferenceOptions } from '../reference';
import { withBuiltInRules } from './built-in-rules';
import { overridesOf, unknownOverride } from '../back-ends/overrides';
import { search, type Case, type SearchOptions, type SearchResult } from './search';
import { labelled } from './trial';

/** Makes a rule, with a pair's options, to stand in for the built-in rule of the same name. */
type StandIn = (options: ReferenceOptions) => Rule;

export function caseOf(pair: GeneratedPair, standIn?: StandIn): Case {
  const { model, options, records, overrides, skipNulls } = pair;
  const types = loadModel(model);
  return {
    subject: {
      from: types.type('A'),
      to: types.type('B'),
      rules: withBuiltInRules(standIn ? [formulas(), standIn(options)] : [formulas()], options),
      mapperOptions: { maxDepth: options.maxDepth, vocabulary: options.vocabulary },
      pairOptions: overrides,
      overrides: overrides && overridesOf(overrides, types),
      skipNulls,
      reference: unknownOverride(overrides ?? {}) ? undefined : options,
    },
    records,
    heading: [
      labelled('model, A to B', JSON.stringify(model)),
      labelled('options', JSON.stringify({ ...options, skipNulls })),
      ...(overrides ? [labelled('overrides', show(overrides))] : []),
    ],
  };
}

/** Compares the back ends on generated pairs. */
export const checkGeneratedPairs = (options: SearchOptions, standIn?: StandIn): Promise<SearchResult> =>
  search(
    generatedPairs.map((pair) => caseOf(pair, standIn)),
    options,
  );
