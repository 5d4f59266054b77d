import type { OptionNames } from '@fieldcast/project/messages';
import { labelOf } from '../causes/labels';
import { excerpt } from '../findings/examples';
import {
  type Comparison,
  type ComparisonReport,
  type DifferenceExample,
  type DifferenceGroup,
} from '../result';
import { hasPassed } from '../result';
import {
  counted,
  describeCriteria,
  describeFixEvidence,
  describePlace,
  describeRecords,
  describeTotals,
} from './wording';
import { describeVerdict, formatCount, hintsFor, isAboutWholeRecords, pairName, visible } from './wording';

const VALUE_LENGTH = 100;
/** A few differences are all shown; many get a few examples each. */
const [ALL_SHOWN_UP_TO, EXAMPLES_OF_MANY] = [30, 3];
const [MOST_PAIRS_IN_FULL, MOST_PAIRS_LISTED] = [5, 100];

export function exampleLines(
  example: DifferenceExample,
  { field, cause }: Pick<DifferenceGroup, 'field' | 'cause'>,
): string[] {
  const { path, source = [], ours, legacy, reason } = example;
  const show = (value: string | null | undefined, other?: string | null) => {
    const text = excerpt(value, other, VALUE_LENGTH);
    return isAboutWholeRecords(cause) ? text : JSON.stringify(text);
  };
  return [
    [...describePlace(example), ...(path === undefined || path === field ? [] : [`at ${path}`])].join('; '),
    ...source.map(({ field: name, value }) => `  source  ${show(value)}  (${name})`),
    ...(ours === undefined ? [] : [`  ours    ${show(ours, legacy)}`]),
    ...(legacy === undefined ? [] : [`  legacy  ${show(legacy, ours)}`]),
    ...(reason ? [`  ${reason}`] : []),
  ];
}

export const groupTitle = (group: DifferenceGroup): string =>
  `${group.field === undefined ? '' : `${group.field}: `}${labelOf(group)} (${formatCount(group.count)}${group.accepted ? ', accepted' : ''})`;

export function groupLines(group: DifferenceGroup, mostExamples = Infinity): string[] {
  const examples = group.examples.slice(0, mostExamples);
  const more = group.count - examples.length;
  const details = [
    ...(group.rule ? [`rule  ${group.rule}`] : []),
    ...(group.fix
      ? [`fix   ${JSON.stringify(group.fix.overrides)}`, `      ${describeFixEvidence(group.fix)}`]
      : []),
    ...examples.flatMap((example) => exampleLines(example, group)),
    ...(more > 0 && examples.length > 0 ? [`and ${formatCount(more)} more`] : []),
  ];
  return [groupTitle(group), ...details.map((line) => `  ${line}`)].map(visible);
}

/** An error's message may have several lines, and has quoted what came from users. */
const verdictLines = (comparison: Comparison) => describeVerdict(comparison).split('\n').map(visible);

function comparisonLines(
  comparison: Comparison,
  examples: number | undefined,
  names?: OptionNames,
): string[] {
  const { input, legacy, groups, differences, status } = comparison;
  const most = examples ?? (differences.new <= ALL_SHOWN_UP_TO ? Infinity : EXAMPLES_OF_MANY);
  const { ours, filtered } = comparison.records;
  const goesWithoutSaying = (status === 'equal' && filtered === 0) || (status === 'error' && ours === 0);
  const accepted = groups.filter((group) => group.accepted).map((group) => visible(groupTitle(group)));
  return [
    visible(`${pairName(comparison)}: ${input} against ${legacy}, ${describeCriteria(comparison)}`),
    ...groups.filter((group) => !group.accepted).flatMap((group) => ['', ...groupLines(group, most)]),
    ...(accepted.length > 0 ? ['', ...accepted] : []),
    ...(groups.length > 0 ? [''] : []),
    ...hintsFor(comparison, names),
    ...(goesWithoutSaying ? [] : [describeRecords(comparison)]),
    ...verdictLines(comparison),
  ];
}

function briefLine(comparison: Comparison): string {
  const [first] = comparison.groups;
  const most = comparison.status === 'different' && first ? ` Most often ${groupTitle(first)}.` : '';
  return visible(`${pairName(comparison)}, ${comparison.input}: ${describeVerdict(comparison)}${most}`);
}

export function formatSummary(report: ComparisonReport, examples?: number, names?: OptionNames): string {
  const { comparisons } = report;
  if (comparisons.length === 1) return `${comparisonLines(comparisons[0]!, examples, names).join('\n')}\n`;
  const failed = comparisons.filter((comparison) => !hasPassed(comparison));
  const brief = failed.slice(MOST_PAIRS_IN_FULL, MOST_PAIRS_LISTED).map(briefLine);
  const unlisted = failed.length - MOST_PAIRS_LISTED;
  if (unlisted > 0) brief.push(`and ${counted(unlisted, 'more failed pair')}; a report has them all.`);
  const lines = [
    ...failed
      .slice(0, MOST_PAIRS_IN_FULL)
      .flatMap((comparison) => [...comparisonLines(comparison, examples, names), '']),
    ...(brief.length > 0 ? [...brief, ''] : []),
    describeTotals(report),
  ];
  return `${lines.join('\n')}\n`;
}
