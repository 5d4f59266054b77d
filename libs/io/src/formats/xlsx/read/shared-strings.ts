import type { ReadAt } from '../zip/archive';
import type { Parts } from './parts';
import { RichText } from './rich-text';
import { PLAIN_TEXT, unescapeText, xmlParserWith } from './xml';

const PAGE_STRINGS = 1024;
/** A string is numbered when it is first used, so those that repeat come early. */
const KEPT_DECODED = 16_384;

const USUAL_STRING = new RegExp(`<si><t(?: xml:space="preserve")?>(${PLAIN_TEXT})</t></si>`, 'y');

/** A workbook's table of strings. It is held as UTF-8 outside the heap, where it costs little more than its text. */
export class SharedStrings {
  readonly #pages: { bytes: Buffer; ends: Uint16Array | Uint32Array }[] = [];
  readonly #decoded = Array<string | undefined>(KEPT_DECODED).fill(undefined);
  #waiting: string[] = [];

  static async read(parts: Parts, part: string | undefined, readAt: ReadAt): Promise<SharedStrings> {
    const strings = new SharedStrings();
    if (part === undefined) return strings;
    const rich = new RichText();
    const shortcut = {
      element: 'si',
      take: (text: string, start: number) => strings.#takeUsual(text, start),
    };
    const parser = xmlParserWith(shortcut, part, {
      open: (name) => rich.open(name),
      text: (text) => rich.add(text),
      close: (name) => (name === 'si' ? strings.#add(rich.take()) : rich.close(name)),
    });
    await parts.feed(part, parser, readAt);
    strings.#closePage();
    return strings;
  }

  get(index: number): string | undefined {
    return index < KEPT_DECODED ? (this.#decoded[index] ??= this.#decode(index)) : this.#decode(index);
  }

  #decode(index: number): string | undefined {
    const page = this.#pages[Math.floor(index / PAGE_STRINGS)];
    const at = index % PAGE_STRINGS;
    const end = page?.ends[at];
    if (!page || end === undefined) return undefined;
    return unescapeText(page.bytes.toString('utf8', at === 0 ? 0 : page.ends[at - 1], end));
  }

  #takeUsual(text: string, start: number): number {
    for (USUAL_STRING.lastIndex = start; ; start = USUAL_STRING.lastIndex) {
      const found = USUAL_STRING.exec(text)?.[1];
      if (found === undefined) return start;
      this.#add(found);
    }
  }

  #add(text: string): void {
    if (this.#waiting.push(text) === PAGE_STRINGS) this.#closePage();
  }

  #closePage(): void {
    const joined = this.#waiting.join('');
    const bytes = Buffer.from(joined);
    const isAscii = bytes.length === joined.length;
    const ends = new (bytes.length <= 0xffff ? Uint16Array : Uint32Array)(this.#waiting.length);
    let end = 0;
    this.#waiting.forEach((text, at) => (ends[at] = end += isAscii ? text.length : Buffer.byteLength(text)));
    this.#pages.push({ bytes, ends });
    this.#waiting = [];
  }
}
