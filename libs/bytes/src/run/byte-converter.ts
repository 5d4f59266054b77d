import { QUOTE } from '../ascii';
import { type ByteModule, sourceOf } from '../compile-pair';
import { type ByteRequest, ROW_REASON } from '../compile/frame';
import { CELL_BYTES } from '../kernels/csv/split-row';
import { forgetLeads } from '../kernels/json/leads';
import { CONVERSIONS, DATA_START, OVERRUN, REGISTERS } from '../memory-map';
import { copyBytes } from './copy-bytes';
import { type Held, HOST_STATUS } from './host-values';
import { KeyLearner, type KeyReader } from './key-learner';
import { type Entry, Machine, type Tenant } from './machine';
import type { Unit } from './units';

/** How much to write before the caller gets it. This much stays in the processor's cache. */
const STRETCH_BYTES = 1 << 17;
/** Room for the row that passes that mark. A longer one is left. */
const LAST_ROW_BYTES = 1 << 20;

/** What one call of a module has converted. */
export interface Stretch {
  /** Where the first row that was not converted starts, or the input's end. */
  readonly read: number;
  /** Filtered ones included. */
  readonly records: number;
  readonly filtered: number;
  /** Line breaks read, those inside quotes included. CRLF is one. */
  readonly lines: number;
  /** Whether the input is used up, or the row at `read` is for the general path. Otherwise, take the output and call again. */
  readonly isDone: boolean;
  /** The target field that could not be converted there, if it was one. */
  readonly field: string | undefined;
}

/** Runs a module over the chunks of one input. */
export class ByteConverter implements Tenant {
  /** Also where the input starts. */
  readonly dataEnd: number;
  readonly #entry: Entry;
  readonly #held: Held = new Map();
  #learner: KeyLearner | undefined;
  #inputEnd = 0;
  /** Where the output that has not been taken ends. */
  #written = 0;
  #lateData: Uint8Array = new Uint8Array(0);

  /** Undefined if this thread has no memory for it. */
  static of(compiled: ByteModule, request: () => ByteRequest, keys: KeyReader): ByteConverter | undefined {
    const machine = Machine.get();
    return machine && new ByteConverter(machine, compiled, request, keys);
  }

  private constructor(
    private readonly machine: Machine,
    private readonly compiled: ByteModule,
    private readonly request: () => ByteRequest,
    private readonly keys: KeyReader,
  ) {
    this.#entry = machine.link(compiled.unit, (index) => this.#lateUnit(index));
    this.dataEnd = DATA_START + compiled.data.length + OVERRUN;
  }

  /** Where an input may be put, so that `load` need not copy it. It lasts until this thread's next input. */
  roomFor(length: number): Buffer | undefined {
    const end = this.dataEnd + length;
    const fits = this.machine.growTo(end + 2 * OVERRUN + STRETCH_BYTES + LAST_ROW_BYTES);
    return fits ? this.machine.bytes.subarray(this.dataEnd, end) : undefined;
  }

