const lastPartOf = (name: string) => name.slice(name.lastIndexOf('.') + 1);

/** Picks names from a long list without going through it. They keep its order, on which fingerprints depend. */
export class NameFinder {
  readonly #places = new Map<string, number[]>();
  readonly #byLastPart = new Map<string, string[]>();
  readonly #lengths = new Set<number>();
  #latest: { readonly text: string; readonly found: readonly string[] } | undefined;

  constructor(private readonly names: readonly string[]) {
    for (const [place, name] of names.entries()) {
      const lastPart = lastPartOf(name);
      addTo(this.#places, name, place);
      addTo(this.#byLastPart, lastPart, name);
      this.#lengths.add(lastPart.length);
    }
  }

  among(wanted: Iterable<string>): string[] {
    const places = [...new Set(wanted)].flatMap((name) => this.#places.get(name) ?? []);
    return places.sort((one, other) => one - other).flatMap((place) => this.names[place] ?? []);
  }

  /** Those whose last part stands anywhere in the text. */
  mentionedIn(text: string): readonly string[] {
    if (this.#latest?.text === text) return this.#latest.found;
    const found = new Set<string>();
    for (const length of this.#lengths)
      for (let at = 0; at + length <= text.length; at++)
        this.#byLastPart.get(text.slice(at, at + length))?.forEach((name) => found.add(name));
    this.#latest = { text, found: this.among(found) };
    return this.#latest.found;
  }
}

function addTo<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
