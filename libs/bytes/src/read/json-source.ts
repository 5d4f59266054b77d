import type { Field, FieldType, Schema } from '@fieldcast/core';
import { BACKSLASH } from '../ascii';
import { isBlank } from '../compile/comparisons';
import { sameText } from '../compile/core-functions';
import type { Frame } from '../compile/frame';
import { NeedsGeneralPath } from '../compile/needs-general-path';
import { isScalar, type SourceItems, type SourceRecord, text, type Value } from '../compile/values';
import { ITEM, KIND, SLOT } from '../kernels/json/shapes';
import { textAt } from '../kernels/json/unescape';
import { isDigit } from '../kernels/numbers/digits';
import { PLAIN_NUMBERS } from '../kernels/numbers/tidy-number';
import type { Span } from '../kernels/spans';
import { search } from '../kernels/text/search';
import { I32 } from '../wasm/expressions';
import { readDate, readNumber } from './scalars';

/** Keys are compared with each other, which would take too long for more. */
const MOST_DICTIONARY_KEYS = 256;

const keys = new WeakMap<Schema, string>();
let schemas = 0;

/** A record whose values the JSON reader has noted in slots. */
export function jsonRecord(schema: Schema, base: I32): SourceRecord {
  if (!keys.has(schema)) keys.set(schema, `json ${schemas++}`);
  return {
    key: keys.get(schema)!,
    get fieldNames() {
      return schema.fields.map(({ name }) => name);
    },
    base,
    at: (other) => jsonRecord(schema, other),
    field(frame, name) {
      const index = indexesOf(schema).get(name)!;
      const field = schema.fields[index]!;
      if (field.extraKeys) throw new NeedsGeneralPath('a function is given extra keys');
      return mindingAbsence(frame, field, readSlot(frame, base, index * SLOT.bytes, field.type));
    },
    placeOf(name) {
      const index = indexesOf(schema).get(name)!;
      const field = schema.fields[index]!;
      if (!isScalar(field.type)) return undefined;
      return {
        key: `${field.type.kind} ${field.optional} ${field.absentAs !== undefined}`,
        address: base.add(index * SLOT.bytes),
        read: (frame, slot) => mindingAbsence(frame, field, readSlot(frame, slot, 0, field.type)),
      };
    },
    extraKeys({ f }) {
      const index = schema.fields.findIndex(({ extraKeys }) => extraKeys);
      const { item } = schema.fields[index]!.type as FieldType & { item: FieldType };
      return {
        type: 'items',
        items: itemsFrom(f.let(I32.at(base, index * SLOT.bytes + SLOT.content)), item, false),
      };
    },
  };
}

/** Where nothing can tell them apart but a user's function, the general path reads an absent key as null. */
export function mindingAbsence({ compilation }: Frame, { optional, absentAs }: Field, value: Value): Value {
  return compilation.request.keepsAbsence || optional || absentAs !== undefined
    ? value
    : { ...value, isAbsent: undefined };
}

const indexes = new WeakMap<Schema, Map<string, number>>();

export function indexesOf(schema: Schema): ReadonlyMap<string, number> {
  if (!indexes.has(schema))
    indexes.set(schema, new Map(schema.fields.map(({ name }, index) => [name, index])));
  return indexes.get(schema)!;
}

/** The value in a slot, as its field's type. Any other leaves the row. */
export function readSlot(frame: Frame, base: I32, offset: number, type: FieldType): Value {
  const { f } = frame;
  const part = (at: number) => f.let(I32.at(base, offset + at));
  const kind = part(SLOT.kind);
  const [isNull, isAbsent] = [f.let(kind.le(KIND.null)), kind.eq(KIND.absent)];
  const expect = (least: number, most = least) => {
    const allowed = (2 << most) - (1 << least) + (2 << KIND.null) - 1;
    frame.leaveIf(I32.of(allowed).shrU(kind).and(1).isZero());
  };
  const span = (): Span => {
    const start = part(SLOT.start);
    return { start, end: f.let(isNull.choose(start, I32.at(base, offset + SLOT.end))) };
  };
  const content = (): Span => {
    expect(KIND.text, KIND.escapedText);
    const place = f.let(
      kind.eq(KIND.escapedText).choose(I32.at(base, offset + SLOT.content), base.add(offset)),
    );
    frame.leaveIf(place.isZero());
    const { start, end } = textAt(place);
    return { start: f.let(start), end: f.let(isNull.choose(start, end)) };
  };

  switch (type.kind) {
    case 'string':
    case 'enum':
      return { ...text(content()), isNull, isAbsent };
    case 'Date': {
      const iso = content();
      return { ...readDate(frame, iso, isBlank(frame, iso)), isAbsent };
    }
    case 'boolean':
      expect(KIND.false, KIND.true);
      return { type: 'boolean', value: kind.eq(KIND.true), isNull, isAbsent };
    case 'int32':
    case 'float64':
    case 'int64':
    case 'decimal':
      expect(KIND.number, type.kind === 'int64' || type.kind === 'decimal' ? KIND.text : KIND.number);
      return { ...readNumber(frame, span(), type.kind, PLAIN_NUMBERS), isAbsent };
    case 'json': {
      const [{ start, end }, quotes] = [span(), f.let(kind.isWithin(KIND.text, KIND.escapedText))];
      return { type: 'json', start: f.let(start.sub(quotes)), end: f.let(end.add(quotes)), isNull, isAbsent };
    }
    case 'record':
      expect(KIND.object);
      return { type: 'record', record: jsonRecord(type.schema, part(SLOT.content)), isNull, isAbsent };
    case 'list':
    case 'dictionary':
      expect(type.kind === 'list' ? KIND.array : KIND.object);
      return {
        type: 'items',
        items: itemsFrom(
          f.let(isNull.choose(I32.of(0), part(SLOT.content))),
          type.item,
          type.kind === 'list',
        ),
        isNull,
        isAbsent,
      };
    case 'unsupported':
      throw new NeedsGeneralPath('a type is not supported');
  }
}

function itemsFrom(first: I32, type: FieldType, isList: boolean): SourceItems {
  return {
    isList,
    isEmpty: first.isZero(),
    each(frame, body) {
      const item = frame.f.let(first);
      frame.f.while(item, () => {
        body(readSlot(frame, item, 0, type), () => readKey(frame, first, item));
        frame.f.set(item, I32.at(item, ITEM.next));
      });
    },
  };
}

/** Leaves a repeated key, one with an escape, which could hide a repeat, and a number, which JavaScript puts first. */
function readKey(frame: Frame, first: I32, item: I32): Span {
  const { f } = frame;
  const keyOf = (holder: I32) => ({
    start: f.let(I32.at(holder, ITEM.keyStart)),
    end: f.let(I32.at(holder, ITEM.keyEnd)),
  });
  const [key, backslash] = [keyOf(item), frame.literal(String.fromCharCode(BACKSLASH))];
  frame.leaveIf(
    isDigit(I32.byteAt(key.start)).or(
      f.call(search('first'), { ...key, part: backslash.start, partEnd: backslash.end }).at,
    ),
  );
  const [earlier, count] = [f.let(first), f.let(I32.of(0))];
  f.while(earlier.ne(item), () => {
    f.increase(count);
    frame.leaveIf(sameText(frame, keyOf(earlier), key).or(count.gt(MOST_DICTIONARY_KEYS)));
    f.set(earlier, I32.at(earlier, ITEM.next));
  });
  return key;
}
