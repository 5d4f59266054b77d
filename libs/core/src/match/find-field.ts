import { refuse } from '../diagnostics/refusal';
import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { didYouMean } from '../support/did-you-mean';

/** The field of that name, or else the only one of that id. */
export function fieldNamed(fields: readonly DescribedField[], name: string): DescribedField | undefined {
  const byId = fields.filter(({ id }) => id === name);
  return fields.find(({ field }) => field.name === name) ?? (byId.length === 1 ? byId[0] : undefined);
}

/** Follows a dotted path. A name may itself contain dots, so the longest name wins at each step. */
export function followPath(
  fields: readonly DescribedField[],
  steps: readonly string[],
  owner: string,
  names: NameReader,
): DescribedField[] {
  for (let taken = steps.length; taken > 0; taken--) {
    const found = fieldNamed(fields, steps.slice(0, taken).join('.'));
    if (!found) continue;
    if (taken === steps.length) return [found];
    const { type, name } = found.field;
    if (type.kind !== 'record')
      refuse(`${JSON.stringify(name)} is not a nested record, so a path cannot go through it.`);
    return [found, ...followPath(names.fieldsIn(found), steps.slice(taken), type.schema.name, names)];
  }
  const hint = didYouMean(
    steps[0]!,
    fields.flatMap(({ id, field }) => [field.name, id]),
  );
  return refuse(`${owner} has no field ${JSON.stringify(steps[0])}.${hint}`);
}
