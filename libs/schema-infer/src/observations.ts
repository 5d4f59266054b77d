import { JsonNumber, JsonObject, type JsonValue } from '@fieldcast/io/records';

/** Everything that a sample holds at one place in its records. */
export class Observations {
  /** From a table, where a value carries no type. */
  readonly cells = new Set<string>();
  readonly texts = new Set<string>();
  readonly numbers = new Set<string>();
  readonly booleans = new Set<string>();
  readonly fields = new Map<string, Observations>();
  items?: Observations;
  hasNull = false;
  /** How often a value stood here, and how many of those were objects. */
  count = 0;
  objects = 0;

  /** Everything that several places hold, as if they were one. */
  static merged(places: Iterable<Observations>): Observations {
    const all = new Observations();
    for (const place of places) all.absorb(place);
    return all;
  }

  /** The kinds of JSON value that stood here, null aside. */
  get kinds(): string[] {
    const { texts, numbers, booleans, items, objects } = this;
    const found = { text: texts.size, numbers: numbers.size, booleans: booleans.size, lists: items, objects };
    return Object.entries(found).flatMap(([kind, present]) => (present ? kind : []));
  }

  private absorb(other: Observations): void {
    for (const kind of ['texts', 'numbers', 'booleans'] as const)
      for (const value of other[kind]) this[kind].add(value);
    for (const [name, field] of other.fields) this.field(name).absorb(field);
    if (other.items) (this.items ??= new Observations()).absorb(other.items);
    this.hasNull ||= other.hasNull;
    this.count += other.count;
    this.objects += other.objects;
  }

  field(name: string): Observations {
    let field = this.fields.get(name);
    if (!field) this.fields.set(name, (field = new Observations()));
    return field;
  }

  addJson(value: JsonValue): void {
    this.count++;
    if (value === null) this.hasNull = true;
    else if (typeof value === 'boolean') this.booleans.add(String(value));
    else if (typeof value === 'string') this.texts.add(value);
    else if (value instanceof JsonNumber) this.numbers.add(value.text);
    else if (value instanceof JsonObject) {
      this.objects++;
      value.keys.forEach((key, i) => this.field(key).addJson(value.values[i]!));
    } else {
      const items = (this.items ??= new Observations());
      for (const item of value) items.addJson(item);
    }
  }
}
