import { hasField, hasVariants } from '../back-ends/features';
import type { Subject } from '../back-ends/subject';
import { WHOLE_FORMS } from '../reference/dates/forms';
import { fieldsOf } from './fields';
import { overrideKeys } from '../back-ends/overrides';
import type { Trial } from './trial';

export interface Count {
  records: number;
  /** How many of the records ended in a value rather than an error. */
  values: number;
}

function labelOf({ word, rest }: { word: string; rest: readonly string[] }): string {
  if (word === 'date') return `date_${WHOLE_FORMS.includes(rest[0]!) ? rest[0] : '<pattern>'}`;
  if (word === 'round') return `round_${rest[0]}`;
  return word === 'enum' && rest.at(-1) === 'code' ? 'enum_<Name>_code' : word;
}

const MODEL_FEATURES: Record<string, (subject: Subject) => unknown> = {
  ...Object.fromEntries(
    (['optional', 'absentAs', 'aliases', 'lenient', 'extraKeys'] as const).map((key) => [
      `model ${key}`,
      (subject: Subject) => hasField(subject, (field) => field[key] !== undefined),
    ]),
  ),
  'model json': (subject) => hasField(subject, ({ type }) => type.kind === 'json'),
  'model variants': hasVariants,
  vocabulary: ({ mapperOptions }) => mapperOptions?.vocabulary,
};

const row = (label: string, ...cells: readonly (string | number)[]) =>
  label.padEnd(28) + cells.map((cell) => String(cell).padStart(10)).join('');

const rowOf = (label: string, { records, values }: Count) =>
  row(label, records, values, `${Math.round((100 * values) / (records || 1))}%`);

/** What a run has covered, so that a pass made of nothing but errors is seen for what it is. */
export class Tally {
  pairs = 0;
  refusedPairs = 0;
  readonly all: Count = { records: 0, values: 0 };
  readonly byTag = new Map<string, Count>();
  /** Back end → how many records it mapped. */
  readonly byBackEnd = new Map<string, number>();

  add(subject: Subject, trials: readonly Trial[]): void {
    this.pairs++;
    if (trials[0]?.outcome.kind === 'refused') {
      this.refusedPairs++;
      return;
    }
    const labels = new Set(fieldsOf(subject).flatMap(({ tags }) => tags.map(labelOf)));
    for (const key of overrideKeys(subject.pairOptions ?? {})) labels.add(`override ${key}`);
    for (const [label, has] of Object.entries(MODEL_FEATURES)) if (has(subject)) labels.add(label);
    if (subject.skipNulls) labels.add('override skipNulls');
    for (const label of labels) if (!this.byTag.has(label)) this.byTag.set(label, { records: 0, values: 0 });
    for (const count of [this.all, ...[...labels].map((label) => this.byTag.get(label)!)]) {
      count.records += trials.length;
      count.values += trials.filter(({ outcome }) => outcome.kind === 'value').length;
    }
    for (const { name } of trials.flatMap(({ results }) => results)) {
      this.byBackEnd.set(name, (this.byBackEnd.get(name) ?? 0) + 1);
    }
  }

  table(): string[] {
    const tags = [...this.byTag].sort(([a], [b]) => (a < b ? -1 : 1));
    return [
      row('tag', 'records', 'values', 'share'),
      ...tags.map(([label, count]) => rowOf(label, count)),
      rowOf('all', this.all),
      '',
      row('back end', 'records'),
      ...[...this.byBackEnd].map(([name, records]) => row(name, records)),
    ];
  }
}
