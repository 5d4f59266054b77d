import { counted, exampleLines, groupLines, visible } from '@fieldcast/compare/report';
import { formatCount } from '@fieldcast/project';
import type { LearningReport, LearntField, LearntPair } from '../result';
import { describeEvidence, describeFiles, describeVerdict, partsOf } from './wording';

const [MOST_PAIRS_IN_FULL, SHOWN_EXCEPTIONS] = [5, 3];

export function fieldLines(field: LearntField, mostExceptions = Infinity): string[] {
  const { explanation, undecided, exceptions, checked, agreeing } = field;
  const shown = exceptions.slice(0, mostExceptions);
  const more = checked - agreeing - shown.length;
  const details = [
    ...(checked > 0 ? [describeEvidence(field)] : []),
    ...undecided.map((note) => `undecided: ${note}`),
    ...shown.flatMap((example) =>
      exampleLines(example, { field: field.field, cause: 'other' }).map((line, at) =>
        at === 0 ? `exception: ${line}` : line,
      ),
    ),
    ...(more > 0 && shown.length > 0 ? [`and ${formatCount(more)} more`] : []),
  ];
  return [`${field.field}: ${explanation}`, ...details.map((line) => `  ${line}`)];
}

function pairLines(pair: LearntPair, isInFull: boolean, examples: number): string[] {
  const [title, verdict] = [`${pair.from} → ${pair.to}`, describeVerdict(pair).split('\n')];
  if (!isInFull) return [`${title}: ${verdict.join(' ')}`];
  return [
    `${title}: ${describeFiles(pair)}`,
    '',
    ...partsOf(pair).flatMap((field) => fieldLines(field, examples)),
    ...pair.others.flatMap((group) => groupLines(group, examples)),
    '',
    ...verdict,
    '',
  ];
}

export function formatSummary(
  { pairs, vocabulary, config }: LearningReport,
  examples = SHOWN_EXCEPTIONS,
): string {
  const failed = pairs.filter(({ status }) => status !== 'explained');
  const inFull = (pairs.length <= MOST_PAIRS_IN_FULL ? pairs : failed).slice(0, MOST_PAIRS_IN_FULL);
  const lines = [
    ...[...new Set([...inFull, ...failed])].flatMap((pair) =>
      pairLines(pair, inFull.includes(pair), examples),
    ),
    ...Object.entries(vocabulary).map(([words, tags]) => `Vocabulary: ${words} means ${tags || 'nothing'}`),
    ...(pairs.length > 1
      ? [`${counted(pairs.length, 'pair')}: ${formatCount(pairs.length - failed.length)} explained in full.`]
      : []),
    config === undefined ? 'Nothing was learnt, so no config was written.' : `Wrote ${config}.`,
  ];
  return `${lines.map(visible).join('\n')}\n`;
}
