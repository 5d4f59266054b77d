import type { FieldType, Mapper } from '@fieldcast/core';
import { Recogniser, type Verdict } from '../causes/recognise';
import type { FieldNode, Step } from '../fields/field-tree';
import type { Place } from '../findings/difference';
import type { Findings } from '../findings/findings';
import { isUnfit, type Value } from '../rows/cells';
import { showValue } from '../rows/values';

const isAllNull = (value: Value, type: FieldType): boolean =>
  value === null ||
  (type.kind === 'record' &&
    Array.isArray(value) &&
    type.schema.fields.every((field, at) => isAllNull(value[at] ?? null, field.type)));

/** Compares two values of a field, down to their scalars. */
export class ValueDiffer {
  readonly #steps: Step[] = [];
  readonly #recognisers = new Map<FieldNode, Recogniser>();

  constructor(
    private readonly mapper: Mapper,
    private readonly findings: Findings,
    private readonly place: Place,
    /** Whether the legacy file is CSV or a sheet. */
    private readonly isTable: boolean,
  ) {}

  compareField(node: FieldNode, ours: Value, legacy: Value): void {
    if (!node.isSkipped) this.#compare(node, node, node.type, ours, legacy);
  }

  #compare(
    step: Step,
    node: FieldNode,
    type: FieldType,
    ours: Value | undefined,
    legacy: Value | undefined,
  ): void {
    if (ours === legacy) return;
    this.#steps.push(step);
    if (Array.isArray(ours) && Array.isArray(legacy)) this.#compareParts(node, type, ours, legacy);
    else {
      const [one, other] = [ours, legacy].map((value) =>
        value === undefined ? value : showValue(value, type),
      );
      const verdict = this.#judge(node, type, ours, legacy);
      const steps = this.#steps;
      if (verdict) {
        const { cause, offset, reason } = verdict;
        const difference = { field: node.path, node, steps, cause, offset, reason, ours: one, legacy: other };
        this.findings.add(difference, this.place);
      }
    }
    this.#steps.pop();
  }

  #compareParts(node: FieldNode, type: FieldType, ours: Value[], legacy: Value[]): void {
    if (type.kind === 'list') {
      for (let at = 0; at < Math.max(ours.length, legacy.length); at++)
        this.#compare(at, node, type.item, ours[at], legacy[at]);
    } else if (type.kind === 'dictionary') {
      const [one, other] = [new Map(ours as [string, Value][]), new Map(legacy as [string, Value][])];
      for (const key of new Set([...one.keys(), ...other.keys()]))
        this.#compare(key, node, type.item, one.get(key), other.get(key));
    } else
      node.children.forEach((child, at) => this.compareField(child, ours[at] ?? null, legacy[at] ?? null));
  }

  #judge(
    node: FieldNode,
    type: FieldType,
    ours: Value | undefined,
    legacy: Value | undefined,
  ): Verdict | undefined {
    if (ours === undefined || legacy === undefined) {
      return { cause: 'other', reason: `only ${ours === undefined ? 'legacy' : 'ours'} has this item.` };
    }
    if (isUnfit(legacy)) return { cause: 'invalid-legacy-value', reason: legacy.reason };
    if (this.isTable) {
      // The byte path reads an enum's cell as text, and dotted columns have one spelling for both of these.
      if (type.kind === 'enum' && typeof legacy === 'string' && legacy.trim() === '') legacy = null;
      if (isAllNull(ours, type) && isAllNull(legacy, type)) return undefined;
    }
    let recogniser = this.#recognisers.get(node);
    if (!recogniser) this.#recognisers.set(node, (recogniser = new Recogniser(this.mapper, node)));
    return recogniser.judge(showValue(ours, type), showValue(legacy, type));
  }
}
