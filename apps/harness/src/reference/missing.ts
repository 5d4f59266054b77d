import { mayLeaveOut, type Slot } from './names/slot';
import type { ReferenceOptions } from './options';
import { constantOf } from './values/constants';
import { valueForNull } from './values/convert';
import { standInOf } from './keys';

/**
 * What a target holds for null or for an absent key, in a box. An empty box is a key that is left out, and there is
 * no box if the target cannot take it.
 */
export function forMissing(
  target: Slot,
  isAbsent: boolean,
  options: ReferenceOptions,
): { value?: unknown } | undefined {
  const { field, type, tags } = target;
  const isField = type === field.type;
  if (isField && field.fixed !== undefined && !tags.has('default'))
    return { value: constantOf(standInOf(field), target, options) };
  const value = valueForNull(target, options);
  if (mayLeaveOut(target) && (value === undefined || (isAbsent && !tags.has('default')))) return {};
  return value === undefined ? undefined : { value };
}
