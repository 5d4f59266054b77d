import { TIME_UNITS } from '../calendar/moment';
import { LOOK_ALIKES, PART_TOKENS, type PartToken, SEPARATORS, tokenise } from './tokens';

export interface Element extends PartToken {
  readonly token: string;
  /** What is written before it, in text. */
  readonly before: string;
}

export interface Pattern {
  readonly elements: readonly Element[];
  readonly trailing: string;
  /** Whether any separator is spelled out, rather than implied by `_`. */
  readonly namesSeparators: boolean;
}

/** The pattern that these words spell, or what is wrong with it. */
export function parsePattern(words: readonly string[]): Pattern | string {
  const elements: Element[] = [];
  let separator = '';
  let namesSeparators = false;
  for (const word of tokenise(words)!) {
    for (const [position, token] of word.entries()) {
      if (LOOK_ALIKES.has(token)) return `In a date pattern, ${token} ${LOOK_ALIKES.get(token)}.`;
      const partToken = PART_TOKENS.get(token);
      if (!partToken) {
        separator += SEPARATORS.get(token)!;
        namesSeparators = true;
        continue;
      }
      const previous = elements.at(-1);
      const usual = previous && position === 0 ? usualSeparator(previous, partToken) : '';
      elements.push({ ...partToken, token, before: separator || usual });
      separator = '';
    }
  }
  return problemIn(elements) ?? { elements, trailing: separator, namesSeparators };
}

/** The pattern as people write it, such as `dd/MM/yyyy`. */
export function formatPattern({ elements, trailing }: Pattern): string {
  return elements.map(({ before, token }) => before + token).join('') + trailing;
}

function usualSeparator(left: PartToken, right: PartToken): string {
  if (right.part === 'millisecond') return '.';
  const [leftIsTime, rightIsTime] = [left.part in TIME_UNITS, right.part in TIME_UNITS];
  return leftIsTime !== rightIsTime ? ' ' : leftIsTime ? ':' : '-';
}

function problemIn(elements: readonly Element[]): string | undefined {
  const parts = elements.map(({ part }) => part);
  if (parts.includes('minute') && !parts.includes('hour') && !parts.includes('second')) {
    return 'In a date pattern, mm is the minute. Write MM for the month.';
  }
  if (elements.some(({ token }, at) => token === 'MM' && parts[at - 1] === 'hour')) {
    return 'In a date pattern, MM is the month. Write mm for the minute.';
  }
  const repeated = parts.find((part, at) => parts.indexOf(part) < at);
  if (repeated)
    return `The pattern has the ${repeated} twice.${repeated === 'minute' ? ' Write MM for the month.' : ''}`;
  if (parts.includes('dayOfYear') && (parts.includes('month') || parts.includes('day'))) {
    return 'DDD is the day of the year, so the pattern cannot also have a month or day. Write dd for the day of the month.';
  }
  return undefined;
}
