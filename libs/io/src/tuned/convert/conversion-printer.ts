import type { FieldType, Schema } from '@fieldcast/core';
import {
  type Block,
  comment,
  type Each,
  type Expression,
  js,
  type Program,
  type Routine,
} from '@fieldcast/core/backend';
import { scalarKindOf } from '@fieldcast/core/internal';
import { type Frame, NeedsGeneralPath } from '../frame';
import type { JsonRowPrinter } from '../read/json-row';
import { ListNode, RecordNode, type SourceTree } from '../read/source-tree';
import type { RowWriter } from '../write/row-writer';
import { CellExpressions } from './cell-expressions';
import { CellSteps } from './cell-steps';

/** Prints a program as writes to the output. Nested routines and loops are printed where their result goes. */
export class ConversionPrinter {
  constructor(
    private readonly frame: Frame,
    private readonly program: Program,
    private readonly tree: SourceTree,
    private readonly json: JsonRowPrinter,
    private readonly writer: RowWriter,
  ) {}

  row(root: RecordNode, target: Schema): void {
    const { frame, writer } = this;
    const { filter, routines } = this.program;
    if (filter) {
      const values = new CellExpressions(frame, this.tree.textOf).bind(filter.source, root);
      const skip = js`filtered++; records++; lines += breaks; rowStart = p; continue rows;`;
      this.block(filter.block, values, (result) => frame.add(js`if (${values.negated(result)}) { ${skip} }`));
    }
    writer.beforeRow();
    this.record(routines[0]!, root, target);
    writer.afterRow();
  }

  /** `target` is the type that the file has, which for a variant also has the fields of the others. */
  private record(routine: Routine, source: RecordNode, target: Schema): void {
    const { frame, writer } = this;
    const values = new CellExpressions(frame, this.tree.textOf).bind(routine.source, source);
    if (routine.kind === 'value') {
      const type = { kind: 'record', schema: target, nullable: false } as const;
      return this.block(routine.block, values, (result) => this.value(result, type, values));
    }
    if (routine.construction.kind !== 'literal') throw new NeedsGeneralPath();
    const programs = new Map(routine.fields.map((field) => [field.key, field]));
    for (const field of routine.fields) new CellSteps(frame, values).opening(field);
    let isFirst = true;
    for (const { name, type } of target.fields) {
      const field = programs.get(name);
      if (!field) {
        writer.absentField(type);
        continue;
      }
      frame.countField();
      frame.add(comment(field.comment));
      writer.beforeField(name, isFirst);
      this.block(field.block, values, (result) => this.value(result, type, values));
      isFirst = false;
    }
    writer.afterRecord(isFirst);
  }

  private value(result: Expression, type: FieldType, values: CellExpressions): void {
    if (result.kind === 'constant' && result.value === null) return this.writer.null(type);
    const kind = scalarKindOf(type);
    if (kind) return this.writer.scalar(result, kind, values);
    if (result.kind === 'emptyList') return this.writer.list(() => {});

    const step = values.stepThatMakes(result);
    const source = step && values.nodeOf(step.site.value);
    if (step?.kind === 'nested' && source instanceof RecordNode && type.kind === 'record') {
      this.record(this.program.routines[step.routine]!, source, type.schema);
    } else if (step?.kind === 'each' && source instanceof ListNode && type.kind === 'list') {
      this.writer.list((comma) => this.items(step, source, type.item, values, comma));
    } else {
      throw new NeedsGeneralPath();
    }
  }

  private items(
    each: Each,
    list: ListNode,
    type: FieldType,
    values: CellExpressions,
    comma: () => void,
  ): void {
    const { frame, json } = this;
    const item = this.tree.nodeFor(list.item, 'item', list.item.nullable);
    const convertItem = () => {
      values.bind(each.item, item);
      const conversion = frame.aside(() =>
        this.block(each.body, values, (result) => this.value(result, type, values)),
      );
      item.declare(frame);
      json.value(list.item, item);
      frame.lines.append(conversion);
    };
    frame.block(undefined, () => {
      frame.add(js`let p = ${list.start};`);
      json.items(convertItem, comma);
    });
  }

  private block(block: Block, values: CellExpressions, deliver: (result: Expression) => void): void {
    this.frame.block(undefined, () => new CellSteps(this.frame, values).block(block, deliver));
  }
}
