import {
  type DescribedField,
  type FieldOrigin,
  type FieldPlan,
  formatSourcePath,
  formatTag,
  type PairPlan,
  pathsRead,
  type Plan,
} from '@fieldcast/core/inspect';
import { elementOf, formatType, showValue } from '@fieldcast/core/internal';

const MOST_ENTRIES_SHOWN = 3;

export const titleOf = ({ from, to }: PairPlan): string => `${from.name} → ${to.name}`;

export function sourceOf({ origin }: FieldPlan): string {
  return origin.kind === 'function'
    ? '(the record)'
    : pathsRead(origin).map(formatSourcePath).join(', ') || '-';
}

/** What happens to one field, in order. */
export function stepsOf({ target, origin }: FieldPlan, plan: Plan, pair: PairPlan): string[] {
  switch (origin.kind) {
    case 'field':
      return fieldSteps(origin, target, plan);
    case 'gathered':
      return [`gather as ${titleOf(plan.pairs[origin.pair]!)}`];
    case 'constant':
      return [`constant ${showValue(origin.value)}`];
    case 'formula':
      return [`formula ${origin.text}`, `write ${formOf(target)}`];
    case 'function':
      return ['function', `check ${formOf(target)}`];
    case 'ignored':
      return [
        pair.settings.targetClass
          ? 'ignored'
          : `ignored → ${leftOut(target) ?? nullOutcome(target) ?? 'null'}`,
      ];
    case 'lacking':
      return ['no source → error'];
    case 'none':
    case 'failed':
      return [`no source → ${leftOut(target) ?? nullOutcome(target) ?? 'null'}`];
  }
}

function fieldSteps(
  { path, rank, pair, converter, members, table }: FieldOrigin,
  target: DescribedField,
  plan: Plan,
): string[] {
  const source = path.at(-1)!;
  const [read, written] = [formOf(source), formOf(target)];
  const isCopy = read === written && !source.traits.representation && !source.traits.prepare;
  const conversion =
    pair !== undefined
      ? `map as ${titleOf(plan.pairs[pair]!)}`
      : isCopy
        ? `copy ${read}`
        : `${read} → ${written}`;
  const mayBeNull =
    path.some(({ nullable, field }) => nullable || field.optional) || source.traits.nullText !== undefined;
  return [
    ...(rank === 'same id' ? [] : [`match by ${rank}`]),
    ...(source.field.aliases ? [`also read as ${source.field.aliases.join(', ')}`] : []),
    ...(source.field.absentAs === undefined ? [] : [`absent → ${showValue(source.field.absentAs)}`]),
    table ? tableStep(table, read, written) : converter ? `converter ${read} → ${written}` : conversion,
    ...[...(members ?? [])].map(([name, partner]) => `${name} → ${partner}`),
    ...((mayBeNull || target.traits.defaultText !== undefined) &&
    !table?.entries.some(([key]) => key === null)
      ? [`null → ${nullOutcome(target) ?? 'error'}`]
      : []),
  ];
}

function tableStep(
  { entries, fallback }: NonNullable<FieldOrigin['table']>,
  read: string,
  written: string,
): string {
  const shown = entries
    .slice(0, MOST_ENTRIES_SHOWN)
    .map(([key, value]) => `${showValue(key)} → ${showValue(value)}`);
  if (entries.length > shown.length) shown.push(`${entries.length - shown.length} more`);
  return `look up ${read} → ${written}: ${shown.join(', ')}, else ${fallback === undefined ? 'error' : showValue(fallback)}`;
}

/** The type with the tags that shape its values. What becomes of null is a step of its own. */
function formOf({ field, tags }: DescribedField): string {
  const shaping = tags.filter(({ word }) => !['nullable', 'notNullable', 'default'].includes(word));
  return [formatType({ ...field.type, nullable: false }), ...shaping.map(formatTag)].join(' ');
}

function leftOut({ field, traits }: DescribedField): string | undefined {
  return field.optional && traits.defaultText === undefined ? 'left out' : undefined;
}

function nullOutcome({ field, nullable, traits }: DescribedField): string | undefined {
  const text = traits.defaultText ?? (elementOf(field.type) === field.type ? traits.nullText : undefined);
  if (text !== undefined) return text || 'empty';
  if (!nullable) return field.optional || field.extraKeys ? 'left out' : undefined;
  return field.primitive ? (field.type.kind === 'boolean' ? 'false' : '0') : 'null';
}
