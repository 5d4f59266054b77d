import type { Precision } from '../calendar/fraction';
import { type OffsetStyle, PART_TOKENS } from '../pattern/tokens';

export interface IsoStyle {
  /** Whether it is an instant, wall-clock time, or a time that keeps its offset, or its offset and zone. */
  readonly clock: 'instant' | 'wall' | 'offset' | 'zoned';
  readonly withDate: boolean;
  readonly precision: Precision;
  /** How the offset is written, if not as it came. */
  readonly offset?: OffsetStyle;
  /** For the error. */
  readonly example: string;
}

const WITH_OFFSET = {
  withDate: true,
  precision: 'asCame',
  example: 'such as 2024-03-15T08:00:00+01:00',
} as const;
const TIME = { withDate: false, precision: 'asCame' } as const;

const FORMS = new Map<string, IsoStyle>([
  [
    'iso',
    {
      clock: 'instant',
      withDate: true,
      precision: 'millis',
      example: 'such as 2024-03-15 or 2024-03-15T08:00:00Z',
    },
  ],
  [
    'isoLocal',
    {
      clock: 'wall',
      withDate: true,
      precision: 'millisIfAny',
      example: 'with no offset or zone, such as 2024-03-15T08:00:00',
    },
  ],
  ['isoOffset', { ...WITH_OFFSET, clock: 'offset' }],
  ['isoZoned', { ...WITH_OFFSET, clock: 'zoned' }],
  ['isoTime', { ...TIME, clock: 'wall', example: 'with no offset, such as 08:00:00' }],
  ['isoOffsetTime', { ...TIME, clock: 'offset', example: 'such as 08:00:00+01:00' }],
]);

/** The style of a form, an optional precision and an optional offset token; undefined for any other words. */
export function isoStyleOf([name = '', ...rest]: readonly string[]): IsoStyle | undefined {
  const form = FORMS.get(name);
  if (!form) return undefined;
  const precision = precisionOf(rest[0]);
  const [token, ...more] = rest.slice(precision === undefined ? 0 : 1);
  const offset = form.clock === 'wall' ? undefined : PART_TOKENS.get(token ?? '')?.style;
  if (more.length > 0 || (token !== undefined && !offset)) return undefined;
  return { ...form, precision: precision ?? form.precision, offset };
}

/** The precision that a word after a whole form asks for. One or two `S` could end an ordinary name. */
export function precisionOf(word = ''): Precision | undefined {
  return word === 'ss' ? 0 : word.length > 2 ? PART_TOKENS.get(word)?.precision : undefined;
}
