import type { FieldType, Schema } from '@fieldcast/core';

import { expectation } from '../expectations';
import { parseNumber } from '../parse-number';
import { type Fields, type Misfit, type Problem, setOwn } from '../record-reader';
import type { Shapes } from '../shapes';
import { JsonNumber, JsonObject, type JsonValue, printJson } from './parse-json';

const MOST_UNKNOWN_KEYS = 20;
const MOST_EXPONENT = 400;
const REPEATED: Problem = {
  code: 'duplicate-key',
  reason: 'the key appears twice in one object. Remove one.',
};

/** Turns parsed JSON into values of the declared types. */
export class JsonBinder {
  misfits: Misfit[] = [];
  readonly unknownKeys = new Set<string>();
  /** The path to the value in hand, which is only spelled out when something is wrong. */
  readonly #path: (string | number)[] = [];

  constructor(private readonly shapes: Shapes) {}

  record(object: JsonObject, schema: Schema): Fields {
    const shape = this.shapes.record(schema);
    const record = shape.blank();
    const { keys, values } = object;
    let at = 0;
    // Keys usually come in declared order, which rules out repeats.
    for (let field; (field = schema.fields[at]) && field.name === keys[at]; at++) {
      this.assign(record, field.name, values[at] ?? null, field.type);
    }
    if (at === keys.length) return record;

    const isFilled = Array<boolean>(at).fill(true);
    for (; at < keys.length; at++) {
      const [key = '', value = null] = [keys[at], values[at]];
      const match = shape.find(key);
      if (!match || (match.rank > 0 && keys.includes(match.shape.field.name))) {
        if (this.unknownKeys.size < MOST_UNKNOWN_KEYS)
          this.unknownKeys.add(this.#spell(key).replace(/\[\d+]/g, '[]'));
        continue;
      }
      const { field, index } = match.shape;
      if (!isFilled[index]) this.assign(record, field.name, value, field.type);
      else this.#refuse(record, field.name, value, REPEATED);
      isFilled[index] = true;
    }
    return record;
  }

  /** Binds the JSON in a table's cell, whose path is `path`. */
  assignAt(path: string, holder: object, key: string | number, value: JsonValue, type: FieldType): void {
    this.#path.push(path);
    const bound = this.#bind(value, type);
    this.#path.pop();
    if (bound === undefined) this.#refuse(holder, key, value, expectation(type.kind), path);
    else setOwn(holder, key, bound);
  }

  private assign(holder: object, key: string | number, value: JsonValue, type: FieldType): void {
    this.#path.push(key);
    const bound = this.#bind(value, type);
    this.#path.pop();
    if (bound !== undefined) return setOwn(holder, key, bound);
    const isQuoted = typeof value === 'string' && ['int32', 'float64', 'boolean'].includes(type.kind);
    const problem = expectation(
      type.kind,
      isQuoted ? 'This is text: remove its quotes, or declare a string.' : '',
    );
    this.#refuse(holder, key, value, isQuoted ? { ...problem, code: 'wrong-type' } : problem);
  }

  /** The typed value, or undefined if it does not fit. */
  #bind(value: JsonValue, type: FieldType): unknown {
    if (value === null) return null;
    switch (type.kind) {
      case 'string':
      case 'enum':
        return typeof value === 'string' ? value : undefined;
      case 'boolean':
        return typeof value === 'boolean' ? value : undefined;
      case 'float64':
        return value instanceof JsonNumber ? parseNumber(type.kind, value.text) : undefined;
      case 'int32':
      case 'int64':
      case 'decimal':
        if (typeof value === 'string' && type.kind !== 'int32')
          return value.trim() ? parseNumber(type.kind, value) : null;
        if (!(value instanceof JsonNumber)) return undefined;
        return parseNumber(type.kind, type.kind === 'decimal' ? withoutExponent(value.text) : value.text);
      case 'Date':
        if (typeof value !== 'string') return undefined;
        return value.trim() ? this.shapes.date(value) : null;
      case 'record':
        return value instanceof JsonObject ? this.record(value, type.schema) : undefined;
      case 'list': {
        if (!Array.isArray(value)) return undefined;
        const items: unknown[] = [];
        value.forEach((item, index) => this.assign(items, index, item, type.item));
        return items;
      }
      case 'dictionary': {
        if (!(value instanceof JsonObject)) return undefined;
        const entries = {};
        value.keys.forEach((key, at) => {
          if (Object.hasOwn(entries, key)) this.#refuse(entries, key, value.values[at] ?? null, REPEATED);
          else this.assign(entries, key, value.values[at] ?? null, type.item);
        });
        return entries;
      }
      default:
        return null;
    }
  }

  #refuse(
    holder: object,
    key: string | number,
    value: JsonValue,
    problem: Problem,
    field = this.#spell(key),
  ): void {
    setOwn(holder, key, null);
    this.misfits.push({
      ...problem,
      field,
      value: typeof value === 'string' ? value : printJson(value),
      holder,
      key,
    });
  }

  #spell(last: string | number): string {
    const steps = [...this.#path, last];
    return steps
      .map((step, at) => (typeof step === 'number' ? `[${step}]` : at ? `.${step}` : step))
      .join('');
  }
}

/** `1.50E-7`, as Java writes a small BigDecimal, in plain notation with the same digits. */
export function withoutExponent(text: string): string {
  const match = /^(-?)(\d+)(?:\.(\d+))?[eE]([+-]?\d+)$/.exec(text);
  if (!match || Math.abs(Number(match[4])) > MOST_EXPONENT) return text;
  const [, sign = '', whole = '', fraction = ''] = match;
  const digits = whole + fraction;
  const point = whole.length + Number(match[4]);
  if (point >= digits.length) return sign + digits.padEnd(point, '0');
  return point > 0
    ? `${sign}${digits.slice(0, point)}.${digits.slice(point)}`
    : `${sign}0.${'0'.repeat(-point)}${digits}`;
}
