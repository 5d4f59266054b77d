import { parseDecimal, parseFloat64 } from '@fieldcast/core/runtime';
import { callHostSite } from '../compile/host-calls';
import { learnKey } from '../kernels/json/read-lead';
import { parseDecimalInHost, parseFloatInHost } from '../kernels/numbers/read-cell';
import { writeFloatInHost } from '../kernels/numbers/write-float';
import { caseEntryOf, learnCase } from '../kernels/text/change-case';
import { DATA_START } from '../memory-map';
import { assemble } from '../wasm/assemble';
import { encodeModule, ENTRY, IMPORTS, MEMORY, TABLE } from '../wasm/encode-module';
import { V128 } from '../wasm/expressions';
import { kernel } from '../wasm/function';
import { fillTables } from './fill-tables';
import { keepText } from './host-values';
import { MOST_KERNELS, type Unit } from './units';

const PAGE_BYTES = 1 << 16;

export type Entry = (...args: number[]) => unknown;

/** Whoever has its data and input in the memory just now. */
export interface Tenant {
  /** What lies past this need not outlast a chunk. */
  readonly dataEnd: number;
  callSite(site: number): number;
  learnKey(start: number, end: number, shape: number): number;
}

/** A thread's one memory, and the kernels that are linked to it. */
export class Machine {
  static #ofThread: Machine | null | undefined;

  tenant: Tenant | undefined;
  /** Replaced when the memory grows. */
  bytes: Buffer;
  words: Int32Array;
  readonly #kernels = new Map<string, Entry>();
  readonly #conversions = new WeakMap<Unit, Entry>();

  /** Undefined where there is no WebAssembly with SIMD, or no address space for its memory. */
  static get(): Machine | undefined {
    try {
      if (Machine.#ofThread === undefined) {
        const probe = kernel('probe', { at: V128 }, {}, () => {});
        const isUsable = WebAssembly.validate(encodeModule(assemble(probe)));
        Machine.#ofThread = isUsable
          ? new Machine(new WebAssembly.Memory({ initial: Math.ceil(DATA_START / PAGE_BYTES) }))
          : null;
      }
    } catch {
      Machine.#ofThread = null;
    }
    return Machine.#ofThread ?? undefined;
  }

  private constructor(private readonly memory: WebAssembly.Memory) {
    this.bytes = Buffer.from(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    fillTables(this.bytes);
  }

  /** False if the memory cannot be had. */
  growTo(size: number): boolean {
    if (size <= this.bytes.length) return true;
    try {
      this.memory.grow(Math.ceil((size - this.bytes.length) / PAGE_BYTES));
    } catch {
      return false;
    }
    this.bytes = Buffer.from(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
    return true;
  }

  /** `lateUnit` is asked for a function that was put off, when that is first called. */
  link({ module, kernels, late }: Unit, lateUnit?: (index: number) => Unit): Entry {
    const imports: Record<string, unknown> = { ...this.#host, [MEMORY]: this.memory };
    for (const each of kernels) imports[each.name] = this.linkKernel(each);
    for (let index = 0; index < late; index++) {
      imports[index] = (...args: number[]) => {
        const real = this.link(lateUnit!(index));
        (exports[TABLE] as WebAssembly.Table).set(index, real);
        return real(...args);
      };
    }
    const { exports } = new WebAssembly.Instance(module, { [IMPORTS]: imports });
    return exports[ENTRY] as Entry;
  }

  linkKernel(unit: Unit): Entry {
    if (unit.isShared) {
      if (!this.#conversions.has(unit)) this.#conversions.set(unit, this.link(unit));
      return this.#conversions.get(unit)!;
    }
    if (this.#kernels.size >= MOST_KERNELS) this.#kernels.clear();
    if (!this.#kernels.has(unit.name)) this.#kernels.set(unit.name, this.link(unit));
    return this.#kernels.get(unit.name)!;
  }

  readonly #host = {
    [callHostSite.name]: (site: number) => this.tenant!.callSite(site),
    [learnKey.name]: (start: number, end: number, shape: number) => this.tenant!.learnKey(start, end, shape),
    [learnCase.name]: caseEntryOf,
    [parseFloatInHost.name]: (start: number, end: number) =>
      parseFloat64(this.bytes.toString('utf8', start, end)) ?? NaN,
    [parseDecimalInHost.name]: (start: number, end: number) => {
      const decimal = parseDecimal(this.bytes.toString('utf8', start, end));
      return (decimal !== undefined && keepText(this.bytes, decimal)) || [0, 0];
    },
    [writeFloatInHost.name]: (o: number, value: number) => {
      const text = String(value);
      if (o + text.length > this.bytes.length) throw new WebAssembly.RuntimeError('The output is full.');
      return o + this.bytes.write(text, o, 'latin1');
    },
  };
}

/** Takes this thread's memory now, so that its first chunk need not wait for it. */
export const prepareThread = (): void => void Machine.get();
