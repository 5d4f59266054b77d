// A lesson as the report has it.
import type { DifferenceGroup } from '@fieldcast/compare';
import type { Explanation } from '../explain/explanation';
import type { Lesson } from '../learn-pair';
import type { Override, SourceOverrides } from '../overrides';
import type { LearntField, LearntPair } from '../result';
import { FILTER_CAUSES, flatFields } from '../verify';

const SHOWN_ENTRIES = 4;
const OF_NO_FIELD = [
  'missing-column',
  'extra-column',
  'duplicate-key',
  'duplicate-legacy-key',
  'unreadable-legacy-record',
];

export function describeExplanation(
  { kind, override = {}, reads }: Explanation,
  sourceFields: SourceOverrides = {},
): string {
  const read = (path: string) =>
    Object.hasOwn(sourceFields, path) && sourceFields[path]!.tags
      ? `${path} read as ${sourceFields[path]!.tags}`
      : path;
  const written = override.tags ? `, written as ${override.tags}` : '';
  switch (kind) {
    case 'names':
      return `as the names and the config say${reads.length > 0 ? `, from ${reads.map(read).join(' and ')}` : ''}`;
    case 'constant':
      return `always ${JSON.stringify(override.constant)}`;
    case 'table':
      return `${read(override.from!)} through a table: ${describeTable(override)}`;
    case 'formula':
      return override.formula + written;
    case 'ignored':
      return 'ignored';
    case 'unexplained':
      return 'not explained';
    default:
      return (reads.map(read).join() || 'always null') + written;
  }
}

function describeTable({ table = [], fallback }: Override): string {
  const entries: readonly (readonly unknown[])[] = Array.isArray(table) ? table : Object.entries(table);
  const more = entries.length - SHOWN_ENTRIES;
  return [
    ...entries
      .slice(0, SHOWN_ENTRIES)
      .map((entry) => entry.map((value) => JSON.stringify(value)).join(' → ')),
    ...(more > 0 ? [`${more} more`] : []),
    ...(fallback === undefined ? [] : [`else ${JSON.stringify(fallback)}`]),
  ].join(', ');
}

export function outcomeOf(
  lesson: Lesson,
  examples: number,
): Omit<LearntPair, 'from' | 'to' | 'files' | 'seconds'> {
  const { comparisons, captures, decided } = lesson;
  const groups = comparisons.flatMap((comparison) => comparison.groups);
  const sum = <Item>(items: readonly Item[], of: (item: Item) => number) =>
    items.reduce((total, item) => total + of(item), 0);
  const countOf = (some: readonly DifferenceGroup[]) => sum(some, ({ count }) => count);
  const records = {
    input: sum(captures, ({ counts }) => counts.input),
    legacy: sum(captures, ({ counts }) => counts.legacy),
  };
  const claimed = new Set<DifferenceGroup>();

  const learnt = (
    field: string,
    explanation: Explanation,
    own: readonly DifferenceGroup[],
    checked: number,
  ): LearntField => {
    for (const group of own) claimed.add(group);
    const { kind, doubts, notes = [], searched } = explanation;
    const total = kind === 'unexplained' || kind === 'ignored' ? 0 : checked;
    return {
      field,
      kind,
      explanation: describeExplanation(explanation, lesson.sourceFields),
      checked: total,
      agreeing: Math.max(0, total - countOf(own)),
      heldOut: Math.max(0, total - searched),
      exceptions: (total === 0 ? [] : own).flatMap((group) => group.examples).slice(0, examples),
      undecided: [
        ...new Set(doubts.filter((doubt) => !decided.has(doubt)).map(({ note }) => note)),
        ...notes,
      ],
    };
  };
  const compared = sum(comparisons, ({ records: counts }) => counts.compared);
  const all = flatFields(lesson.fields);
  const fields = all.map(([path, explanation]) => {
    const isOwn = ({ field = '', cause }: DifferenceGroup) =>
      !OF_NO_FIELD.includes(cause) &&
      (field === path ||
        (!explanation.items && (field.startsWith(`${path}[`) || field.startsWith(`${path}.`))));
    const own = groups.filter(isOwn);
    return learnt(
      path,
      explanation,
      own,
      compared + countOf(own.filter(({ cause }) => cause === 'unconvertible-record')),
    );
  });
  const filter =
    lesson.filter &&
    learnt(
      'filter',
      lesson.filter,
      groups.filter(({ cause }) => FILTER_CAUSES.includes(cause)),
      records.input,
    );
  const others = groups
    .filter((group) => !claimed.has(group))
    .map((group) => ({ ...group, examples: group.examples.slice(0, examples) }));

  const error = comparisons.find((comparison) => comparison.error)?.error;
  const isUnexplained = [...fields, filter].some((field) => field?.kind === 'unexplained');
  const isOutOfStep = ({ key, counts }: (typeof captures)[number]) =>
    key.length === 0 && counts.input !== counts.legacy;
  const warnings = [
    ...new Set(comparisons.flatMap((comparison) => comparison.warnings)),
    ...captures
      .filter(isOutOfStep)
      .map(
        ({ job }) =>
          `${job.legacy}: no key was found, and the files differ in length, so records may be paired wrongly. Name a key.`,
      ),
  ];
  const status = error
    ? 'error'
    : isUnexplained
      ? 'unexplained'
      : groups.length > 0
        ? 'exceptions'
        : 'explained';
  return { status, error, key: comparisons[0]!.key, records, fields, filter, others, warnings };
}
