import type { Diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { constant, operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { leafOf, type SourcePath } from '../match/source-index';
import type { FieldReference, FormulaInput, FormulaType } from '../plugin/formula';
import type { FieldTraits } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import type { FieldType, ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { plainKindOf } from './lower-scalar';
import { lowerEach, lowerPresent, lowerValue } from './lower-value';
import { exitWhenNull, itemsOf, type Slot } from './nulls';
import { follow, mayBeNull } from './source-paths';
import { guardType, isType } from './type-checks';

const NOT_A_DECIMAL = {
  code: 'wrong-type',
  reason: 'expected a decimal: a string in plain notation, such as "-12.50".',
};
const MISSING_INPUT = {
  code: 'missing-value',
  reason: 'a formula needs it. Fill it in, make the field nullable, or give it a fallback with ??.',
};

interface Reading {
  readonly record: Expression;
  readonly path: SourcePath;
  readonly report: Diagnostic[];
}

/** A source field as a formula sees it. */
export function inputOf(outer: BlockBuilder, reading: Reading, reference: FieldReference): FormulaInput {
  const { path } = reading;
  const { field, traits } = leafOf(path);
  const listAt = reference.isList ? path.findIndex((step) => step.field.type.kind === 'list') : path.length;
  if (listAt < 0) refuse(`Expected a list, but this is a ${formatType(field.type)}.`);
  const type = listAt === path.length - 1 && 'item' in field.type ? field.type.item : field.type;
  const toValue = { ...reading, path: path.slice(0, listAt + 1) };
  const nullable =
    reference.expectsNull || mayBeNull(toValue.path) || (!reference.isList && traits.blankIsNull === true);
  const own = type.kind === 'json' ? 'string' : scalarKindOf(type);
  if (!own && !reference.isList) refuse(`A formula cannot use a ${formatType(type)} as a value.`);

  const inputAs = (seen: FormulaType, sourceTraits: FieldTraits): FormulaInput => ({
    ...seen,
    nullable,
    read(ir) {
      const { site } = ir;
      const plain = plainSlot(seen.kind, nullable);
      const source = reach(ir, toValue, plain);
      const read = reference.isList
        ? {
            value: readItems(
              ir,
              source,
              { ...reading, path: path.slice(listAt + 1) },
              own && seen.kind,
              sourceTraits,
            ),
          }
        : readValue(ir, source, plain, sourceTraits);
      ir.site = site;
      return read;
    },
  });

  if (!own) return { ...inputAs({ kind: 'boolean' }, {}), holdsRecords: true };
  const meant = inputAs(plainKindOf(type, traits) ?? { kind: own }, traits);
  if (!traits.representation) return meant;
  // A part of a date, such as a time of day, has no plain form, so the formula gets it as it is held.
  return unlessRefused(
    () => (outer.block((trial) => meant.read(trial).value), meant),
    () => inputAs({ kind: own }, { ...traits, representation: undefined }),
  );
}

function plainSlot(kind: ScalarKind, nullable: boolean): Slot {
  return { type: { kind, nullable }, nullable };
}

function reach(ir: BlockBuilder, { record, path, report }: Reading, plain: Slot): Slot {
  const source = follow(ir, record, path, plain, report);
  const isNull = ir.isNull(ir.site.value);
  if (plain.nullable) exitWhenNull(ir, isNull, plain);
  else ir.guard(ir.not(isNull), MISSING_INPUT);
  return source;
}

function readValue(
  ir: BlockBuilder,
  source: Slot,
  plain: Slot,
  traits: FieldTraits,
): ReturnType<FormulaInput['read']> {
  const isPlain = !source.nullMarker && !source.lenient && !traits.representation && !traits.prepare;
  if (source.type.kind === 'decimal' && isPlain) return readDecimal(ir, ir.site.value);
  return {
    value: ir.let('input', lowerPresent(ir, source, plain, { sourceTraits: traits, targetTraits: {} })),
  };
}

/** The list at the builder's site as plain values. Without a `kind` its items can only be counted, and are `true`. */
function readItems(
  outer: BlockBuilder,
  list: Slot,
  inItem: Reading,
  kind: ScalarKind | undefined,
  sourceTraits: FieldTraits,
): Expression {
  const plain = plainSlot(kind ?? 'boolean', true);
  return lowerEach(outer, 'list', (ir) => {
    let source = itemsOf(list, (list.type as { item: FieldType }).item);
    if (inItem.path.length > 0) {
      exitWhenNull(ir, ir.isNull(ir.site.value), plain);
      guardType(ir, ir.site.value, 'record');
      source = follow(ir, ir.site.value, inItem.path, plain, inItem.report);
    }
    if (kind) return lowerValue(ir, source, plain, { sourceTraits, targetTraits: {} });
    exitWhenNull(ir, ir.isNull(ir.site.value), plain);
    return constant(true);
  });
}

/** The scan that finds the digits also proves the usual text a decimal, so it is gone through only once. */
function readDecimal(ir: BlockBuilder, value: Expression): ReturnType<FormulaInput['read']> {
  const is = (of: ScalarKind) => isType(value, of);
  const as = (of: ScalarKind) => operation({ kind: 'asType', of }, 'text', value);
  ir.guard(is('string'), NOT_A_DECIMAL);
  const scanned = ir.scan(as('string'), [{ kind: 'decimal', name: 'units' }]);
  ir.guard(ir.or(scanned.matched, is('decimal')), NOT_A_DECIMAL);
  return { value: as('decimal'), scanned };
}
