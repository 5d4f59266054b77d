import { type FieldDefinition, type Mapper, type ModelFile, schema } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import { inferCells, inferNumber, inferText, type ScalarContext, type ScalarGuess } from './infer-scalar';
import type { Observations } from './observations';

export interface InferContext extends Omit<ScalarContext, 'name'> {
  readonly mapper: Mapper;
  readonly onNote: (message: string) => void;
}

type Guess = ScalarGuess | { readonly unsupported: string };

const BUILT_IN = ['string', 'boolean', 'int32', 'int64', 'float64', 'decimal', 'Date'];
const QUOTED_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** A type for the observed records, and one for each kind of object nested in them. */
export function proposeTypes(root: Observations, rootName: string, context: InferContext): ModelFile {
  const types = new Map<string, Record<string, FieldDefinition>>();

  function declare(record: Observations, wanted: string): string {
    const base = wanted.replace(/[?[\]<>]/g, '').trim() || 'Source';
    let name = base;
    for (let i = 2; types.has(name) || BUILT_IN.includes(name); i++) name = `${base}${i}`;
    types.set(name, {});
    const fields = [...record.fields].map(([key, seen]) => {
      const guess = guessType(seen, key, `${name}.${key}`, seen.count < record.objects);
      return [key, definitionOf(key, guess, `${name}.${key}`, context)] as const;
    });
    types.set(name, Object.fromEntries(fields));
    return name;
  }

  function guessType(seen: Observations, name: string, path: string, absent: boolean): Guess {
    const guess = guessPresent(seen, name, path);
    if ('unsupported' in guess) return guess;
    return {
      ...guess,
      type: guess.type + (absent || seen.hasNull || guess.nullable ? '?' : ''),
      nullable: false,
    };
  }

  function guessPresent(seen: Observations, name: string, path: string): Guess {
    const scalar = { ...context, name };
    const [texts, numbers] = [[...seen.texts], [...seen.numbers]];
    const found = {
      text: texts.length,
      numbers: numbers.length,
      booleans: seen.hasBoolean,
      lists: seen.items,
      objects: seen.objects,
    };
    const kinds = Object.entries(found).flatMap(([kind, present]) => (present ? kind : []));

    // int64 and decimal fields read digits in quotes too.
    if (kinds.join() === 'text,numbers' && texts.every((text) => QUOTED_NUMBER.test(text))) {
      const guess = inferNumber([...texts, ...numbers], scalar);
      if (guess.type !== 'float64') return { ...guess, type: guess.type.replace('int32', 'int64') };
    }
    if (kinds.length > 1)
      return { unsupported: `the sample holds ${kinds.join(' and ')} here; choose one type` };
    if (seen.items) {
      const item = guessType(seen.items, name, path, false);
      return 'unsupported' in item ? item : { ...item, type: `${item.type}[]` };
    }
    if (seen.fields.size > 0) return { type: declare(seen, path) };
    if (seen.objects > 0)
      return { unsupported: 'the sample holds only empty objects here; declare their type' };
    if (seen.hasBoolean) return { type: 'boolean' };
    if (numbers.length > 0) return inferNumber(numbers, scalar);
    if (seen.cells.size > 0) return inferCells([...seen.cells], scalar);
    if (texts.length === 0)
      return {
        type: 'string',
        nullable: true,
        note: 'the sample has no value for it, so it is left as text.',
      };
    const filled = texts.map((text) => text.trim()).filter(Boolean);
    const guess = filled.length > 0 ? inferText(filled, scalar) : { type: 'string' };
    return guess.tag && texts.some((text) => !text.trim()) ? { ...guess, nullable: true } : guess;
  }

  declare(root, rootName);
  return { version: 1, types: Object.fromEntries(types) };
}

/** Tags that a name already has come before any guess. */
function definitionOf(
  name: string,
  guess: Guess,
  path: string,
  { mapper, onNote }: InferContext,
): FieldDefinition {
  const note = (message: string) => onNote(`${JSON.stringify(path)}: ${message}`);
  if ('unsupported' in guess) {
    note(`${guess.unsupported}.`);
    return guess;
  }
  const describe = (type: string) => describeFields(mapper, schema('Sample', { [name]: type }))[0]!;
  const leaf = /^[^?[]*/.exec(guess.type)![0];
  const isRecord = !BUILT_IN.includes(leaf);
  const asText = isRecord ? 'string' : guess.type.replace(leaf, 'string');
  const { tags, traits, problem } = describe(asText);

  if (tags.length > 0 && !isRecord) {
    const fitsName = !describe(guess.type).problem;
    if (!fitsName && problem) {
      note(`its name looks tagged, but is taken as plain. ${problem.message}`);
      return { type: guess.type, ...(guess.tag && { tags: guess.tag }), plain: true };
    }
    if (!fitsName) return asText;
    if (traits.representation ?? problem) return guess.type;
  }
  if (guess.note) note(guess.note);
  return guess.tag ? { type: guess.type, tags: guess.tag } : guess.type;
}
