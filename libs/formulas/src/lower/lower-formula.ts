import type { ScalarKind } from '@fieldcast/core';
import type { FormulaInput, FormulaResult, FormulaType } from '@fieldcast/core/formula';
import { normaliseId } from '@fieldcast/core/internal';
import { check } from '../check/check';
import { checkMembers, expect, type Typed } from '../check/typed';
import type { Library } from '../functions/library';
import type { Parsed } from '../parse/parse';
import { inBlock } from './branches';
import { kindOf, plainOf, termOf } from './plain-values';
import { FALSE, type Ir } from './steps';
import { isExact, type Kind } from './terms';

const HOLD_NUMBERS: readonly ScalarKind[] = ['int32', 'int64', 'float64', 'decimal', 'string'];

export function lowerFormula(
  ir: Ir,
  { syntax, references }: Parsed,
  functions: Library,
  inputs: readonly FormulaInput[],
  wanted: FormulaType | undefined,
): FormulaResult {
  const typed = check(syntax, {
    functions,
    fields: inputs.map((input, at) => (references[at]!.isList ? readList : readField)(ir, input)),
  });
  if (wanted?.members) {
    if (typed.kind !== 'null') expect(typed, 'string', 'An enum takes the name of a member.');
    // The enums rule reads names in any case or style.
    const names = wanted.members.map(normaliseId);
    checkMembers(typed, wanted.members, (name) => names.includes(normaliseId(name)));
  }
  const term = typed.lower(ir);
  const kind = resultKindOf(typed.kind, wanted?.kind);
  return {
    kind: kind === 'integer' ? 'float64' : kind,
    nullable: typed.nullable,
    isNull: term.isNull,
    value: kind === 'null' ? term.value : plainOf(ir, term, kind),
  };
}

/** Every field is read once, before anything is computed, so a bad value fails the record on every branch. */
function readField(ir: Ir, input: FormulaInput): Omit<Typed, 'place'> {
  const shape = { kind: kindOf(input.kind), nullable: input.nullable };
  const read = (block: Ir) => termOf(block, input.kind, input.read(block));
  const term = shape.nullable ? inBlock(ir, shape, read) : read(ir);
  return { ...shape, members: input.members, isSimple: true, lower: () => term };
}

function readList(ir: Ir, input: FormulaInput): Omit<Typed, 'place'> {
  const { kind, nullable, members } = input;
  const value = ir.compute('list', 'opaque', (block) => input.read(block).value);
  const term = { isNull: nullable ? ir.let('isNull', ir.isNull(value)) : FALSE, value };
  return {
    kind: kindOf(kind),
    items: input.holdsRecords ? 'record' : kind,
    nullable,
    members,
    isSimple: true,
    lower: () => term,
  };
}

/** An exact number goes straight to the kind that is wanted, and not through text. */
function resultKindOf(kind: Kind, wanted: ScalarKind | undefined): Kind | ScalarKind {
  if (!isExact(kind) || wanted === undefined) return kind;
  if (HOLD_NUMBERS.includes(wanted)) return wanted;
  return kind === 'integer' ? 'int64' : kind;
}
