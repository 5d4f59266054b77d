import type { FieldType, Mapper, Schema } from '@fieldcast/core';
import { type DescribedField, describeFields, type FieldPlan } from '@fieldcast/core/inspect';
import { elementOf } from '@fieldcast/core/internal';
import { inspect } from '@fieldcast/core/backend';
import { nestedPairOf, type Plan } from '@fieldcast/core/inspect';
import type { Pair } from '@fieldcast/io/jobs';

/** A field of the target, at any depth, with what one comparison has been told about it. */
export interface FieldNode {
  /** Such as `lines[].qty`. */
  readonly path: string;
  readonly name: string;
  readonly type: FieldType;
  readonly described: DescribedField;
  /** How it is filled: one way, or one for each variant that has it. */
  readonly plans: readonly FieldPlan[];
  readonly parent: FieldNode | undefined;
  /** The fields of its records. A type that holds itself shares them with its first appearance. */
  children: readonly FieldNode[];
  isSkipped: boolean;
  tolerance: string | undefined;
}

/** The way from a record to a value: fields, and positions or keys within them. */
export type Step = FieldNode | number | string;

/** Types that all refer to each other have more paths than could be listed. Beyond this, types share nodes. */
const MOST_NODES = 5000;

const knownPlans = new WeakMap<object, Plan>();

const brackets = (type: FieldType): string =>
  type.kind === 'list' || type.kind === 'dictionary' ? `[]${brackets(type.item)}` : '';

export class FieldTree {
  readonly all: FieldNode[] = [];
  readonly top: readonly FieldNode[];
  readonly #mapper: Mapper;
  readonly #plan: Plan;
  readonly #known = new Map<Schema, FieldNode[]>();

  constructor({ mapper, compiled, to }: Pair) {
    this.#mapper = mapper;
    this.#plan = knownPlans.get(compiled) ?? inspect(compiled).plan;
    knownPlans.set(compiled, this.#plan);
    this.top = this.#nodesOf(to, 0, undefined, []);
  }

  get leaves(): FieldNode[] {
    return this.all.filter((node) => node.children[0]?.parent !== node);
  }

  #fieldPlansOf(index: number | undefined): readonly FieldPlan[] {
    const pair = index === undefined ? undefined : this.#plan.pairs[index];
    const cases = [...new Set(pair?.variants?.cases.values())].filter((other) => other !== index);
    return [...(pair?.fields ?? []), ...cases.flatMap((other) => this.#fieldPlansOf(other))];
  }

  #nodesOf(schema: Schema, pair: number | undefined, parent: FieldNode | undefined, open: Schema[]) {
    const known = this.#known.get(schema);
    if (known && (open.includes(schema) || this.all.length > MOST_NODES)) return known;
    const nodes: FieldNode[] = [];
    this.#known.set(schema, nodes);
    const planned = this.#fieldPlansOf(pair);
    const prefix = parent ? `${parent.path}${brackets(parent.type)}.` : '';
    for (const own of describeFields(this.#mapper, schema)) {
      const { name, type } = own.field;
      const plans = planned.filter(({ target }) => target.field.name === name);
      const [plan] = plans;
      const node: FieldNode = {
        path: prefix + name,
        name,
        type,
        described: plan?.target ?? own,
        plans,
        parent,
        children: [],
        isSkipped: false,
        tolerance: undefined,
      };
      nodes.push(node);
      this.all.push(node);
      const element = elementOf(type);
      if (element.kind !== 'record') continue;
      node.children = this.#nodesOf(element.schema, plan && nestedPairOf(plan.origin), node, [
        ...open,
        schema,
      ]);
    }
    return nodes;
  }
}

/** The fields from the top of the record down to this one. */
export const lineage = (node: FieldNode): FieldNode[] => [...(node.parent ? lineage(node.parent) : []), node];

export const isSkipped = (node: FieldNode): boolean => lineage(node).some((step) => step.isSkipped);

export const familyOf = ({ described, type }: FieldNode): string | undefined =>
  elementOf(type).kind === 'Date' ? 'date' : described.traits.representation?.family;

export function formatSteps(steps: readonly Step[]): string {
  const spell = (step: Step, at: number) =>
    typeof step === 'object' ? `${at > 0 ? '.' : ''}${step.name}` : `[${JSON.stringify(step)}]`;
  return steps.map(spell).join('');
}
