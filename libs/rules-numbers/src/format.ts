import type { RuleField } from '@fieldcast/core';

const KINDS = ['int32', 'int64', 'float64', 'decimal', 'string'] as const;
const ROUNDINGS = ['halfUp', 'halfEven', 'down'] as const;
const LARGEST_SCALE = 30;
const LARGEST_WIDTH = 32_767;

export type Kind = (typeof KINDS)[number];
export type Rounding = (typeof ROUNDINGS)[number];

/** How a field holds a number. Generated modules contain these as JSON, so the keys never change. */
export interface Format {
  readonly kind: Kind;
  readonly scale?: number;
  readonly round?: Rounding;
  readonly pad?: number;
  readonly comma?: boolean;
}

export const holdsNumbers = (kind: string): kind is Kind => KINDS.includes(kind as Kind);
export const isRounding = (word: string): word is Rounding => ROUNDINGS.includes(word as Rounding);
export const isInteger = (kind: Kind): boolean => kind === 'int32' || kind === 'int64';

/** The places that the field keeps, or undefined if it keeps all that it is given. */
export function placesOf({ kind, scale }: Format): number | undefined {
  return scale ?? (isInteger(kind) ? 0 : undefined);
}

export function readFormat(field: RuleField): Format {
  const { kind } = field.type;
  if (!holdsNumbers(kind))
    field.refuse(`Number tags go on a number or string, not on a field of type ${kind}.`);
  const [scale, round, pad] = ['scale', 'round', 'pad'].map((word) => field.tags.get(word)?.[0]);
  const comma = field.tags.has('decimalComma');

  if (kind !== 'string' && (pad || comma)) {
    field.refuse(`${pad ? 'pad' : 'decimalComma'} says how text is written. Make the field a string.`);
  }
  if (Number(scale) > LARGEST_SCALE) field.refuse(`A scale is from 0 to ${LARGEST_SCALE}.`);
  if (Number(pad) > LARGEST_WIDTH) field.refuse(`pad takes a width of at most ${LARGEST_WIDTH}.`);
  if (round && !scale && !isInteger(kind)) {
    field.refuse(`round_${round} does not say how many places to keep. Add scale_N.`);
  }
  return {
    kind,
    ...(scale && { scale: Number(scale) }),
    ...(round && { round: round as Rounding }),
    ...(pad && { pad: Number(pad) }),
    ...(comma && { comma }),
  };
}
