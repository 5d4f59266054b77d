import type { Enum } from '@fieldcast/core';
import { isStyle, type Style } from './styles';

export interface EnumTag {
  readonly enum: Enum;
  readonly form: Style | 'code' | undefined;
}

/** Reads the words after `enum`. An enum's name may itself contain underscores. */
export function readEnumTag(
  words: readonly string[],
  declared: ReadonlyMap<string, Enum>,
): EnumTag | undefined {
  const whole = declared.get(words.join('_'));
  if (whole) return { enum: whole, form: undefined };
  const [named, form = ''] = [declared.get(words.slice(0, -1).join('_')), words.at(-1)];
  return named && (form === 'code' || isStyle(form)) ? { enum: named, form } : undefined;
}
