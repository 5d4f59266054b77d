import type { Block, Expression, Failure, ValueType, Variable } from '../ir/nodes';
import type { ConvertibleKind, Ir, Operand, Value } from '../plugin/ir';
import { convertScalar } from './core-conversions';
import { typed } from './expression-builder';
import { StepBuilder } from './step-builder';

/** Collects the steps of one block, and makes the blocks inside it. */
export class BlockBuilder extends StepBuilder implements Ir {
  block(build: (ir: BlockBuilder) => Value): Block {
    const inner = new BlockBuilder(this.routine);
    inner.site = this.site;
    return inner.finish(build(inner));
  }

  exitWhen(condition: Value, build: (ir: BlockBuilder) => Value): void {
    this.emit({ kind: 'exit', condition: typed(condition, ['boolean']), block: this.block(build) });
  }

  /** Runs a block of its own, whose exits give the result. Its steps run only if no exit has come before them. */
  compute(name: string, type: ValueType, build: (ir: BlockBuilder) => Value): Variable {
    const [block, variable] = [this.block(build), this.variable(name, type)];
    this.emit({ kind: 'compute', variable, block });
    return variable;
  }

  convert(value: Operand, from: ConvertibleKind, to: ConvertibleKind, failure?: Failure): Expression {
    return convertScalar(this, typed(value), from, to, failure);
  }
}
