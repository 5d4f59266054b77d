import type { Mapper, Schema } from '@fieldcast/core';
import type { Program } from '@fieldcast/core/backend';
import type { Span } from '../kernels/spans';
import type { ByteLayout } from '../layout';
import type { HostSite } from '../run/host-values';
import type { KeyTable } from '../run/key-learner';
import type { Body, Label, WasmFunction } from '../wasm/body';
import { I32 } from '../wasm/expressions';
import type { Arguments, Types, Values } from '../wasm/signature';
import { DataSegment } from './data-segment';
import { NeedsGeneralPath } from './needs-general-path';

/** A pair and its files. */
export interface ByteRequest {
  readonly mapper: Mapper;
  /** The types as files hold them. */
  readonly from: Schema;
  readonly to: Schema;
  /** The compiled mapper, whose IR is compiled again here. */
  readonly compiled: object;
  readonly layout: ByteLayout;
  /** Whether to call conversions and kernels that other pairs call too. That is quicker to compile, and slower to run. */
  readonly sharesCode: boolean;
  /** Whether any field's absent key is told from null, and not only an optional one's. */
  readonly keepsAbsence: boolean;
  /** A mapper of one field from ISO 8601 text to a Date, if the rules have one. */
  dateMapper(): object | undefined;
  /** How the general path reads a Date. */
  readDate(text: string): Date | undefined;
  /** Whether a table holds records of this type as JSON in one cell, and not in columns of their own. */
  isOneColumn(schema: Schema): boolean;
}

/** Why a row is left that is no fault of any one field. Other reasons are positions in `fields`, from 2. */
export const ROW_REASON = 1;

/** What the functions of one module share. */
export class Compilation {
  readonly data: DataSegment;
  /** By an address in the data, so those of several modules never meet. */
  readonly sites = new Map<number, HostSite>();
  /** By the address of their shape. */
  readonly keyTables = new Map<number, KeyTable>();
  readonly fields: string[] = [];
  /** Where a table's row has its cells noted. */
  cells = 0;

  constructor(
    readonly request: ByteRequest,
    readonly program: Program,
    dataStart: number,
  ) {
    this.data = new DataSegment(dataStart);
  }
}

/** The functions of a module give a position, or else the reason for leaving the row as a negative number. */
export const POSITION = { position: I32 };

/** One function while it is being emitted. */
export class Frame {
  /** How many texts are being put together, each in its workbench. */
  workbenches = 0;
  #reason = ROW_REASON;

  constructor(
    readonly f: Body<typeof POSITION>,
    readonly compilation: Compilation,
    /** Where quick code goes when it gives up. */
    readonly unusual?: Label,
  ) {}

  /**
   * Emits a field's work twice. The quick code knows only usual values, so it has no calls to JavaScript and few
   * branches that meet again. For any other value, and for a check that fails, the thorough code starts afresh.
   */
  quickly(o: I32, quick: (frame: Frame) => void, thorough: () => void): void {
    const { f } = this;
    const start = f.let(o);
    f.block((done) => {
      f.block((unusual) => {
        f.scoped(() => quick(new Frame(f, this.compilation, unusual)));
        f.jump(done);
      });
      f.set(o, start);
      f.seldom(thorough);
    });
  }

  /** Emits what only an unusual value needs, which quick code gives up on. */
  rarely(condition: I32, emit: () => void): void {
    if (this.unusual) this.f.jumpIf(condition, this.unusual);
    else this.f.if(condition, emit);
  }

  /** Calls a small kernel. Quick code takes a copy of it. */
  use<P extends Types, R extends Types>(kernel: WasmFunction<P, R>, values: Arguments<P>): Values<R> {
    return this.unusual ? this.f.inline(kernel, values) : this.f.call(kernel, values);
  }

  /** Rows that are left from here on are put down to this field. */
  blame(field: string): void {
    this.#reason = this.compilation.fields.push(field) + ROW_REASON;
  }

  leave(): void {
    if (this.unusual) this.f.jump(this.unusual);
    else this.f.return({ position: -this.#reason });
  }

  leaveIf(condition: I32): void {
    this.rarely(condition, () => this.leave());
  }

  /** Takes the position that another function gave, or leaves for its reason. */
  follow({ position }: { readonly position: I32 }, o: I32): void {
    this.f.returnIf(position.lt(0), { position });
    this.f.set(o, position);
  }

  literal(text: string): Span {
    if (!isWellFormed(text)) throw new NeedsGeneralPath('a text holds half a character');
    const address = this.compilation.data.text(text);
    return { start: I32.of(address), end: I32.of(address + Buffer.byteLength(text)) };
  }
}

/** Half a surrogate pair has no UTF-8. */
export const isWellFormed = (text: string): boolean => !/\p{Surrogate}/u.test(text);
