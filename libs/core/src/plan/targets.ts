import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { followPath } from '../match/find-field';
import { formatSourcePath } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import type { FieldSetting } from '../overrides/overrides';

export interface Target {
  readonly described: DescribedField;
  readonly setting?: FieldSetting;
  /** Overrides that reach into this field by a dotted path, by the rest of that path. */
  readonly inner?: Map<string, FieldSetting>;
}

/** The target fields of one pair, each with the overrides that name it. */
export function targetsOf(
  owner: string,
  fields: readonly DescribedField[],
  settings: ReadonlyMap<string, FieldSetting>,
  names: NameReader,
  report: Diagnostic[],
): Target[] {
  const targets = new Map<DescribedField, Target>(fields.map((described) => [described, { described }]));
  for (const [written, setting] of settings) {
    const apply = () => {
      const [first, ...rest] = followPath(fields, written.split('.'), owner, names);
      const target = targets.get(first!)!;
      if (rest.length > 0) {
        const inner = (target.inner ?? new Map<string, FieldSetting>()).set(formatSourcePath(rest), setting);
        return targets.set(first!, { ...target, inner });
      }
      if (target.setting) refuse(`Two overrides name ${JSON.stringify(first!.field.name)}. Merge them.`);
      return targets.set(first!, { ...target, setting, described: names.retag(first!, setting) });
    };
    unlessRefused(apply, (message) =>
      report.push(diagnostic('invalid-override', { type: owner, field: written }, message)),
    );
  }
  return [...targets.values()];
}
