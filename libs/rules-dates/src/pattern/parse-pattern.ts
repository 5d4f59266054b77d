import { LOOK_ALIKES, PART_TOKENS, type PartToken, textOf, tokenise } from './tokens';

export interface Element extends PartToken {
  /** What is written before it, in text. */
  readonly before: string;
}

export interface Pattern {
  readonly elements: readonly Element[];
  readonly trailing: string;
  /** Whether any separator is spelled out, rather than implied by `_`. */
  readonly namesSeparators: boolean;
}

const TIME_PARTS = ['hour', 'minute', 'second', 'fraction'];
const SPACED_PARTS = ['weekday', 'half', 'offset', 'zone'];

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
        separator += textOf(token)!;
        namesSeparators = true;
        continue;
      }
      const previous = elements.at(-1);
      const usual = previous && position === 0 ? usualSeparator(previous, partToken) : '';
      elements.push({ ...partToken, before: separator || usual });
      separator = '';
    }
  }
  return problemIn(elements) ?? { elements, trailing: separator, namesSeparators };
}

/** For the words of a pattern that is known to be valid, joined by `_`. */
export function patternOf(tag: string): Pattern {
  return parsePattern(tag.split('_')) as Pattern;
}

/** The pattern as people write it, such as `dd/MM/yyyy`. */
export function formatPattern({ elements, trailing }: Pattern): string {
  const spell = (element: Element) => (isVaryingFraction(element) ? '[.S…]' : element.before + element.token);
  return elements.map(spell).join('') + trailing;
}

/** What `_` writes between two tokens. */
export function usualSeparator(left: PartToken, right: PartToken): string {
  if (right.part === 'offset' || isVaryingFraction(right)) return '';
  if (right.part === 'fraction') return '.';
  if (SPACED_PARTS.includes(left.part) || SPACED_PARTS.includes(right.part)) return ' ';
  const [leftIsTime, rightIsTime] = [TIME_PARTS.includes(left.part), TIME_PARTS.includes(right.part)];
  return leftIsTime !== rightIsTime ? ' ' : leftIsTime ? ':' : '-';
}

export function isVaryingFraction({ part, width }: PartToken): boolean {
  return part === 'fraction' && width === undefined;
}

/** How many numbers a scan gives for it. */
export function outputCountOf(token: PartToken): number {
  return token.part === 'zone' ? 3 : token.part === 'offset' || isVaryingFraction(token) ? 2 : 1;
}

/** Why text under this pattern could not be read back, if it could not. */
export function problemAsText({ elements }: Pattern): string | undefined {
  const runsOn = (left: Element, right: Element) => {
    const hasNoEnd = left.unpadded || isVaryingFraction(left) || left.style?.short;
    return right.before === '' && right.width !== undefined && (hasNoEnd || (right.unpadded && left.width));
  };
  return elements.some((element, at) => at > 0 && runsOn(elements[at - 1]!, element))
    ? 'An unpadded number cannot run into another. Write MM and dd, or put a separator between them.'
    : undefined;
}

function problemIn(elements: readonly Element[]): string | undefined {
  const parts = elements.map(({ part }) => part);
  const find = (test: (element: Element, previous?: string) => unknown) =>
    elements.find((element, at) => test(element, parts[at - 1]))?.token;

  const twelveHours = find(({ hours }) => hours?.cycle === 12);
  if (twelveHours && !parts.includes('half')) {
    return `In a date pattern, ${twelveHours} is the 12-hour clock. Write HH, or add a for AM and PM.`;
  }
  if (parts.includes('half') && !parts.includes('hour')) return 'AM and PM need an hour. Add h or hh.';
  const strayFraction = find(
    ({ part, width = 0 }, previous) => part === 'fraction' && width < 3 && previous !== 'second',
  );
  if (strayFraction) {
    return `In a date pattern, ${strayFraction} is a fraction of a second, and follows the seconds. Write ss for seconds, or SSS.`;
  }
  if (find((element) => isVaryingFraction(element) && element.before)) {
    return 'A fraction that varies brings its own dot. Remove the separator before it.';
  }
  if (parts.includes('minute') && !parts.includes('hour') && !parts.includes('second')) {
    return 'In a date pattern, mm is the minute. Write MM for the month.';
  }
  if (find(({ token }, previous) => token === 'MM' && previous === 'hour')) {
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
