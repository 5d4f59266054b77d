import { asObject, isObject, tolerating, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';
import type { Shape } from './flatten';
import { kindOfValue, kindsOf, shapesRecord } from './kinds';
import { ownProperties } from './properties';
import { resolve, unite } from './resolve';

/** How one key tells the shapes of a record apart. */
export interface Choice {
  readonly by: string;
  readonly cases: ReadonlyMap<unknown, Shape>;
  /** Whether a valid record may have another value, or none. */
  readonly isOpen: boolean;
}

/** Finds the key that tells a union's objects, or a base's subtypes, apart. */
export class VariantFinder {
  private readonly keyParts = new Map<string, JsonObject>();

  /** `declared` has the named schemas of the documents, with their shapes. */
  constructor(
    private readonly registry: Registry,
    private readonly declared: ReadonlyMap<JsonObject, Shape>,
  ) {}

  choiceOf(shape: Shape): Choice | undefined {
    const { discriminator } = shape.keywords;
    const stated = isObject(discriminator) ? discriminator.propertyName : discriminator;
    const by = typeof stated === 'string' ? stated : undefined;
    if (!shape.alternatives) return by === undefined ? undefined : this.withKey(this.bySubtype(shape, by));
    if (shape.alternatives.some((each) => kindsOf(each)?.join() !== 'object')) return undefined;
    return (
      (by === undefined ? undefined : this.withKey(this.byStatedKey(shape, by))) ?? this.byConstants(shape)
    );
  }

  /** Whether keys alone lead to one branch of a union. */
  isDiscriminated(shape: Shape): boolean {
    const cases = this.choiceOf(shape)?.cases;
    return (
      cases !== undefined &&
      [...cases.values()].every((each) => !each.alternatives || this.isDiscriminated(each))
    );
  }

  /** A case must carry the key, even if only the discriminator names it. */
  private withKey(choice: Choice | undefined): Choice | undefined {
    if (!choice) return undefined;
    const { by } = choice;
    if (!this.keyParts.has(by))
      this.keyParts.set(by, { properties: { [by]: { type: 'string' } }, required: [by] });
    const keyed = (shape: Shape) =>
      ownProperties(shape).has(by) ? shape : { ...shape, parts: [this.keyParts.get(by)!, ...shape.parts] };
    return { ...choice, cases: new Map([...choice.cases].map(([value, shape]) => [value, keyed(shape)])) };
  }

  /** OpenAPI's `discriminator` beside a union: a branch goes by its constants, its mapping or its name. */
  private byStatedKey(shape: Shape, by: string): Choice | undefined {
    const alternatives = shape.alternatives!;
    const labels = alternatives.map((each) => this.labelsOf(each, shape, by));
    const cases = groupByValue(alternatives, labels);
    if (labels.some((list) => list.length === 0) || [...cases.values()].some(({ length }) => length > 1))
      return undefined;
    // A validator pays no heed to the discriminator, and takes any value that the branch does.
    const isOpen = alternatives.some(
      (each, i) => !this.constantsOf(each, by, true)?.every((value) => labels[i]!.includes(value)),
    );
    return { by, cases: new Map([...cases].map(([value, [only]]) => [value, only!])), isOpen };
  }

  /** A `discriminator` on a base: the cases are the declared schemas that extend it, and those that it maps to. */
  private bySubtype(base: Shape, by: string): Choice | undefined {
    const own = base.parts.filter(shapesRecord);
    const extendsBase = ({ parts }: Shape) =>
      own.every((part) => parts.includes(part)) && parts.filter(shapesRecord).length > own.length;
    const subtypes = [...this.declared.values()].filter(extendsBase);
    const mapped = own.at(-1)?.discriminator === undefined ? [] : this.mappingOf(base);
    for (const [, target] of mapped) {
      const shape = resolve([...base.parts, target], this.registry);
      if (extendsBase(shape) && !subtypes.some(({ parts }) => parts.includes(target))) subtypes.push(shape);
    }
    const labels = subtypes.map((each) => this.labelsOf(each, base, by));
    // A subtype of a subtype inherits its labels, and comes later in the order of parts.
    const general = (shapes: Shape[]) => shapes.toSorted((a, b) => a.parts.length - b.parts.length)[0]!;
    const cases = new Map([...groupByValue(subtypes, labels)].map(([value, all]) => [value, general(all)]));
    return cases.size > 0 ? { by, cases, isOpen: true } : undefined;
  }

  private labelsOf(shape: Shape, base: Shape, by: string): readonly unknown[] {
    const added = shape.parts.filter((part) => !base.parts.includes(part));
    const isMapped = ([, target]: [string, JsonObject]) => added.includes(target);
    const mapping = this.mappingOf(base).filter(isMapped);
    const nearest = added.findLast((part) => mapping.some(([, target]) => target === part));
    const mapped = mapping.filter(([, target]) => target === nearest).map(([value]) => value);
    const constants = this.constantsOf(shape, by);
    if (constants && constants.length !== this.constantsOf(base, by)?.length) {
      const chosen = constants.filter((value) => mapped.includes(String(value)));
      return chosen.length > 0 ? chosen : constants;
    }
    const named = added.findLast((part) => this.declared.has(part));
    if (!named || (mapped.length > 0 && added.indexOf(nearest!) >= added.indexOf(named))) return mapped;
    return [
      named['x-discriminator-value'] ?? named['x-ms-discriminator-value'] ?? this.registry.keyOf(named),
    ];
  }

  private mappingOf({ parts }: Shape): [string, JsonObject][] {
    const holder = parts.findLast((part) => 'discriminator' in part)!;
    return Object.entries(asObject(asObject(holder.discriminator).mapping)).flatMap(([value, to]) => {
      const target =
        [...this.declared.keys()].find((schema) => this.registry.keyOf(schema) === to) ??
        tolerating(() => this.registry.follow(String(to), holder));
      return isObject(target) ? [[value, target] as [string, JsonObject]] : [];
    });
  }

  /** A key for which every branch lists its values. Branches that share a value are a union of their own. */
  private byConstants(shape: Shape): Choice | undefined {
    const alternatives = shape.alternatives!;
    const candidates = [...ownProperties(alternatives[0]!).keys()].flatMap((by) => {
      const labels = alternatives.map((each) => this.constantsOf(each, by));
      if (labels.includes(undefined) || new Set(labels.flat().map(kindOfValue)).size > 1) return [];
      const groups = groupByValue(alternatives, labels as unknown[][]);
      const largest = Math.max(...[...groups.values()].map(({ length }) => length));
      return largest < alternatives.length ? [{ by, groups, largest }] : [];
    });
    const [best] = candidates.sort((a, b) => a.largest - b.largest);
    if (!best) return undefined;
    const { by, groups } = best;
    const cases = new Map(
      [...groups].map(([value, group]) => [value, group.length === 1 ? group[0]! : unite(shape, group)]),
    );
    return { by, cases, isOpen: alternatives.some((each) => !this.constantsOf(each, by, true)) };
  }

  /** The texts, integers or booleans that a key is limited to. If `always`, it must also be there. */
  private constantsOf(shape: Shape, key: string, always = false): readonly unknown[] | undefined {
    const property = ownProperties(shape).get(key);
    const found = property && tolerating(() => resolve(property.schemas, this.registry));
    if (!found?.values?.length || (always && (found.nullable || !property!.required))) return undefined;
    const isLabel = (value: unknown) =>
      typeof value === 'string'
        ? value.trim() !== ''
        : typeof value === 'boolean' || Number.isSafeInteger(value);
    return found.values.every(isLabel) ? found.values : undefined;
  }
}

function groupByValue(
  shapes: readonly Shape[],
  labels: readonly (readonly unknown[])[],
): Map<unknown, Shape[]> {
  const groups = new Map<unknown, Shape[]>();
  for (const [i, shape] of shapes.entries())
    for (const value of labels[i]!) groups.set(value, [...(groups.get(value) ?? []), shape]);
  return groups;
}
