import { type FieldType, JsonText, type Schema } from '@fieldcast/core';
import type { DescribedField } from '@fieldcast/core/inspect';
import type { Message } from '@fieldcast/project';
import type { Cell, ObjectCell } from '../formats/cells';
import type { RecordType } from './binder';
import { errorIn, isDateCell, isList, isObjectCell, printJson, textOf, withoutExponent } from './cell-text';
import { expectation } from './expectations';
import { JsonNumber, parseJson } from './parse-json';
import { parseNumber } from './parse-number';
import { type Fields, type Misfit, type Problem, setOwn } from './problem';
import { Shapes } from './shapes';
import { bindTyped, whyNotBound } from './typed-cells';
import { caseOf } from './variants';

type Key = string | number;

const MOST_UNKNOWN_KEYS = 20;
const REPEATED: Problem = {
  code: 'duplicate-key',
  reason: 'the key appears twice in one object. Remove one.',
};

/** Turns cells that carry their types, as JSON's do, into values of the declared types. */
export class ValueBinder {
  misfits: Misfit[] = [];
  notice: Message | undefined;
  readonly unknownKeys = new Set<string>();
  /** The path to the value in hand, which is only spelled out when something is wrong. */
  readonly #path: Key[] = [];
  readonly #shapes: Shapes;

  constructor(private readonly type: RecordType) {
    this.#shapes = Shapes.of(type.mapper);
  }

  /** Forgets what was wrong with the last record. */
  reset(): void {
    this.misfits = [];
    this.notice = undefined;
  }

  record(object: ObjectCell, schema: Schema): Fields {
    const { keys, values } = object;
    const shape = this.#shapes.record(schema.variants ? this.#caseOf(object, schema) : schema);
    const record = shape.blank(this.type.keepsAbsence);
    let at = 0;
    // Keys usually come in declared order, which rules out repeats.
    for (let next; (next = shape.fields[at]) && next.field.name === keys[at]; at++) {
      this.assign(record, next.field.name, values[at] ?? null, next.field.type, next.described);
    }
    if (at === keys.length) return record;

    const isFilled = Array<boolean>(at).fill(true);
    for (; at < keys.length; at++) {
      const [key = '', value = null] = [keys[at], values[at]];
      const match = shape.find(key);
      if (!match || (match.rank > 0 && keys.includes(match.shape.field.name))) {
        const { extra } = shape;
        if (extra?.field.type.kind === 'dictionary') {
          if (Object.hasOwn(record, key)) this.refuse(record, key, value, REPEATED);
          else this.assign(record, key, value, extra.field.type.item, extra.described);
        } else if (this.unknownKeys.size < MOST_UNKNOWN_KEYS)
          this.unknownKeys.add(this.#spell(key).replace(/\[\d+]/g, '[]'));
        continue;
      }
      const { field, index, described } = match.shape;
      if (!isFilled[index]) this.assign(record, field.name, value, field.type, described);
      else this.refuse(record, field.name, value, REPEATED);
      isFilled[index] = true;
    }
    return record;
  }

  /** `step` is the key's name in paths: for a table's cell, its whole path. */
  assign(holder: object, key: Key, cell: Cell, type: FieldType, field?: DescribedField, step = key): void {
    this.#path.push(step);
    const bound = this.#bind(cell, type, field);
    this.#path.pop();
    if (bound !== undefined) return setOwn(holder, key, bound);
    const isScalar = type.kind !== 'record' && !('item' in type);
    if (field?.field.lenient && isScalar && !errorIn(cell))
      return setOwn(holder, key, new JsonText(printJson(cell)));
    const isQuoted = typeof cell === 'string' && ['int32', 'float64', 'boolean'].includes(type.kind);
    const problem = isQuoted
      ? {
          ...expectation(type.kind, 'This is text: remove its quotes, or declare a string.'),
          code: 'wrong-type',
        }
      : whyNotBound((type.kind === 'json' && errorIn(cell)) || cell, type, field);
    this.refuse(holder, key, cell, problem, step);
  }

  refuse(holder: object, key: Key, cell: Cell, problem: Problem, step = key): void {
    setOwn(holder, key, null);
    const { code, reason } = problem;
    this.misfits.push({ code, reason, field: this.#spell(step), value: textOf(cell), holder, key });
  }

  /** What is not ISO 8601 is left to the rules, if the field is lenient. */
  date(text: string, field: DescribedField | undefined): unknown {
    const date = this.#shapes.dates.read(text);
    return date === undefined && field?.field.lenient ? text : date;
  }

  /** The typed value, or undefined if it does not fit. */
  #bind(cell: Cell, type: FieldType, field: DescribedField | undefined): unknown {
    const { kind } = type;
    if (cell === null || kind === 'unsupported') return null;
    if (kind === 'json') return errorIn(cell) ? undefined : new JsonText(printJson(cell));
    if (typeof cell === 'string') return this.#text(cell, kind, field);
    if (typeof cell === 'boolean') return kind === 'boolean' ? cell : undefined;
    if (cell instanceof JsonNumber) {
      if (kind === 'decimal') return parseNumber(kind, withoutExponent(cell.text));
      return kind === 'int32' || kind === 'int64' || kind === 'float64'
        ? parseNumber(kind, cell.text)
        : undefined;
    }
    if (cell instanceof JsonText)
      return kind === 'string' ? cell.text : this.#bind(parseJson(cell.text), type, field);
    if (isList(cell)) {
      if (type.kind !== 'list') return undefined;
      const items: unknown[] = [];
      cell.forEach((item, index) => this.assign(items, index, item, type.item, field));
      return items;
    }
    if (isObjectCell(cell)) {
      if (type.kind === 'record') return this.record(cell, type.schema);
      return type.kind === 'dictionary' ? this.#entries(cell, type.item, field) : undefined;
    }
    if (typeof cell === 'object' && cell.kind === 'text') return this.#text(cell.text, kind, field);
    if (typeof cell === 'object' && cell.kind === 'error') return undefined;
    const { dates } = this.#shapes;
    dates.hasDropped = false;
    const value = bindTyped(cell, type, field, dates);
    if (dates.hasDropped && isDateCell(cell))
      this.notice = `the field ${field?.field.name} holds only part of its cell's date and time, and the rest is dropped.`;
    return value;
  }

  #text(text: string, kind: FieldType['kind'], field: DescribedField | undefined): unknown {
    if (kind === 'string' || kind === 'enum') return text;
    if (kind === 'int64' || kind === 'decimal') return text.trim() ? parseNumber(kind, text) : null;
    if (kind === 'Date') return text.trim() ? this.date(text, field) : null;
    return undefined;
  }

  #caseOf({ keys, values }: ObjectCell, schema: Schema): Schema {
    return caseOf(schema, (by, owner) => {
      const isBy = (key: string) => this.#shapes.record(owner).find(key)?.shape.field.name === by;
      const cell = values[keys.includes(by) ? keys.indexOf(by) : keys.findIndex(isBy)] ?? undefined;
      return cell === undefined ? undefined : textOf(cell);
    });
  }

  #entries({ keys, values }: ObjectCell, type: FieldType, field: DescribedField | undefined): Fields {
    const entries = {};
    keys.forEach((key, at) => {
      if (Object.hasOwn(entries, key)) this.refuse(entries, key, values[at] ?? null, REPEATED);
      else this.assign(entries, key, values[at] ?? null, type, field);
    });
    return entries;
  }

  #spell(last: Key): string {
    const steps = [...this.#path, last];
    return steps
      .map((step, at) => (typeof step === 'number' ? `[${step}]` : at ? `.${step}` : step))
      .join('');
  }
}
