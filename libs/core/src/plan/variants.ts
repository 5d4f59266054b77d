import { refuse } from '../diagnostics/refusal';
import { leafOf } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { PairSettings, Variant } from '../overrides/overrides';
import type { PairPlan } from './plan';
import type { Sources } from './sources';

/** `request` gives the index of a case's pair, and is told the name of the field that chooses it. */
export function planVariants(
  { by, cases }: NonNullable<PairSettings['variants']>,
  sources: Sources,
  request: (variant: Variant, chosenBy: string) => number,
): PairPlan['variants'] {
  const path = sources.use(sources.find(by.split('.')));
  checkCases(leafOf(path), [...cases.keys()]);
  const chosenBy = path[0]!.field.name;
  return {
    by: path,
    cases: new Map([...cases].map(([value, variant]) => [value, request(variant, chosenBy)])),
  };
}

/** An enum that chooses variants is read as its member's name, so no record could reach any other case. */
function checkCases({ field: { type }, traits }: DescribedField, cases: readonly string[]): void {
  const members = type.kind === 'enum' ? type.enum.members : traits.representation?.members;
  const stray = members && cases.find((value) => !members.includes(value));
  if (stray !== undefined)
    refuse(
      `The case ${JSON.stringify(stray)} is not the name of a member. Use one of ${members!.join(', ')}.`,
    );
}
