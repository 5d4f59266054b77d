import { tagOfJavaPattern, tagOfZone } from '@fieldcast/rules-dates/internal';
import type { Mark } from '../resolve/marks';
import { attempt, Unsupported } from '../resolve/unsupported';
import type { Serializer } from '../serializer';
import { carried, type Form } from './form';

interface Subject {
  /** `SimpleDateFormat` formats it, and not `DateTimeFormatter`. */
  readonly isOld: boolean;
  readonly isInstant: boolean;
  /** It has an offset of its own, at which it is written unless a zone is given. */
  readonly hasOffset: boolean;
}

/** The text that a `@JsonFormat` with a pattern writes. */
export function patternForm(format: Mark, subject: Subject, serializer: Serializer | undefined): Form {
  return attempt<Form>(
    () => ({ type: 'string', tags: patternTags(format, subject, serializer) }),
    (problem) => {
      if (serializer) return carried(problem, 'string');
      throw new Unsupported(`${problem}; name the serializer to carry it as text`);
    },
  );
}

export function zoneTag(format: Mark): string | undefined {
  const zone = format.text('timezone');
  if (zone === undefined) return undefined;
  const tag = tagOfZone(zone);
  if (tag) return tag;
  throw new Unsupported(`@JsonFormat's zone "${zone}" is not a known region or offset`);
}

function patternTags(format: Mark, subject: Subject, serializer: Serializer | undefined): string {
  const pattern = format.text('pattern')!;
  const refuse = (why: string) =>
    new Unsupported(`@JsonFormat's pattern "${pattern}" cannot be followed: ${why}`);
  const letters = pattern.replace(/'[^']*'/g, ' ');
  const locale = format.text('locale');
  if (
    locale &&
    !/^en(?:[-_]US)?$/i.test(locale) &&
    /MMM|[Ea]/.test(letters) &&
    (serializer || !/^en/i.test(locale))
  ) {
    throw refuse(`the names of the locale ${locale} are unknown`);
  }
  if (
    subject.isOld &&
    /(?<!S)(?:S{1,2}|S{4,})(?!S)|u/.test(serializer ? letters : letters.replace('uuuu', ''))
  ) {
    throw refuse('on a java.util.Date, S counts milliseconds and u is the day of the week');
  }
  const result = tagOfJavaPattern(pattern);
  if ('problem' in result) throw refuse(result.problem.replace(/\.$/, ''));
  // Jackson moves only instants into the zone.
  if (!subject.isInstant) return result.tag;

  const isUtc =
    /'Z'/.test(pattern) || (!subject.hasOffset && (serializer !== undefined || /[XxZzV]/.test(letters)));
  const zone = zoneTag(format) ?? (isUtc ? 'inZone_UTC' : undefined);
  if (letters.includes('z')) {
    const name = format.text('timezone') ?? (subject.hasOffset ? '' : 'UTC');
    if (name === 'UTC' || name === 'GMT') return `${literalZoneTag(pattern, name) ?? result.tag}_${zone}`;
    if (!/^GMT[+-]/.test(name)) throw refuse('z writes abbreviations, which name no zone for sure');
  }
  return zone ? `${result.tag}_${zone}` : result.tag;
}

/** UTC and GMT are one zone, and `z` spells it as the annotation does. */
function literalZoneTag(pattern: string, name: string): string | undefined {
  const result = tagOfJavaPattern(
    pattern.replace(/'[^']*'|z+/g, (part) => (part.startsWith("'") ? part : `'${name}'`)),
  );
  return 'tag' in result ? result.tag : undefined;
}
