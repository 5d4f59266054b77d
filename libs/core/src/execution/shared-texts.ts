const SLOTS = 1 << 15;
const MOST_LAYOUTS = 8;

/**
 * The texts of one layout, by a number that stands for their digits. Dates repeat, and a result that shares its
 * string with earlier ones gives the garbage collector less to copy. The first text in a slot stays there.
 */
export class SharedTexts {
  private readonly keys: Int32Array;
  private readonly texts: (string | undefined)[];

  constructor(slots: number) {
    this.keys = new Int32Array(slots);
    this.texts = new Array<undefined>(slots).fill(undefined);
  }

  find(key: number): string | undefined {
    const slot = key & (this.keys.length - 1);
    return this.keys[slot] === key ? this.texts[slot] : undefined;
  }

  keep(key: number, text: string): string {
    const slot = key & (this.keys.length - 1);
    if (this.texts[slot] === undefined) {
      this.keys[slot] = key;
      this.texts[slot] = text;
    }
    return text;
  }
}

const byLayout = new Map<string, SharedTexts>();

/** Only the first few layouts get room, which bounds the memory. */
export function sharedTexts(layout: string): SharedTexts {
  if (!byLayout.has(layout) && byLayout.size < MOST_LAYOUTS) byLayout.set(layout, new SharedTexts(SLOTS));
  return byLayout.get(layout) ?? new SharedTexts(1);
}
