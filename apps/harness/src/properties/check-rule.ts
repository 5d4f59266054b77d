import { schema, type EnumDefinition, type FieldDefinition, type Rule, type Schema } from '@fieldcast/core';
import { generatedModule } from '../back-ends/modules';
import { show } from '../back-ends/outcome';
import { compile, type Subject } from '../back-ends/subject';
import type { ReferenceOptions } from '../reference';
import { beyondReference, withBuiltInRules, withoutReference } from './built-in-rules';
import { fieldsOf } from './fields';
import { checkGivenPair } from './given';
import { describeTrial, isDisputed, labelled, runTrials } from './trial';

type Fields = Readonly<Record<string, FieldDefinition>>;

/** A pair of types that uses a rule's tags, with what some records must map to. */
export interface RuleExample {
  /** A schema, or the fields of one. */
  readonly from: Schema | Fields;
  readonly to: Schema | Fields;
  /** The enums that those fields name. */
  readonly enums?: Readonly<Record<string, EnumDefinition>>;
  /** Source records, each with its result. */
  readonly cases: readonly (readonly [source: object, result: object])[];
  /** Source records that must end in a `MappingError`. */
  readonly refused?: readonly object[];
}

export interface CheckRuleOptions {
  readonly examples: readonly RuleExample[];
  /** Other rules to install. The built-in ones are always there, unless one of these has the same name. */
  readonly rules?: readonly Rule[];
  /** The options that built-in rules among those were made with, for the reference mapper. */
  readonly reference?: ReferenceOptions;
  /** Batches of generated records for each example. Default: 50. */
  readonly runs?: number;
  /** Default: 1, so that a test gives the same answer every time. */
  readonly seed?: number;
}

export interface RuleReport {
  /** The back ends that were compared. `reference` is among them only for tags that it knows. */
  readonly backEnds: readonly string[];
  /** How many records were generated, and how many of them ended in a value rather than an error. */
  readonly records: number;
  readonly values: number;
  /** What the check could not do. */
  readonly notes: readonly string[];
}

const isSchema = (side: Schema | Fields): side is Schema => Array.isArray(side.fields);

function subjectOf(example: RuleExample, rules: readonly Rule[]): Subject {
  const define = (name: string, side: Schema | Fields) =>
    isSchema(side) ? side : (schema(name, side, { enums: example.enums }) as Schema);
  return { from: define('From', example.from), to: define('To', example.to), rules };
}

function checkCoverage(rule: Rule, subjects: readonly Subject[]): void {
  const shown = subjects.flatMap(fieldsOf).flatMap(({ tags }) => tags.map(({ word }) => word));
  const missing = Object.keys(rule.tags).filter((word) => !shown.includes(word));
  if (missing.length > 0) {
    throw new Error(`No example of the rule "${rule.name}" has the tag ${missing.join(' or ')}. Add one.`);
  }
}

/** Shows a value with its keys sorted, as an example need not list them in the target's order. */
const showSorted = (value: unknown) => show(value, { sorted: true });

async function checkExample(subject: Subject, { cases, refused = [] }: RuleExample, title: string) {
  if (cases.length === 0) throw new Error(`${title} has no cases. Add a source record and its result.`);
  compile(subject);
  const trials = await runTrials(subject, [...cases.map(([source]) => source), ...refused]);
  trials.forEach((trial, at) => {
    const { outcome } = trial;
    const expected = at < cases.length ? showSorted(cases[at]![1]) : undefined;
    const holds = outcome.kind === 'value' ? showSorted(outcome.value) === expected : expected === undefined;
    if (holds && !isDisputed(trial)) return;
    const lines = [...describeTrial(trial), labelled('expected', expected ?? 'an error')];
    throw new Error([`${title} does not hold:`, ...lines].join('\n'));
  });
}

/**
 * The contract check for a rule: each of its tags has an example, the examples hold, and all back ends agree
 * on them and on records generated from them. Rejects with the smallest failing record that it finds.
 *
 * @example
 * test('percent keeps the contract', () =>
 *   checkRule(percent(), {
 *     examples: [{ from: { a_percent: 'string' }, to: { a: 'int32' }, cases: [[{ a_percent: '5%' }, { a: 5 }]] }],
 *   }));
 */
export async function checkRule(rule: Rule, options: CheckRuleOptions): Promise<RuleReport> {
  const { examples, rules = [], reference = {}, runs = 50, seed = 1 } = options;
  if (!examples?.length) throw new Error(`checkRule needs at least one example of the rule "${rule.name}".`);
  const installed = withBuiltInRules([...rules.filter(({ name }) => name !== rule.name), rule], reference);
  const subjects = examples.map((example) => subjectOf(example, installed));
  checkCoverage(rule, subjects);

  const [backEnds, notes] = [new Set<string>(), new Set<string>()];
  let [records, values] = [0, 0];
  for (const [at, example] of examples.entries()) {
    const title = `Example ${at + 1} of the rule "${rule.name}"`;
    const reason = beyondReference(subjects[at]!);
    if (reason) notes.add(withoutReference(reason));
    const subject = { ...subjects[at]!, reference: reason ? undefined : reference };
    await checkExample(subject, example, title);
    const samples = example.cases.map(([source]) => source);
    const { tally, failure } = await checkGivenPair(subject, { seed, runs, samples });
    if (failure) throw new Error(`${title}: ${failure}`);
    for (const name of tally.byBackEnd.keys()) backEnds.add(name);
    records += tally.all.records;
    values += tally.all.values;
  }
  if (!backEnds.has(generatedModule.name)) {
    notes.add("No generated module was compared: the rule's helpers have no `module` that can be loaded.");
  }
  return { backEnds: [...backEnds], records, values, notes: [...notes] };
}
