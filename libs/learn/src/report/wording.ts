// The sentences that all reports share.
import { counted } from '@fieldcast/compare/report';
import { formatCount } from '@fieldcast/project';
import type { LearntField, LearntPair } from '../result';

export const isSound = ({ kind, checked, agreeing }: LearntField): boolean =>
  kind !== 'unexplained' && agreeing === checked;

/** The fields, and then the filter. */
export const partsOf = ({ fields, filter }: LearntPair): LearntField[] => [
  ...fields,
  ...(filter ? [filter] : []),
];

export function describeFiles({ files, key, error }: LearntPair): string {
  const how = error ? '' : key.length > 0 ? `, by key ${key.join(', ')}` : ', by position';
  return files.map(({ input, legacy }) => `${input} against ${legacy}`).join('; ') + how;
}

export function describeEvidence({ checked, agreeing, heldOut }: LearntField): string {
  if (checked === 0) return '';
  const share =
    agreeing === checked
      ? `all ${counted(checked, 'record')}`
      : `${formatCount(agreeing)} of ${counted(checked, 'record')}`;
  return `${share} agree; ${formatCount(heldOut)} held out from the search`;
}

export function describeVerdict(pair: LearntPair): string {
  const { error, fields, filter, others } = pair;
  if (error) return `Stopped: ${error.message}`;
  const names = (some: readonly LearntField[]) => some.map(({ field }) => field).join(', ');
  const searched = fields.filter(({ kind }) => kind !== 'ignored');
  const lacking = searched.filter(({ kind }) => kind === 'unexplained');
  const flawed = partsOf(pair).filter((field) => field.kind !== 'unexplained' && !isSound(field));
  return [
    `${searched.length - lacking.length} of ${counted(searched.length, 'field')} explained.`,
    ...(lacking.length > 0 ? [`Not explained, and left null: ${names(lacking)}.`] : []),
    ...(filter?.kind === 'unexplained' ? ['Why legacy drops records is not explained.'] : []),
    ...(flawed.length > 0 ? [`With exceptions: ${names(flawed)}.`] : []),
    ...(others.length > 0
      ? [
          `${counted(
            others.reduce((sum, { count }) => sum + count, 0),
            'other difference',
          )}.`,
        ]
      : []),
  ].join(' ');
}
