import { visible } from './wording';

/** HTML or XML that is safe to print. Only the `markup` tag makes it, so users' text cannot become it. */
class Markup {
  constructor(readonly text: string) {}
}
export type { Markup };

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function print(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(print).join('');
  return visible(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? '');
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.reduce((text, part, at) => text + print(contents[at - 1]) + part));

export const lines = (texts: readonly string[]): Markup[] => texts.map((text) => markup`${text}\n`);
