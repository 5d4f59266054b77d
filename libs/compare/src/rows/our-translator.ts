import { type ChunkConverter, mapRecord } from '@fieldcast/io/jobs';
import { createReader, type InputLayout } from '@fieldcast/io/records';
import { type Pair, problemOf } from '@fieldcast/io/jobs';
import { encodeProblem } from './cells';
import { canUseConverter, createConverter, type Translator } from './translator';
import { encodeRecord } from './values';

/** Converts the input's records. */
export function ourTranslator(pair: Pair, layout: InputLayout, isTuned: boolean): Translator {
  let converter: ChunkConverter | undefined;
  const mayConvert = isTuned && canUseConverter(pair.to, layout);
  return {
    side: 'ours',
    mayIgnoreKeys: true,
    createReader: () => createReader({ mapper: pair.mapper, schema: pair.from }, layout),
    converterFor: () => (mayConvert ? (converter ??= createConverter(pair, layout)) : undefined),
    translate({ record, misfits }) {
      try {
        const result = mapRecord(pair.compiled, record, misfits);
        return result && encodeRecord(result, pair.to);
      } catch (error) {
        const problem = problemOf(error);
        if (problem) return encodeProblem('ours', problem);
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
