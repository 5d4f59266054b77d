import type { Schema } from '@fieldcast/core';
import {
  type Fields,
  type Misfit,
  NO_PROBLEM,
  type Outcome,
  type Problem,
  type RecordReader,
} from '../record-reader';
import type { Shapes } from '../shapes';
import { JsonBinder } from './bind-json';
import type { JsonScanner } from './json-scanners';
import { JsonObject, JsonSyntaxError, parseJson } from './parse-json';

export class JsonReader implements RecordReader {
  next = 0;
  lines = 0;
  record: Fields = {};
  misfits: readonly Misfit[] = [];
  problem = NO_PROBLEM;
  readonly unknownKeys: ReadonlySet<string>;
  readonly #binder: JsonBinder;

  constructor(
    private readonly scanner: JsonScanner,
    shapes: Shapes,
    private readonly schema: Schema,
  ) {
    this.#binder = new JsonBinder(shapes);
    this.unknownKeys = this.#binder.unknownKeys;
  }

  read(bytes: Buffer, start: number, end: number): Outcome {
    const { scanner } = this;
    const outcome = scanner.scan(bytes, start, end);
    this.next = scanner.next;
    this.lines = scanner.lines;
    this.problem = scanner.problem;
    if (outcome !== 'value') return outcome;
    try {
      const value = parseJson(scanner.text);
      if (!(value instanceof JsonObject))
        throw new JsonSyntaxError('a record must be a JSON object.', 'wrong-type');
      this.misfits = this.#binder.misfits = [];
      this.record = this.#binder.record(value, this.schema);
      return 'record';
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      this.problem = { code: error.code, reason: error.message };
      return 'bad';
    }
  }

  problemAtEnd(isWithinRecord: boolean): Problem | undefined {
    return this.scanner.problemAtEnd(isWithinRecord);
  }
}
