import type { Cell } from '../formats/cells';
import type { Binder, RecordType } from './binder';
import { isObjectCell } from './cell-text';
import type { Fields, Problem } from './problem';
import { ValueBinder } from './value-binder';

/** Reads rows that are objects, as JSON's are. */
export class ObjectBinder implements Binder {
  record: Fields = {};
  readonly problem: Problem = { code: 'wrong-type', reason: 'a record must be a JSON object.' };
  readonly #values: ValueBinder;

  constructor(private readonly type: RecordType) {
    this.#values = new ValueBinder(type);
  }

  get misfits() {
    return this.#values.misfits;
  }

  get notice() {
    return this.#values.notice;
  }

  get unknownKeys() {
    return this.#values.unknownKeys;
  }

  bind(row: Cell): 'record' | 'bad' {
    this.#values.reset();
    if (!isObjectCell(row)) return 'bad';
    this.record = this.#values.record(row, this.type.schema);
    return 'record';
  }
}
