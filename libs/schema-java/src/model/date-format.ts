import type { Property } from '../resolve/inheritance';
import { Unsupported } from '../resolve/unsupported';
import { stringValue } from './literals';

const TOKENS = new Map([
  ...'yyyy yy MM M dd d DDD HH mm ss SSS'.split(' ').map((token) => [token, token] as const),
  ...Object.entries({ uuuu: 'yyyy', MMM: 'MonthName', MMMM: 'MonthFullName', "'T'": 'T' }),
  ...Object.entries({ '/': 'slash', '.': 'dot', '-': 'dash', ':': 'colon', ',': 'comma', ' ': 'space' }),
]);
const ISO_WITH_OFFSET = /^yyyy-MM-dd'T'HH:mm:ss(?:\.S+)?(?:X+|'Z')$/;

/** The date tag that says what a property's `@JsonFormat(pattern = ...)` does. */
export function formatTag({ annotations, owner }: Property): string | undefined {
  const format = annotations.get('JsonFormat');
  const [pattern, zone] = ['pattern', 'timezone'].map((name) => {
    const value = format?.get(name)?.[0];
    return value && stringValue(value, owner);
  });
  if (!pattern) return undefined;
  if (ISO_WITH_OFFSET.test(pattern) && (!zone || pattern.endsWith('X'))) return 'date_iso';
  if (zone && zone !== 'UTC' && zone !== 'GMT') {
    throw new Unsupported(
      `@JsonFormat's zone ${zone} has no tag; give the name a date tag and set the timeZone option`,
    );
  }
  if (ISO_WITH_OFFSET.test(pattern)) return 'date_iso';

  let tag = 'date';
  let afterPart = false;
  for (const [part] of pattern.matchAll(/'T'|([a-zA-Z])\1*|[^]/g)) {
    const token = TOKENS.get(part);
    if (!token)
      throw new Unsupported(`"${part}" in @JsonFormat's pattern has no tag; give the name a date tag`);
    const isPart = /^[a-zA-Z]/.test(part);
    tag += isPart && afterPart ? token : `_${token}`;
    afterPart = isPart;
  }
  return tag;
}
