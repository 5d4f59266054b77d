import type { Schema } from '@fieldcast/core';
import { refuse } from './errors';
import { held } from './json';
import { forMissing } from './missing';
import { itemsOf } from './names/fields';
import { mayLeaveOut, type Slot } from './names/slot';
import { matchFields, type Match } from './names/matching';
import { overridesWithin, type OverriddenPair } from './names/overrides';
import { choiceOf } from './names/variants';
import type { ReferenceOptions } from './options';
import { checkTable } from './tables';
import { constantOf } from './values/constants';
import { checkScalars, valueForNull } from './values/convert';

const SHAPES = ['record', 'list', 'dictionary', 'unsupported'];

/** Throws a `PairError` if no record could go from one type to the other. It looks at no record. */
export function checkPair(root: OverriddenPair, options: ReferenceOptions): void {
  const seen: [Schema, Schema][] = [];

  function checkSlots(source: Slot, target: Slot): void {
    const [a, b] = [source.type, target.type];
    const shapes = new Set([a.kind, b.kind].filter((kind) => kind !== 'json'));
    const asScalar = (slot: Slot) => (slot.type.kind === 'json' ? held(slot, 'string') : slot);
    if (a.kind === 'record' && b.kind === 'record') checkTypes(a.schema, b.schema);
    else if (('item' in a || 'item' in b) && shapes.size === 1) {
      checkSlots(
        itemsOf(source, 'item' in a ? a.item : { ...a }),
        itemsOf(target, 'item' in b ? b.item : { ...b }),
      );
    } else if (SHAPES.some((shape) => shapes.has(shape as never))) {
      refuse(`${target.field.name}: ${a.kind} does not convert to ${b.kind}`);
    } else if (target.table) {
      for (const slot of [asScalar(source), target]) checkScalars(slot, slot, options);
      checkTable(asScalar(source), target, options, forMissing(target, false, options) !== undefined);
    } else checkScalars(asScalar(source), b.kind === 'json' ? asScalar(source) : target, options);
  }

  function checkMatch(match: Match): void {
    const { target } = match;
    for (const { field, problem } of [target, ...(match.kind === 'path' ? match.path : [])]) {
      if (problem) refuse(`${field.name} ${problem}`);
    }
    if (match.kind === 'path') checkSlots(match.path.at(-1)!, target);
    if (match.kind === 'flat') match.fields.forEach(checkMatch);
    if (match.kind === 'none' && !forMissing(target, true, options)) {
      refuse(`${target.field.name} has no source`);
    }
    const standsAlone = match.kind === 'none' || match.kind === 'constant';
    if (standsAlone && !SHAPES.includes(target.type.kind)) checkScalars(target, target, options);
    const isGiven = match.kind === 'constant' && target.type.kind !== 'json';
    if (isGiven && (match.value !== null || !mayLeaveOut(target))) constantOf(match.value, target, options);
    valueForNull(target, options);
  }

  function checkTypes(source: Schema, target: Schema): void {
    if (seen.some(([a, b]) => a === source && b === target)) return;
    seen.push([source, target]);
    checkOverridden(overridesWithin(root, source, target));
  }

  function checkOverridden(pair: OverriddenPair): void {
    const choice = choiceOf(pair);
    if (!choice) return matchFields(pair).forEach(checkMatch);
    for (const variant of [...choice.cases.values(), choice.fallback ?? []].flat()) checkOverridden(variant);
  }

  checkOverridden(root);
}
