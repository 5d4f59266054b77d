import { invalid, MONTHS, type Parts } from './calendar';
import type { Element, Pattern } from './pattern';

function spell({ token, part, width }: Element, parts: Required<Parts>): string {
  const value = parts[part];
  if (width > 0) return String(token === 'yy' ? value % 100 : value).padStart(token.length, '0');
  const name = MONTHS[value - 1]!.slice(0, token.includes('Full') ? undefined : 3);
  return token.endsWith('ALLCAPS') ? name.toUpperCase() : name;
}

export const writePatterned = (parts: Required<Parts>, { elements, trailing }: Pattern): string =>
  elements.map((element) => element.separator + spell(element, parts)).join('') + trailing;

export function writePacked(parts: Required<Parts>, { elements }: Pattern): string {
  if (elements[0]!.token === 'yyyy' && parts.year < 1000) invalid();
  return elements.map((element) => spell(element, parts)).join('');
}
