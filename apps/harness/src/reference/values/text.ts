import { refuse, reject } from '../errors';
import type { Slot } from '../names/slot';

const TEXT_TAGS = ['trimSpaces', 'toUpperCase', 'toLowerCase', 'truncate', 'maxLength', 'padRight'];

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const lengthOf = (text: string) => [...text].length;

export function checkTextTags({ tags, type, field }: Slot): void {
  if (type.kind !== 'string' && TEXT_TAGS.some((word) => tags.has(word))) refuse(`${field.name} is not text`);
  if (Number(tags.get('padRight')) > 32_767) refuse(`${field.name} is too wide`);
  if (tags.has('toUpperCase') && tags.has('toLowerCase')) refuse(`${field.name} has both cases`);
}

function truncate(text: string, limit: number): string {
  let kept = '';
  for (const { segment } of graphemes.segment(text)) {
    if (lengthOf(kept + segment) > limit) break;
    kept += segment;
  }
  return kept;
}

function applyTags(text: string, { tags }: Slot): string {
  if (tags.has('trimSpaces')) text = text.trim();
  if (tags.has('toUpperCase')) text = text.toUpperCase();
  if (tags.has('toLowerCase')) text = text.toLowerCase();
  if (tags.has('truncate')) text = truncate(text, Number(tags.get('truncate')));
  if (tags.has('maxLength') && lengthOf(text) > Number(tags.get('maxLength'))) reject('too-long');
  return text;
}

export const readText = (text: string, source: Slot): string =>
  applyTags(source.tags.has('padRight') ? text.replace(/ +$/, '') : text, source);

export function writeText(text: string, target: Slot): string {
  const result = applyTags(text, target);
  if (!target.tags.has('padRight')) return result;
  return result + ' '.repeat(Math.max(0, Number(target.tags.get('padRight')) - lengthOf(result)));
}
