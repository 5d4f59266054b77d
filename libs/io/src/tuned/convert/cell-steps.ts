import {
  BlockPrinter,
  type Code,
  type Each,
  type Expression,
  type Guard,
  type Nested,
  type Scan,
  type Variable,
} from '@fieldcast/core/backend';
import { type Frame, LEAVE } from '../frame';
import type { CellExpressions } from './cell-expressions';

/** Prints the IR's steps over cells. A check that fails leaves the row, and the general path builds the error. */
export class CellSteps extends BlockPrinter {
  constructor(
    frame: Frame,
    protected override readonly expressions: CellExpressions,
  ) {
    super(frame.scope, frame.lines, expressions);
  }

  override guard(guard: Guard): void {
    if (!this.expressions.isCheckedByReading(guard.condition)) super.guard(guard);
  }

  protected override failure(): Code {
    return LEAVE;
  }

  protected override define(variable: Variable, value: Expression): void {
    if (!this.expressions.defer(variable, value)) super.define(variable, value);
  }

  protected override nested(step: Nested): void {
    this.expressions.deferStep(step);
  }

  protected override each(step: Each): void {
    this.expressions.deferStep(step);
  }

  protected override scan(scan: Scan): void {
    this.expressions.settle(scan.text, () => super.scan(scan));
  }
}
