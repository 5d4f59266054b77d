import type { FieldType, Schema } from '@fieldcast/core';
import { type Code, js } from '@fieldcast/core/backend';
import { inputHas } from '../constant-bytes';
import type { Frame } from '../frame';
import { BACKSLASH, CR, LF, POINT, QUOTE } from '../runtime/bytes';
import { ESCAPED, jsonText, readJsonString } from '../runtime/read-text';
import { skipJsonValue } from '../runtime/read-values';
import { Cell } from './cell';
import { printReadNumber } from './read-number';
import type { RowContext } from './row-context';
import { ListNode, RecordNode, type SourceNode } from './source-tree';

const P = js`p`;
const SKIP_SPACES = js`while (input[p] === 32) p++;`;

export const JSON_SPECIAL_BYTES = [QUOTE, BACKSLASH, ...Array(32).keys()];

/** Prints the reading of NDJSON into source nodes. A value without a node is checked and passed over. */
export class JsonRowPrinter {
  private readonly enclosing = new Set<Schema>();

  constructor(
    private readonly frame: Frame,
    private readonly context: RowContext,
  ) {}

  row(schema: Schema, root: RecordNode): void {
    this.object(schema, root);
    this.frame.add(js`if (input[p] === ${CR}) p++;`);
    this.frame.leaveIf(js`p >= end || input[p++] !== ${LF}`);
  }

  value(type: FieldType, node: SourceNode | undefined): void {
    const { frame } = this;
    const isNested = type.kind === 'list' || (type.kind === 'record' && !this.enclosing.has(type.schema));
    if (!node && !isNested) return frame.advance(P, frame.call(skipJsonValue, js`input, p, found`));
    frame.ifElse(
      js`input[p] === 110`,
      () => this.word('null'),
      () => {
        if (node) frame.add(js`${node.isNull} = false;`);
        if (node instanceof Cell) this.cell(node);
        if (node instanceof ListNode) frame.add(js`${node.start} = p;`);
        if (type.kind === 'list') this.items(() => this.value(type.item, undefined));
        if (type.kind === 'record') this.object(type.schema, node instanceof RecordNode ? node : undefined);
      },
    );
  }

  /** A loop over the list at `p`. `item` reads one, and `between` follows each comma. */
  items(item: () => void, between?: () => void): void {
    const { frame } = this;
    frame.leaveIf(js`input[p++] !== 91`);
    frame.add(js`if (input[p] === 93) p++;`);
    frame.block(js`else for (;;)`, () => {
      item();
      this.separator(93, js`break`);
      between?.();
    });
  }

  /** Keys in declared order take one pass of straight-line code. Any other order takes more passes. */
  private object(schema: Schema, node: RecordNode | undefined): void {
    const { frame } = this;
    const isOutermost = this.enclosing.size < this.enclosing.add(schema).size;
    const [label, ...seen] = ['members', ...schema.fields.map(() => 'seen')].map((hint) =>
      frame.scope.names.local(hint),
    );
    for (const flag of seen) frame.add(js`let ${flag} = false;`);
    frame.leaveIf(js`input[p++] !== 123`);
    frame.add(SKIP_SPACES);
    frame.block(js`${label!}: for (let before = -1; ; )`, () => {
      frame.leaveIf(js`p === before`);
      frame.add(js`before = p;`);
      schema.fields.forEach(({ name, type }, index) => {
        const key = `${JSON.stringify(name)}:`;
        const size = Buffer.byteLength(key);
        frame.countField();
        frame.block(js`if (!${seen[index]!} && p + ${size} < end && ${inputHas(key, P)})`, () => {
          frame.add(js`${seen[index]!} = true; p += ${size};`);
          frame.add(SKIP_SPACES);
          this.value(type, node?.used.get(name));
          this.separator(125, js`break ${label!}`);
        });
      });
    });
    if (isOutermost) this.enclosing.delete(schema);
  }

  private separator(closing: number, end: Code): void {
    const { frame } = this;
    frame.block(js`if (input[p++] !== 44)`, () => {
      frame.leaveIf(js`input[p - 1] !== ${closing}`);
      frame.add(js`${end};`);
    });
    frame.add(SKIP_SPACES);
  }

  private cell(cell: Cell): void {
    const { frame } = this;
    if (cell.kind === 'string' || cell.kind === 'Date') return this.text(cell);
    if (cell.kind === 'boolean') {
      return frame.ifElse(
        js`(${cell.value} = input[p] === 116)`,
        () => this.word('true'),
        () => this.word('false'),
      );
    }
    const mayBeQuoted = cell.kind === 'int64' || cell.kind === 'decimal';
    if (mayBeQuoted) frame.add(js`const quoted = input[p] === 34; if (quoted) p++;`);
    printReadNumber(frame, cell, 'ndjson', js`${POINT}`);
    if (mayBeQuoted) frame.leaveIf(js`quoted && input[p++] !== 34`);
  }

  private text(cell: Cell): void {
    const { frame } = this;
    frame.leaveIf(js`input[p++] !== 34`);
    frame.add(js`${cell.start} = p;`);
    const stops = frame.byteSet('STOPS', [...new Set([...JSON_SPECIAL_BYTES, ...this.context.specialBytes])]);
    frame.add(js`while (${stops}[input[p]] === 0) p++;`);
    frame.block(js`if (input[p] !== 34)`, () => {
      frame.advance(P, frame.call(readJsonString, js`input, p, found`));
      frame.add(js`${cell.flags} = found[0];`);
      if (cell.inspected) frame.leaveIf(js`${cell.flags} & ${ESCAPED}`);
    });
    frame.add(js`${cell.end} = p++;`);
    if (cell.kind === 'Date') this.context.printDate(cell, jsonText);
  }

  private word(word: string): void {
    this.frame.leaveIf(js`p + ${word.length} >= end || !(${inputHas(word, P)})`);
    this.frame.add(js`p += ${word.length};`);
  }
}
