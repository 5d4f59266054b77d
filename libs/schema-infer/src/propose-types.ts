import type { FieldDefinition } from '@fieldcast/core';
import type { Message } from '@fieldcast/project';
import type { Context, FieldContext, Guess, Inference } from './guess';
import { inferNumber } from './infer-numbers';
import { inferCells, inferTexts } from './infer-scalar';
import { Observations } from './observations';
import { type NamedGuess, tailOf, withOwnTags } from './tagged-names';

/** Where values stand: a field, or the items of one. */
interface Place {
  readonly name: string;
  /** The field's type and name, which is also the name for a type nested in it. */
  readonly title: string;
  /** The names of the fields that lead to it. */
  readonly path: readonly string[];
  readonly isAbsent: boolean;
  readonly isItem?: boolean;
  readonly othersAreTagged: boolean;
}

const BUILT_IN = ['string', 'boolean', 'int32', 'int64', 'float64', 'decimal', 'Date', 'json', 'unknown'];
const MOST_LEVELS = 32;
/** An object is taken for a map when it has this many keys, and most of them are rare. */
const FEWEST_MAP_KEYS = 50;

const asJson = (why: string): Guess => ({ type: 'json', notes: [`${why}, so it is carried as json.`] });

/** A type for the observed records, and one for each kind of object nested in them. `misfits` are the paths of fields that an earlier proposal did not read, and why. */
export function proposeTypes(
  root: Observations,
  rootName: string,
  context: Context,
  misfits: ReadonlyMap<string, Message> = new Map(),
): Inference {
  const types = new Map<string, Record<string, FieldDefinition>>();
  const notes: Message[] = [];

  function declare(record: Observations, wanted: string, above: readonly string[]): string {
    const base = wanted.replace(/[?[\]<>]/g, '').trim() || 'Source';
    let type = base;
    for (let count = 2; types.has(type) || BUILT_IN.includes(type); count++) type = `${base}${count}`;
    types.set(type, {});
    const othersAreTagged = [...record.fields.keys()].some(
      (name) => tailOf(context.mapper, name)?.isDeliberate,
    );
    const fields = [...record.fields].map(([name, seen]) => {
      const place = {
        name,
        title: `${type}.${name}`,
        path: [...above, name],
        isAbsent: seen.count < record.objects,
        othersAreTagged,
      };
      const guess = guessType(seen, place);
      notes.push(...(guess.notes ?? []).map((note) => [`${JSON.stringify(place.title)}: `, note].flat()));
      return [name, definitionOf(guess, place.isAbsent)] as const;
    });
    types.set(type, Object.fromEntries(fields));
    return type;
  }

  function guessType(seen: Observations, place: Place): NamedGuess {
    const guess = guessPresent(seen, place);
    const isNullable = guess.type !== 'json' && (seen.hasNull || guess.nullable);
    return { ...guess, type: guess.type + (isNullable ? '?' : ''), nullable: false };
  }

  function guessPresent(seen: Observations, place: Place): NamedGuess {
    const { kinds } = seen;
    const named = (guess: Guess, values?: (string | null)[]) =>
      withOwnTags(guess, place.name, values, { ...context, ...place, hasOwnType: seen.cells.size === 0 });
    const within = (items: Observations, wrap: (type: string) => string) => {
      const item = guessType(items, { ...place, isAbsent: false, isItem: true });
      return { ...item, type: wrap(item.type) };
    };

    if (kinds.length > 1) return named(asJson(`the sample holds ${kinds.join(' and ')} here`));
    if (place.path.length > MOST_LEVELS) return named(asJson('it is nested very deeply'));
    if (seen.items) return within(seen.items, (type) => `${type}[]`);
    if (isMap(seen)) {
      const guess = within(Observations.merged(seen.fields.values()), (type) => `Record<${type}>`);
      return {
        ...guess,
        notes: [`its ${seen.fields.size} keys are taken for data, not for fields.`, ...(guess.notes ?? [])],
      };
    }
    if (seen.fields.size > 0) return named({ type: declare(seen, place.title, place.path) });
    if (seen.objects > 0) return named(asJson('the sample holds only empty objects here'));

    const hasNull = seen.hasNull || place.isAbsent;
    const misfit = misfits.get(place.path.join('.'));
    const untyped = seen.count > 0 ? 'json' : 'string';
    if (misfit)
      return named({ type: untyped, notes: [[`it is left as ${untyped}, because `, misfit].flat()] });
    const guess = guessScalar(seen, { ...context, name: place.name, hasNull });
    const values = [
      ...seen.cells,
      ...seen.texts,
      ...seen.numbers,
      ...seen.booleans,
      ...(hasNull ? [null] : []),
    ];
    // A default is for the list itself, so its items cannot vouch for it.
    const canTry = guess.type !== 'json' && !(place.isItem && place.name.includes('_default_'));
    return named(guess, canTry ? values : undefined);
  }

  const name = declare(root, rootName, []);
  return { model: { version: 1, types: Object.fromEntries(types) }, name, warnings: notes };
}

function guessScalar({ booleans, numbers, cells, texts }: Observations, context: FieldContext): Guess {
  if (booleans.size > 0) return { type: 'boolean' };
  if (numbers.size > 0)
    return inferNumber([...numbers], context) ?? asJson('no number type holds all its numbers exactly');
  if (cells.size > 0) return inferCells([...new Set([...cells].map((cell) => cell.trim()))], context);
  if (texts.size > 0) return inferTexts([...texts], context);
  return {
    type: 'string',
    nullable: true,
    notes: ['the sample has no value for it, so it is left as text.'],
  };
}

function isMap({ fields, objects }: Observations): boolean {
  if (fields.size < FEWEST_MAP_KEYS || objects === 0) return false;
  const entries = [...fields.values()].reduce((sum, { count }) => sum + count, 0);
  return entries * 10 < fields.size * objects || [...fields.keys()].every((key) => /^\d/.test(key));
}

function definitionOf({ type, tags, plain }: NamedGuess, optional: boolean): FieldDefinition {
  if (!tags && !plain && !optional) return type;
  return { type, ...(tags && { tags }), ...(optional && { optional }), ...(plain && { plain }) };
}
