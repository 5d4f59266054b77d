import { formatSuites, groupLines } from '@fieldcast/compare/report';
import type { LearningReport, LearntPair } from '../result';
import { fieldLines } from './terminal';
import { describeEvidence, describeFiles, describeVerdict, isSound, partsOf } from './wording';

/** One case for the records as a whole, one for each field, and one for the filter. */
const casesOf = (pair: LearntPair) => [
  {
    name: 'records',
    fault: pair.error ? ('error' as const) : pair.others.length > 0 ? ('failure' as const) : undefined,
    message: describeVerdict(pair),
    text: [describeFiles(pair), ...pair.others.flatMap((group) => groupLines(group))],
  },
  ...partsOf(pair).map((field) => ({
    name: field === pair.filter ? 'filter' : `field ${field.field}`,
    fault: isSound(field) ? undefined : ('failure' as const),
    message: describeEvidence(field) || field.explanation,
    text: fieldLines(field),
  })),
];

export const formatJunit = ({ pairs }: LearningReport): string =>
  formatSuites(
    'fieldcast-harness learn',
    pairs.map((pair) => ({ name: `${pair.from} → ${pair.to}`, cases: casesOf(pair), seconds: pair.seconds })),
  );
