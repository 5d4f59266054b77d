import { refuse } from '../diagnostics/refusal';
import { leafOf } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { PairSettings } from '../overrides/overrides';
import type { PairRequest, VariantsPlan } from './plan';
import type { Sources } from './sources';

const NO_IDS: ReadonlySet<string> = new Set();

/** The variants that an override gives. `request` gives the index of a case's pair. */
export function planVariants(
  { by, cases }: NonNullable<PairSettings['variants']>,
  sources: Sources,
  request: (pair: PairRequest) => number,
  { from, to }: PairRequest,
): VariantsPlan {
  const path = sources.use(sources.find(by.split('.')));
  checkCases(leafOf(path), [...cases.keys()]);
  const chosen = {
    from: new Set([from.variants, to.variants]),
    by: [path[0]!.field.name],
    ofSomeSource: NO_IDS,
    ofSomeTarget: NO_IDS,
  };
  return {
    by: path,
    cases: new Map(
      [...cases].map(([value, variant]) => [
        value,
        request({ ...variant, patches: false, isFallback: false, chosen }),
      ]),
    ),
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
