import type { Schema, Variants } from '@fieldcast/core';
import { parseScalar } from '@fieldcast/core/internal';
import { textOf } from '../cell-text';
import type { Shapes } from '../shapes';
import { type ColumnMatch, matchColumns, type Slot } from './columns';
import type { Cases } from './header-paths';
import type { Cells } from './rows';

/** A record whose type depends on a cell. */
interface Choice {
  readonly path: string;
  readonly owner: Schema;
  readonly variants: Variants;
  readonly by: Slot | undefined;
}

/** How a header fits a type whose records may be of several, each of which reads the columns in its own way. */
export class BoundColumns {
  readonly schema: Schema;
  readonly match: ColumnMatch;
  readonly #choice: Choice | undefined;
  readonly #byCase = new Map<Schema, BoundColumns>();

  constructor(
    private readonly shapes: Shapes,
    private readonly declared: Schema,
    private readonly columns: readonly string[],
    private readonly cases: Cases = new Map(),
  ) {
    this.schema = cases.get('') ?? declared;
    this.match = matchColumns(shapes, this.schema, columns, cases);
    this.#choice = choiceIn('', this.schema, this.match.slots);
  }

  /** The columns as this row's types read them. */
  forRow(cells: Cells): BoundColumns {
    if (!this.#choice) return this;
    const { path, variants, by } = this.#choice;
    const text = by?.column === undefined ? '' : textOf(cells[by.column]);
    const kind = by?.type.kind;
    const value = kind === 'boolean' || kind === 'int32' || kind === 'int64' ? parseScalar(kind, text) : text;
    const chosen = variants.cases.get(String(value)) ?? variants.fallback ?? UNKNOWN_CASE;
    let bound = this.#byCase.get(chosen);
    if (!bound) {
      bound = new BoundColumns(
        this.shapes,
        this.declared,
        this.columns,
        new Map(this.cases).set(path, this.#settled(chosen)),
      );
      this.#byCase.set(chosen, bound);
    }
    return bound.forRow(cells);
  }

  /** A record of no known case is read with all the fields, and the mapper says what is wrong with it. */
  #settled(chosen: Schema): Schema {
    const { owner, variants } = this.#choice as Choice;
    return chosen === UNKNOWN_CASE || chosen.variants === variants
      ? { name: owner.name, fields: owner.fields }
      : chosen;
  }
}

const UNKNOWN_CASE: Schema = { name: '', fields: [] };

/** The first record with variants that has columns of its own. */
function choiceIn(path: string, owner: Schema | undefined, parts: readonly Slot[]): Choice | undefined {
  const variants = owner?.variants;
  if (variants) return { path, owner, variants, by: parts.find(({ key }) => key === variants.by) };
  for (const { path, type, parts: inner } of parts) {
    const choice =
      inner.length > 0 && choiceIn(path, type.kind === 'record' ? type.schema : undefined, inner);
    if (choice) return choice;
  }
  return undefined;
}
