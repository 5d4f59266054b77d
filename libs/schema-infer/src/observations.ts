import { JsonNumber, JsonObject, type JsonValue } from '@fieldcast/io/records';

/** Everything that a sample holds at one place in its records. */
export class Observations {
  /** From a table, where a value carries no type. */
  readonly cells = new Set<string>();
  readonly texts = new Set<string>();
  readonly numbers = new Set<string>();
  readonly fields = new Map<string, Observations>();
  items?: Observations;
  hasBoolean = false;
  hasNull = false;
  /** How often a value stood here, and how many of those were objects. */
  count = 0;
  objects = 0;

  field(name: string): Observations {
    let field = this.fields.get(name);
    if (!field) this.fields.set(name, (field = new Observations()));
    return field;
  }

  addJson(value: JsonValue): void {
    this.count++;
    if (value === null) this.hasNull = true;
    else if (typeof value === 'boolean') this.hasBoolean = true;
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

const PATH = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*|\[\d{1,4}\])*$/u;

/** Headers such as `customer.name` and `lines[0].qty` nest, as `convert` reads them. */
export function observeTable(columns: readonly string[], rows: readonly (readonly string[])[]): Observations {
  const root = new Observations();
  const names = columns.map((name) => name.trim());
  const paths = names.map((name) => (PATH.test(name) ? name.split(/\.|(?=\[)/) : [name]));
  // A column `total` beside `total.net` leaves no room for a nested `total`.
  const isBranch = (name: string) =>
    names.some((other) => other.startsWith(`${name}.`) || other.startsWith(`${name}[`));
  const flatHeads = new Set(paths.filter((_, i) => isBranch(names[i]!)).map(([head]) => head));

  paths.forEach((path, column) => {
    if (names[column] === '') return;
    const steps = flatHeads.has(path[0]) ? [names[column]!] : path;
    const leaf = steps.reduce(
      (place, step, depth) =>
        depth > 0 && step.startsWith('[') ? (place.items ??= new Observations()) : place.field(step),
      root,
    );
    for (const row of rows) {
      const cell = row[column]?.trim() ?? '';
      if (cell === '') leaf.hasNull = true;
      else leaf.cells.add(cell);
    }
  });
  return root;
}
