import type { FieldType } from '@fieldcast/core';
import { type Code, js } from '@fieldcast/core/backend';
import { scalarKindOf } from '@fieldcast/core/internal';
import type { RecordShape, Shapes } from '../../read/shapes';
import type { TunedLayout } from '../../tuned-contract';
import { type Frame, NeedsGeneralPath } from '../frame';
import { csvText, jsonText } from '../runtime/read-text';
import { Cell } from './cell';

/** A source value of the current row. It is made when the conversion first reads it; others are passed over. */
export type SourceNode = Cell | RecordNode | ListNode;

export class RecordNode {
  readonly used = new Map<string, SourceNode>();

  constructor(
    readonly tree: SourceTree,
    readonly shape: RecordShape,
    readonly nullable: boolean,
    readonly isNull: Code,
  ) {}

  child(name: string): SourceNode {
    let node = this.used.get(name);
    if (!node) {
      const { field, id, nullable } = this.shape.fields.find((each) => each.field.name === name)!;
      this.used.set(name, (node = this.tree.nodeFor(field.type, id, nullable)));
    }
    return node;
  }

  declare(frame: Frame): void {
    frame.add(js`let ${this.isNull} = true;`);
    for (const node of this.used.values()) node.declare(frame);
  }
}

/** Reading only checks a list, and notes where it starts. Its items are read again while they are converted. */
export class ListNode {
  constructor(
    readonly item: FieldType,
    readonly isNull: Code,
    readonly start: Code,
  ) {}

  declare(frame: Frame): void {
    frame.add(js`let ${this.isNull} = true, ${this.start} = 0;`);
  }
}

export class SourceTree {
  readonly textOf: typeof csvText;

  constructor(
    private readonly frame: Frame,
    private readonly shapes: Shapes,
    private readonly layout: TunedLayout['input'],
  ) {
    this.textOf = layout.format === 'csv' ? csvText : jsonText;
  }

  nodeFor(type: FieldType, id: string, nullable: boolean): SourceNode {
    const name = (suffix: string) => this.frame.scope.names.global(`${id.slice(0, 30)}_${suffix}`);
    const csv = this.layout.format === 'csv' ? this.layout : undefined;
    if (type.kind === 'record')
      return new RecordNode(this, this.shapes.record(type.schema), nullable, name('isNull'));
    if (type.kind === 'list' && !csv) return new ListNode(type.item, name('isNull'), name('start'));
    const kind = scalarKindOf(type);
    if (!kind) throw new NeedsGeneralPath();
    const emptyIsText = type.kind === 'string' && (!nullable || csv?.nullMarker !== undefined);
    const nullWhen = emptyIsText ? 'never' : type.kind === 'string' ? 'empty' : 'blank';
    return new Cell(name, kind, nullWhen, kind === 'decimal' && csv?.decimalMark === ',');
  }
}