  /**
   * Takes valid UTF-8 that starts a record. Chunks are cut on a guess, so it may end within one, which is left.
   * Call `convert` before anything else on this thread loads its own. False if there is no memory for it.
   */
  load(input: Uint8Array): boolean {
    const { machine } = this;
    const isInPlace = input.buffer === machine.bytes.buffer;
    if (!isInPlace && !this.roomFor(input.length)) return false;
    this.#inputEnd = this.dataEnd + input.length;
    this.#written = this.#outputStart;
    if (machine.tenant !== this || this.#learner) {
      for (const { address, data } of this.compiled.shared ?? []) machine.bytes.set(data, address);
      machine.bytes.set(this.#lateData, CONVERSIONS.start);
      machine.bytes.set(this.compiled.data, DATA_START);
      machine.bytes.fill(0, this.dataEnd - OVERRUN, this.dataEnd);
      [machine.tenant, this.#learner] = [this, undefined];
    }
    machine.words[REGISTERS.chunk >> 2] = (machine.words[REGISTERS.chunk >> 2]! + 1) | 0 || 1;
    forgetLeads(machine.bytes);
    if (!isInPlace) copyBytes(input, machine.bytes, this.dataEnd);
    // Every search for the end of a cell or value stops at one of these.
    machine.bytes
      .fill(0, this.#inputEnd, this.#inputEnd + OVERRUN)
      .write(`\0${String.fromCharCode(QUOTE)}\0\n`, this.#inputEnd);
    return true;
  }

  /** `watchesFormulas` leaves rows with a text cell that a spreadsheet would run. Bad data is never thrown. */
  convert(start: number, watchesFormulas: boolean): Stretch {
    const { words } = this.machine;
    const at = this.dataEnd + start;
    words[REGISTERS.read >> 2] = at;
    words[REGISTERS.written >> 2] = this.#written;
    words[REGISTERS.records >> 2] = words[REGISTERS.filtered >> 2] = words[REGISTERS.lines >> 2] = 0;
    words[REGISTERS.watchFormulas >> 2] = Number(watchesFormulas);
    let reason = ROW_REASON;
    try {
      const limit = this.#outputStart + STRETCH_BYTES;
      reason = -(this.#entry(at, this.#inputEnd, this.#written, limit) as number);
    } catch (error) {
      // The row has outgrown the output or an arena.
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    }
    const read = words[REGISTERS.read >> 2]!;
    this.#written = words[REGISTERS.written >> 2]!;
    return {
      read: read - this.dataEnd,
      records: words[REGISTERS.records >> 2]!,
      filtered: words[REGISTERS.filtered >> 2]!,
      lines: words[REGISTERS.lines >> 2]!,
      isDone: reason > 0 || read >= this.#inputEnd,
      field: reason > ROW_REASON ? this.compiled.fields[reason - ROW_REASON - 1] : undefined,
    };
  }

  /** What has been written since it was last taken. It is valid until the next call on this thread. */
  takeOutput(): Buffer {
    const output = this.machine.bytes.subarray(this.#outputStart, this.#written);
    this.#written = this.#outputStart;
    return output;
  }

  /** Of a table's row that was just left at a field: one cell, where the next row starts, and the line breaks before that. */
  leftCell(column: number): { text: string; isQuoted: boolean; next: number; lines: number } {
    const { words, bytes } = this.machine;
    const at = (this.compiled.cells + column * CELL_BYTES) >> 2;
    return {
      text: bytes.toString('utf8', words[at], words[at + 1]),
      isQuoted: bytes[words[at]! - 1] === QUOTE,
      next: words[REGISTERS.rowEnd >> 2]! - this.dataEnd,
      lines: words[REGISTERS.breaks >> 2]!,
    };
  }

  get #outputStart(): number {
    return this.#inputEnd + OVERRUN;
  }

  #lateUnit(index: number): Unit {
    const source = sourceOf(this.compiled, this.request);
    const unit = source.lateUnit(index);
    if (!unit) throw new WebAssembly.RuntimeError('The row is for the general path.');
    this.machine.bytes.set((this.#lateData = source.lateData), CONVERSIONS.start);
    return unit;
  }

  callSite(site: number): number {
    const call = sourceOf(this.compiled, this.request).sites.get(site)!;
    try {
      return call(this.machine.bytes, this.#held);
    } catch {
      // The general path calls it again, and deals with what it throws.
      return HOST_STATUS.leave;
    }
  }

  learnKey(start: number, end: number, shape: number): number {
    const { bytes } = this.machine;
    const table = this.compiled.keyTables.get(shape)!;
    this.#learner ??= new KeyLearner(this.keys, this.request().from, this.compiled.learntKeys);
    return this.#learner.learn(bytes, table, bytes.subarray(start, end));
  }
}
