import { refuse } from '../diagnostics/refusal';
import { leafOf } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { PairRequests } from './pair-requests';
import type { PairRequest, VariantsPlan } from './plan';
import type { Sources } from './sources';

const NO_IDS: ReadonlySet<string> = new Set();

/** The variants that an override gives, if it gives any. */
export function planVariants(
  { from, to, settings }: PairRequest,
  sources: Sources,
  requests: PairRequests,
): VariantsPlan | undefined {
  if (!settings.variants) return undefined;
  const { by, cases } = settings.variants;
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
        requests.add({ ...variant, patches: false, isFallback: false, chosen }),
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
