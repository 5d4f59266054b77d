import { CompileError, type CompiledMapper } from '@fieldcast/core';
import { inspect } from '@fieldcast/core/backend';
import { pathsRead } from '@fieldcast/core/inspect';
import { hasField, hasVariants } from './features';
import { agree, outcomeOfError, outcomesOf, show, type RunResult } from './outcome';
import { compile, hasOverride, mapperFor, type BackEnd, type Subject } from './subject';

/* Other uses of a pair, each set up so that it must give what `map` gives. */

const SHAPE_RESULTS = ['variants', 'filter', 'targetClass', 'factory', 'preserveReferences', 'reverseOf'];

function copyOf<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (value instanceof Date)
    return Object.defineProperties(new Date(value), Object.getOwnPropertyDescriptors(value)) as T;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)])) as T;
}

function firstResult(subject: Subject, records: readonly object[]): object | undefined {
  const { map } = compile(subject, { backend: 'interpreted' });
  const outcome = outcomesOf((record) => map(record), records).find(({ kind }) => kind === 'value');
  return outcome?.kind === 'value' ? (outcome.value as object) : undefined;
}

/** Where `map` gives null for a nested target, an update keeps the record for the sake of an ignored field in it. */
function keepsNestedField({ pairOptions }: Subject): boolean {
  const fields = (pairOptions?.fields ?? {}) as Record<string, { ignore?: boolean }>;
  return Object.entries(fields).some(([path, { ignore }]) => ignore && path.includes('.'));
}

/** Updating one record's result from another record gives the other's result, or changes nothing. */
export const updating = (name: string, backend: 'compiled' | 'interpreted'): BackEnd => ({
  name,
  updates: true,
  run(subject, records) {
    if (hasOverride(subject, ...SHAPE_RESULTS) || keepsNestedField(subject)) return [];
    const { from, to, pairOptions, skipNulls } = subject;
    const existing = firstResult(subject, records) ?? {};
    const { update } = mapperFor(subject, { backend }).compileUpdate(from, to, { ...pairOptions, skipNulls });
    return outcomesOf((record) => {
      const target = copyOf(existing);
      try {
        return update(record, target);
      } catch (cause) {
        if (show(target) === show(existing)) throw cause;
        throw new Error('A failed update changed its target.', { cause });
      }
    }, records);
  },
});

const PART = '§';

/** A merge of one source is that source, but for one more step in each path and one more level of depth. */
export const merged: BackEnd = {
  name: 'merge',
  run(subject, records) {
    if (hasVariants(subject) || hasField(subject, ({ extraKeys }) => extraKeys)) return [];
    if (subject.pairOptions || subject.mapperOptions?.maxDepth !== undefined) return [];
    const { map } = mapperFor(subject).compileMerge({ [PART]: subject.from }, subject.to);
    return outcomesOf((record) => map({ [PART]: record }), records).map((outcome) => {
      if (outcome.kind !== 'error') return outcome;
      return outcome.code === 'cycle'
        ? undefined
        : { ...outcome, path: outcome.path.replace(`${PART}.`, '') };
    });
  },
};

/** The way back has losses of its own: a century that `yy` drops, or what stands in for a null. */
function loses(back: CompiledMapper): boolean {
  const { plan, program } = inspect(back);
  const named = plan.pairs.flatMap(({ sources, fields }) => [
    ...sources,
    ...fields.map(({ target }) => target),
  ]);
  // A flat record cannot tell a null record from a record of nulls.
  const flattensNull = plan.pairs.some(({ fields }) =>
    fields.some(({ origin }) =>
      pathsRead(origin).some((path) => path.slice(0, -1).some((step) => step.nullable)),
    ),
  );
  // A form that keeps a fraction's digits shows the zeros with which the way back fills its own.
  const keepsDigits = plan.pairs.some(({ sources }) =>
    sources.some(({ field }) => /Fraction/.test(`${field.name} ${JSON.stringify(field.tags)}`)),
  );
  // On the way back, `blankAsNull` meets the blank that stands for false.
  const losesBlank =
    named.some(({ traits }) => traits.blankIsNull) &&
    named.some(({ traits }) => traits.representation?.readsBlank);
  return (
    flattensNull ||
    losesBlank ||
    keepsDigits ||
    named.some(({ field, traits }) => field.primitive || traits.defaultText !== undefined) ||
    program.routines.some(
      (routine) => 'fields' in routine && routine.fields.some(({ losses }) => losses?.length),
    )
  );
}

function losslessReverse(subject: Subject): CompiledMapper | undefined {
  const { from, to, pairOptions = {} } = subject;
  try {
    const back = mapperFor(subject).compile(to, from, { reverseOf: pairOptions });
    return back.warnings.some(({ code }) => code === 'lossy-reverse') || loses(back) ? undefined : back;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** From the source's type to itself. */
function rewriterOf(subject: Subject): CompiledMapper | undefined {
  try {
    return mapperFor(subject).compile(subject.from, subject.from);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Where neither direction loses anything, a result that goes back and forth again is the same. */
export const thereAndBack: BackEnd = {
  name: 'reverse',
  run(subject, records) {
    // A third-party tag may change a value one way only.
    const back = subject.reference && !hasOverride(subject, ...SHAPE_RESULTS) && losslessReverse(subject);
    if (!back) return [];
    const { map } = compile(subject, { backend: 'compiled' });
    const mapped = (record: unknown): RunResult => ({ kind: 'value', value: map(record as object) });
    const rewrite = rewriterOf(subject);
    return records.map((record): RunResult | undefined => {
      try {
        // A source may hold more than its type declares, such as nine places under SSS, and none of that comes back.
        if (rewrite && !agree(mapped(rewrite.map(record)), mapped(record))) return undefined;
        return mapped(back.map(map(record)));
      } catch (error) {
        // The way back may refuse a value, such as a null for a source that is not declared nullable.
        const outcome = outcomeOfError(error);
        return outcome.kind === 'error' ? undefined : outcome;
      }
    });
  },
};
