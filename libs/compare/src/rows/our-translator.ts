import { type Pair, sourceOf } from '@fieldcast/io/jobs';
import { type InputLayout, mapRecord, type Problem, problemOf } from '@fieldcast/io/records';
import { spell } from '@fieldcast/project/messages';
import { encodeProblem } from './cells';
import { canUseConverter, createConverter, type Translator, type TranslatorOptions } from './translator';
import { encodeRecord } from './values';

/** Converts the input's records. */
export function ourTranslator(pair: Pair, layout: InputLayout, options: TranslatorOptions): Translator {
  const encode = (problem: Problem) =>
    encodeProblem('ours', { ...problem, reason: spell(problem.reason, options.optionNames) });
  return {
    side: 'ours',
    type: sourceOf(pair),
    mayIgnoreKeys: true,
    encodeProblem: encode,
    createConverter: () =>
      options.usesBytePath && canUseConverter(pair.to) ? createConverter(pair, layout) : undefined,
    translate({ record, misfits }) {
      try {
        const result = mapRecord(pair.compiled, record, misfits);
        return result && encodeRecord(result, pair.to);
      } catch (error) {
        const problem = problemOf(error);
        if (problem) return encode(problem);
        throw error;
      }
    },
    source({ record, misfits }) {
      // Mapping has left a getter that throws in the place of each.
      for (const { holder, key, value } of misfits) Object.defineProperty(holder, key, { value });
      return record;
    },
  };
}
