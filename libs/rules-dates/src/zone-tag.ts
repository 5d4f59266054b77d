import { fixedOffsetOf, formatIn, isZone } from './general/zone-names';

// The tag `inZone`: a zone's name with `_` for each `/` and `-`, or an offset such as `plus0530`.

const AREAS = /^(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US)$/;
const OFFSET = /^(?:UTC|GMT|(?:plus|minus)\d{4})$/;
const MOST_WORDS = 5;

export function isZoneTag([first = '', ...rest]: readonly string[]): boolean {
  return rest.length === 0 ? OFFSET.test(first) : AREAS.test(first) && rest.length < MOST_WORDS;
}

/** The zone that the tag's words name, if there is one. */
export function zoneOf([first, ...rest]: readonly string[]): string | undefined {
  const start = first!.replace('plus', '+').replace('minus', '-');
  const names = rest.reduce(
    (starts, word, at) =>
      starts.flatMap((name) => (at === 0 ? ['/'] : ['_', '/', '-']).map((mark) => name + mark + word)),
    [start],
  );
  return names.find(isZone);
}

/** The tag for a zone's id, such as `Asia/Shanghai` or `GMT+8`; undefined for an abbreviation or an unknown zone. */
export function tagOfZone(id: string): string | undefined {
  if (!isZone(id)) return undefined;
  const words = id.split(/[/_-]/);
  if (fixedOffsetOf(id) === undefined && (!isZoneTag(words) || id.startsWith('Etc/'))) {
    const resolved = formatIn(id)!.resolvedOptions().timeZone;
    // The sign in these names is the reverse of the offset's.
    const named = resolved.replace(/^Etc\/GMT([+-])/, (_, sign) => (sign === '+' ? '-' : '+'));
    return named === id ? undefined : tagOfZone(named);
  }
  const offset = fixedOffsetOf(id);
  if (offset === undefined || id === 'GMT') return `inZone_${words.join('_')}`;
  if (offset % 60 !== 0) return undefined;
  const minutes = Math.abs(offset) / 60;
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return offset === 0 ? 'inZone_UTC' : `inZone_${offset < 0 ? 'minus' : 'plus'}${digits}`;
}
