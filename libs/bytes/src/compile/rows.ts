import { REGISTERS, SCRATCH, WORKBENCHES } from '../memory-map';
import { csvRows } from '../read/csv-rows';
import { jsonRows } from '../read/json-rows';
import { I32 } from '../wasm/expressions';
import { ownFunction } from '../wasm/function';
import { CsvWriter } from '../write/csv-writer';
import { JsonWriter } from '../write/json-writer';
import { Evaluator } from './evaluator';
import { type Compilation, Frame, POSITION } from './frame';
import { NeedsGeneralPath } from './needs-general-path';
import type { RecordCompiler } from './records';
import { emitBlock } from './steps';

/**
 * A module's entry. It converts rows from `at` until `end`, until the output has passed `limit`, or until a row
 * that it leaves. A row counts only once all of it is written, so leaving it at any point is safe.
 */
export function convertRows(compilation: Compilation, records: RecordCompiler) {
  const { request, program } = compilation;
  const { input, output } = request.layout;
  const readRow = input.format === 'csv' ? csvRows(input) : jsonRows(input);
  const writer = output.format === 'csv' ? new CsvWriter(output, request) : new JsonWriter(output);
  if (output.format === 'csv' && request.to.fields.length === 0)
    throw new NeedsGeneralPath('the target has no fields');

  const parameters = { at: I32, end: I32, o: I32, limit: I32 };
  return ownFunction(
    `rows:${request.from.name}->${request.to.name}`,
    parameters,
    POSITION,
    (f, { at, end, o, limit }) => {
      const frame = new Frame(f, compilation);
      const count = (register: number, more: I32 | number) => f.store(register, I32.at(register).add(more));
      f.while(at.lt(end).and(o.lt(limit)), () => {
        for (const { next, start } of [SCRATCH, ...WORKBENCHES]) f.store(next, start);
        const { record, next } = readRow(frame, at, end);
        f.store(REGISTERS.rowEnd, next);
        f.block((done) => {
          if (program.filter) {
            const values = new Evaluator(frame);
            values.bindings.bind(program.filter.source, { type: 'record', record });
            emitBlock(values, program.filter.block, (isKept) =>
              f.if(values.condition(isKept).isZero(), () => (count(REGISTERS.filtered, 1), f.jump(done))),
            );
          }
          writer.row(frame, o, () => records.write(frame, o, 0, record, { target: request.to, writer }));
        });
        f.set(at, next);
        f.store(REGISTERS.read, at);
        f.store(REGISTERS.written, o);
        count(REGISTERS.records, 1);
        count(REGISTERS.lines, I32.at(REGISTERS.breaks));
      });
      f.return({ position: at });
    },
  );
}
