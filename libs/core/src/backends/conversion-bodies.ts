import { LRUCache } from 'lru-cache';
import { type ConversionSharing, lowerAlone, type SharedConversion } from '../lower/lower-alone';
import type { DescribedField } from '../names/describe-field';
import { optimiseBlock } from '../optimise/optimise';
import { formOf, MOST_SHARED } from './objects/shared-conversions';

/** The optimised IR for each pair of field forms. A back end can then compile each once, for all mappers. */
export class ConversionBodies implements ConversionSharing {
  readonly #known = new LRUCache<string, SharedConversion>({ max: MOST_SHARED });

  between(source: DescribedField, target: DescribedField): SharedConversion | undefined {
    if (source.form === undefined || target.form === undefined) return undefined;
    const key = `${source.form}_${target.form}`;
    let conversion = this.#known.get(key);
    if (!conversion && (conversion = lower(source, target))) this.#known.set(key, conversion);
    return conversion;
  }
}

function lower(source: DescribedField, target: DescribedField): SharedConversion | undefined {
  const lowered = lowerAlone(source, target);
  if (!lowered) return undefined;
  const name = `${formOf(source)}->${formOf(target)}`;
  const body = { input: lowered.input, block: optimiseBlock(lowered.block) };
  const run = () => {
    throw new TypeError(`${name} has to be compiled from its body.`);
  };
  return { helper: { name, run, returns: 'opaque', body }, takesNull: lowered.takesNull };
}
