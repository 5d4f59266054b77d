import type { Schema } from '@fieldcast/core';
import { refuse } from './errors';
import { itemsOf, type Slot } from './names/fields';
import { discriminatorOf, matchFields, type Match } from './names/matching';
import { overridesWithin, type OverriddenPair } from './names/overrides';
import type { ReferenceOptions } from './options';
import { constantOf } from './values/constants';
import { checkScalars, valueForNull } from './values/convert';

const SHAPES = ['record', 'list', 'dictionary', 'unsupported'];

/** Throws a `PairError` if no record could go from one type to the other. It looks at no record. */
export function checkPair(root: OverriddenPair, options: ReferenceOptions): void {
  const seen: [Schema, Schema][] = [];

  function checkSlots(source: Slot, target: Slot): void {
    const [a, b] = [source.type, target.type];
    if (!SHAPES.includes(a.kind) && !SHAPES.includes(b.kind)) checkScalars(source, target, options);
    else if (a.kind === 'record' && b.kind === 'record') checkTypes(a.schema, b.schema);
    else if ('item' in a && 'item' in b && a.kind === b.kind) {
      checkSlots(itemsOf(source, a.item), itemsOf(target, b.item));
    } else refuse(`${target.field.name}: ${a.kind} does not convert to ${b.kind}`);
  }

  function checkMatch(match: Match): void {
    const { target } = match;
    for (const { field, problem } of [target, ...(match.kind === 'path' ? match.path : [])]) {
      if (problem) refuse(`${field.name} ${problem}`);
    }
    if (match.kind === 'path') checkSlots(match.path.at(-1)!, target);
    if (match.kind === 'flat') match.fields.forEach(checkMatch);
    if (match.kind === 'none' && valueForNull(target, options) === undefined) {
      refuse(`${target.field.name} has no source`);
    }
    const standsAlone = match.kind === 'none' || match.kind === 'constant';
    if (standsAlone && !SHAPES.includes(target.type.kind)) checkScalars(target, target, options);
    if (match.kind === 'constant') constantOf(match.value, target, options);
    valueForNull(target, options);
  }

  function checkTypes(source: Schema, target: Schema): void {
    if (seen.some(([a, b]) => a === source && b === target)) return;
    seen.push([source, target]);
    checkOverridden(overridesWithin(root, source, target));
  }

  function checkOverridden(pair: OverriddenPair): void {
    if (!pair.variants) return matchFields(pair).forEach(checkMatch);
    discriminatorOf(pair, pair.variants.by);
    for (const variant of Object.values(pair.variants.cases))
      checkOverridden({ ...variant, nested: root.nested });
  }

  checkOverridden(root);
}
