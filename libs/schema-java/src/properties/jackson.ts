import { returnedBy } from '../parse/declarations';
import { knownText } from '../resolve/constants';
import type { Lineage } from '../resolve/lineage';
import { filterMarks, isOn, mergeMarks } from '../resolve/marks';
import { attempt } from '../resolve/unsupported';
import type { Accessor, Role } from './jackson-accessors';
import { derivedKey, exposureOf } from './naming';
import { EXTRA_KEYS, keysOrProblem, type Property } from './property';

/** The order in which Jackson prefers accessors and their annotations when it writes. */
const ROLES: readonly Role[] = ['getter', 'field', 'parameter', 'setter'];

/** The accessors that make one property. */
interface Group {
  readonly name: string;
  /** The name is an annotation's, which no naming strategy changes. */
  readonly named: boolean;
  readonly accessors: readonly Accessor[];
  readonly problem?: string;
}

/** The properties that Jackson writes or reads, found in its own steps: group, prune, rename. */
export function jacksonProperties(holder: Lineage, accessors: readonly Accessor[]): Property[] {
  const byImplicitName = new Map<string, Accessor[]>();
  for (const accessor of accessors) {
    const name = accessor.implicitName;
    if (name !== undefined) byImplicitName.set(name, [...(byImplicitName.get(name) ?? []), accessor]);
  }
  const groups = [...byImplicitName].flatMap(([name, all]) => renamed(name, pruned(all)));

  const fields = new Map(
    accessors.filter(({ role }) => role === 'field').map((each) => [each.member.name, each]),
  );
  const byKey = new Map<string, Group>();
  for (const group of [...groups.filter(({ named }) => !named), ...groups.filter(({ named }) => named)]) {
    const { name, named, accessors: own } = group;
    const { key, problem = group.problem } = keysOrProblem(name, () => ({
      key: named ? name : derivedKey(knownText(name, own[0]!.owner.type), holder.marks),
    }));
    byKey.set(key, { name, named, problem, accessors: [...own, ...(byKey.get(key)?.accessors ?? [])] });
  }
  const properties = [...byKey].flatMap(([key, group]) => propertyOf(key, group, holder, fields) ?? []);
  const extra = annotatedProperty('JsonAnyGetter', holder, accessors);
  return extra ? [...properties, { ...extra, key: EXTRA_KEYS, extraKeys: true }] : properties;
}

/** The value of the getter or field that has `@JsonValue` or `@JsonAnyGetter`. */
export function annotatedProperty(
  annotation: string,
  holder: Lineage,
  accessors: readonly Accessor[],
): Property | undefined {
  const accessor = accessors.findLast(({ marks }) => isOn(marks, annotation));
  if (!accessor) return undefined;
  const { member, marks, owner } = accessor;
  const name = accessor.role === 'field' ? member.name : (returnedBy(member) ?? member.name);
  const field = accessors.find((each) => each.role === 'field' && each.member.name === name)?.member;
  return {
    name: member.name,
    key: member.name,
    type: member.type,
    marks,
    owner,
    line: member.line,
    holder,
    field,
  };
}

function pruned(all: readonly Accessor[]): readonly Accessor[] {
  if (!all.some(({ visible }) => visible)) return [];
  let kept = all.filter((each) => !isIgnored(each));
  // @JsonIgnore hides the whole property, unless another of its accessors is annotated.
  if (kept.length < all.length && !kept.some(({ explicit }) => explicit)) return [];
  if (accessOf(kept) !== 'AUTO') return kept;
  kept = kept.filter(({ role, visible }) => visible || role !== 'getter');
  return kept.some(({ role }) => role === 'getter') ? kept : kept.filter(({ visible }) => visible);
}

/** JavaBeans' `@Transient` counts, and JPA's does not. */
const isIgnored = ({ marks }: Accessor) =>
  isOn(marks, 'JsonIgnore') ||
  (isOn(marks, 'Transient') && marks.get('Transient')!.scope.unit.imports.includes('java.beans.Transient'));

const accessOf = (accessors: readonly Accessor[]) =>
  accessors.map(({ marks }) => marks.get('JsonProperty')?.word('access')).find(Boolean) ?? 'AUTO';

function explicitName({ role, marks }: Accessor): string | undefined {
  const [getter, property, setter] = ['JsonGetter', 'JsonProperty', 'JsonSetter'].map((name) =>
    marks.get(name),
  );
  if (role === 'getter') return getter?.text() ?? property?.text();
  return role === 'field' ? (property?.text() ?? setter?.text()) : (setter?.text() ?? property?.text());
}

/** One name in an annotation renames all the accessors; different names split them up. */
function renamed(name: string, accessors: readonly Accessor[]): Group[] {
  if (accessors.length === 0) return [];
  if (!accessors.some(({ explicit }) => explicit)) return [{ name, named: false, accessors }];
  return attempt<Group[]>(
    () => {
      const given = new Set(accessors.flatMap((each) => (each.explicit && explicitName(each)) || []));
      if (given.size === 0) return [{ name, named: false, accessors }];
      return [...given].map((each) => ({
        name: each,
        named: true,
        accessors: given.size === 1 ? accessors : accessors.filter((one) => explicitName(one) === each),
      }));
    },
    (problem) => [{ name, named: true, accessors, problem }],
  );
}

function propertyOf(
  key: string,
  { accessors, problem }: Group,
  holder: Lineage,
  fields: ReadonlyMap<string, Accessor>,
): Property | undefined {
  const ranked = accessors.toSorted(
    (a, b) =>
      ROLES.indexOf(a.role) - ROLES.indexOf(b.role) ||
      +b.explicit - +a.explicit ||
      +a.member.name.startsWith('is') - +b.member.name.startsWith('is'),
  );
  const { role, member, owner, implicitName } = ranked[0]!;
  const exposure = exposureOf(key, holder.marks);
  const isWritten = role === 'getter' || role === 'field';
  const heldIn = role === 'field' ? ranked[0] : fields.get(returnedBy(member) ?? '');
  const field = heldIn ?? fields.get(implicitName!);
  // A setter that nothing else points to is more likely a convenience than data.
  if (exposure === 'none' || !(isWritten || field || ranked[0]!.explicit)) return undefined;

  // A field of another name is no accessor to Jackson, but @NotNull and @Column on it still describe the value.
  const ofField = field ? [filterMarks(field.marks, (name) => !name.startsWith('Json'))] : [];
  const marks = mergeMarks([...ranked.map((each) => each.marks), ...ofField]);
  if (marks.has('JsonBackReference')) return undefined;
  const isComputed = !field && member.code !== undefined && ranked.every((each) => each.role === 'getter');
  // Jackson leaves it out if the annotation is that of JavaBeans, and writes it if it is JPA's.
  const isTransient = ranked.some((each) => each.role !== 'field' && each.marks.has('Transient'));
  const keys = keysOrProblem(key, () => ({ key, problem, aliases: marks.get('JsonAlias')?.texts() }));
  return {
    name: field?.member.name ?? implicitName!,
    key,
    aliases: keys.aliases,
    problem: keys.problem,
    type: role === 'setter' ? member.parameters[0]!.type : member.type,
    marks,
    owner,
    line: (field?.owner === owner ? field.member : member).line,
    holder,
    field: heldIn?.member,
    mayBeAbsent:
      !isWritten || isComputed || isTransient || exposure !== 'both' || accessOf(ranked).endsWith('_ONLY'),
  };
}
