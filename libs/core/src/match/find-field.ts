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
  throughList = false,
): DescribedField[] {
  for (let taken = steps.length; taken > 0; taken--) {
    const found = fieldNamed(fields, steps.slice(0, taken).join('.'));
    if (!found) continue;
    if (taken === steps.length) return [found];
    const { type: own, name } = found.field;
    const type = throughList && own.kind === 'list' ? own.item : own;
    if (type.kind !== 'record')
      refuse(`${JSON.stringify(name)} is not a nested record, so a path cannot go through it.`);
    return [
      found,
      ...followPath(
        names.fieldsOf(type.schema),
        steps.slice(taken),
        type.schema.name,
        names,
        throughList && type === own,
      ),
    ];
  }
  const hint = didYouMean(
    steps[0]!,
    fields.flatMap(({ id, field }) => [field.name, id]),
  );
  return refuse(`${owner} has no field ${JSON.stringify(steps[0])}.${hint}`);
}
