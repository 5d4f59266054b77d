import type { ByteConverter } from '@fieldcast/bytes';
import { valueCheckOf } from '@fieldcast/core/backend';
import { programOf } from '@fieldcast/core/inspect';
import { scalarKindOf } from '@fieldcast/core/internal';
import { type Pair, sourceOf } from '../convert/pair';
import { type InputLayout, isTable } from '../read/layout';
import type { Problem } from '../read/problem';
import { Shapes } from '../read/shapes';
import { matchColumns, type Slot } from '../read/table/columns';
import { TableBinder } from '../read/table/table-binder';
import { show } from './map-record';

interface CellCheck {
  readonly slot: Slot;
  readonly check: ReturnType<typeof valueCheckOf>;
  /** By the text of an unquoted cell, since bad values tend to repeat. */
  readonly known: Map<string, Problem>;
}

const MOST_KNOWN = 1000;
const LONGEST_KNOWN = 100;

export interface RejectedRow {
  readonly problem: Problem;
  readonly next: number;
  readonly lines: number;
}

/**
 * Finds a table's rejects from one cell. Where a module leaves a row at a field, the row is well formed and the
 * fields before that one are good. So if the general path refuses that field's cell, that is what it would report.
 */
export class CellRejects {
  readonly #checks: ReadonlyMap<string, CellCheck>;
  readonly #binder: TableBinder | undefined;

  constructor(pair: Pair, layout: InputLayout) {
    // In a database's dump, a cell's text is not yet its value.
    const isPlain = isTable(layout) && !layout.hasNulls;
    this.#checks = isPlain ? checksOf(pair, layout.columns) : new Map();
    this.#binder = isPlain ? new TableBinder(layout, sourceOf(pair), true) : undefined;
  }

  /** Undefined leaves the whole row to the general path. */
  find(bytePath: ByteConverter, field: string): RejectedRow | undefined {
    const binder = this.#binder;
    const found = this.#checks.get(field);
    if (!binder || !found) return undefined;
    const { text, isQuoted, next, lines } = bytePath.leftCell(found.slot.column as number);
    const { slot, known } = found;
    let problem = isQuoted ? undefined : known.get(text);
    if (!problem) {
      binder.bindCell(slot, isQuoted ? { kind: 'text', text } : text);
      problem = binder.misfits[0] ?? problemWith(binder.record[slot.key], found);
      if (problem && !isQuoted && known.size < MOST_KNOWN && text.length <= LONGEST_KNOWN)
        known.set(text, problem);
    }
    return problem && { problem, next, lines };
  }
}

function problemWith(given: unknown, { slot, check }: CellCheck): Problem | undefined {
  try {
    const failed = check(given);
    return (
      failed && { field: slot.path, value: show(failed.value), code: failed.code, reason: failed.reason }
    );
  } catch {
    // A third party's helper has thrown, which the general path deals with.
    return undefined;
  }
}

/** By target field, for those that convert one column. Only for flat types, whose fields both paths take in one order. */
function checksOf({ mapper, from, to, compiled }: Pair, columns: readonly string[]): Map<string, CellCheck> {
  const checks = new Map<string, CellCheck>();
  const { slots } = matchColumns(Shapes.of(mapper), from, columns);
  const [routine, ...others] = programOf(compiled).routines;
  if (routine?.kind !== 'record' || others.some(({ kind }) => kind === 'record')) return checks;
  const order = to.fields.map(({ name }) => name);
  const isFlat =
    slots.every(({ type, field }) => scalarKindOf(type) && !field?.field.extraKeys) &&
    routine.fields.every(
      ({ key, opening, extraKeys }, at) => key === order[at] && !opening?.length && !extraKeys,
    );
  for (const { key, block } of isFlat ? routine.fields : []) {
    const { result } = block;
    const source = result.kind === 'call' && result.operands[0];
    if (!source || source.kind !== 'property' || !result.helper.body) continue;
    const slot = slots.find((each) => each.key === source.key);
    if (slot?.column !== undefined)
      checks.set(key, { slot, check: valueCheckOf(result.helper.body), known: new Map() });
  }
  return checks;
}
