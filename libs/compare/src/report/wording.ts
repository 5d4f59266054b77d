// The sentences that all reports share.
import { formatCount } from '@fieldcast/project';
import { type OptionNames, spell } from '@fieldcast/project/messages';
import {
  type Comparison,
  type ComparisonReport,
  type DifferenceExample,
  type Fix,
  hasPassed,
} from '../result';

export { formatCount };

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Characters that cannot be seen, that a terminal obeys, that reorder text, or that XML forbids. */
export const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]|(?! )\p{Zs}/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export const spellOut = (character: string): string =>
  SHORT_ESCAPES[character] ??
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Users' text on one line, with nothing hidden in it. */
export const visible = (text: string): string => text.replace(UNSEEN, spellOut);

export const pairName = ({ from, to }: Comparison): string => `${from} → ${to}`;

export function describeVerdict({ status, error, records, differences }: Comparison): string {
  const accepted = differences.accepted > 0 ? `, besides ${formatCount(differences.accepted)} accepted` : '';
  switch (status) {
    case 'equal':
      return `Equal: ${counted(records.compared, 'record')} compared, no differences.`;
    case 'accepted':
      return `No new differences in ${counted(records.compared, 'record')}; ${formatCount(differences.accepted)} accepted.`;
    case 'different':
      return `Different: ${counted(differences.new, accepted ? 'new difference' : 'difference')}${accepted}.`;
    case 'empty':
      return 'Not proven: no records were compared.';
    case 'error':
      return `Stopped: ${error?.message}`;
  }
}

export function describeRecords({ records }: Comparison): string {
  const { ours, legacy, compared, equal, filtered } = records;
  const left = filtered > 0 ? `, ${formatCount(filtered)} filtered out` : '';
  return (
    `${counted(ours, 'record')} of ours${left}, ${formatCount(legacy)} of legacy's; ` +
    `${formatCount(compared)} compared, ${formatCount(equal)} equal, ${formatCount(compared - equal)} different.`
  );
}

export function describeCriteria({ key, ignored, tolerances }: Comparison): string {
  const amounts = [...new Set(tolerances.map(({ tolerance }) => tolerance))];
  const within = (amount: string) =>
    tolerances.filter(({ tolerance }) => tolerance === amount).map(({ field }) => field);
  return [
    key.length > 0 ? `by key ${key.join(', ')}` : 'by position',
    ...(ignored.length > 0 ? [`ignoring ${ignored.join(', ')}`] : []),
    ...amounts.map((amount) => `within ${amount} in ${within(amount).join(', ')}`),
  ].join('; ');
}

/** Advice for a result that is probably not what it seems. */
export function hintsFor({ key, records, groups, status }: Comparison, names?: OptionNames): string[] {
  const open = groups.filter(({ accepted }) => !accepted);
  const unexplained = open.filter(({ cause }) => cause === 'other');
  const isOutOfStep = records.ours !== records.legacy || records.equal < records.compared / 2;
  const hints = [];
  if (key.length === 0 && status === 'different' && unexplained.length > 1 && isOutOfStep) {
    hints.push(
      spell(
        [
          'If the files are in different orders, or one skips a record, match the records with ',
          { option: 'key' },
          '.',
        ],
        names,
      ),
    );
  }
  const lacksKey = open.some(
    ({ cause, examples }) => cause === 'unconvertible-record' && examples.some((example) => !example.key),
  );
  if (lacksKey && key.length > 0 && open.some(({ cause }) => cause === 'missing-record')) {
    hints.push('A record whose key cannot be read or converted leaves its legacy record missing too.');
  }
  return hints;
}

export const describeFixEvidence = ({ checked, agreeing }: Fix): string =>
  `${agreeing === checked ? 'all' : `${formatCount(agreeing)} of`} ${counted(checked, 'record')} of a sample then agree`;

export function describePlace({ record, line, legacyRecord, legacyLine, key }: DifferenceExample): string[] {
  const legacy =
    legacyRecord === record
      ? `legacy line ${legacyLine}`
      : `legacy record ${legacyRecord}, line ${legacyLine}`;
  return [
    ...(key ? [`key ${key.map((part) => JSON.stringify(part)).join(', ')}`] : []),
    ...(record === undefined ? [] : [`record ${record}, line ${line}`]),
    ...(legacyRecord === undefined ? [] : [legacy]),
  ];
}

export function describeTotals({ comparisons }: ComparisonReport): string {
  const sum = (of: (comparison: Comparison) => number) =>
    comparisons.reduce((total, one) => total + of(one), 0);
  const passed = comparisons.filter(hasPassed).length;
  const accepted = sum(({ differences }) => differences.accepted);
  return (
    `${counted(comparisons.length, 'pair')}: ${formatCount(passed)} passed, ${formatCount(comparisons.length - passed)} failed. ` +
    `${counted(
      sum(({ records }) => records.compared),
      'record',
    )} compared, ` +
    `${counted(
      sum(({ differences }) => differences.new),
      'new difference',
    )}` +
    `${accepted > 0 ? `, ${formatCount(accepted)} accepted` : ''}.`
  );
}

export const isAboutWholeRecords = (cause: string): boolean => /^(missing|extra)-record$|-key$/.test(cause);
