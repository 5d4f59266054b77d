import type { FieldType, Representation } from '@fieldcast/core';
import { type Detail, noteDropped } from '../calendar/details';
import type { Decoded } from '../calendar/moment';
import { parsePattern } from '../pattern/parse-pattern';
import { tokenise } from '../pattern/tokens';
import type { Settings } from '../settings';
import { dateObject, epochDays, epochTime } from './epoch';
import { excel } from './excel';
import type { Form, NumericKind } from './form';
import { iso, isoLocal } from './iso';
import { packed } from './packed';
import { patternText } from './pattern-text';

interface HeldDate {
  readonly moment: Decoded;
  readonly details: readonly Detail[];
}

const NUMERIC_FORMS = new Map<string, (kind: NumericKind, settings: Settings) => Form>([
  ['epochMillis', (kind, settings) => epochTime('millisecond', kind, settings)],
  ['epochSeconds', (kind, settings) => epochTime('second', kind, settings)],
  ['epochDays', epochDays],
  ['excel', excel],
]);

export function isDateTag(words: readonly string[]): boolean {
  const name = words.join('_');
  return name === 'iso' || name === 'isoLocal' || NUMERIC_FORMS.has(name) || tokenise(words) !== undefined;
}

/** How a field with this date tag holds a date, or the reason why it cannot. */
export function representationFor(
  words: readonly string[],
  type: FieldType,
  settings: Settings,
): Representation<HeldDate> | string {
  const form = formFor(words, type, settings);
  if (typeof form === 'string') return form;
  const opposite = (other: FieldType) => {
    const implied = representationFor(['iso'], other, settings);
    return typeof implied === 'string' ? undefined : implied;
  };
  return {
    family: 'date',
    opposite,
    isNull: form.isNull,
    decode: (ir, value) => ({ moment: form.decode(ir, value), details: form.keeps }),
    encode(ir, { moment, details }) {
      noteDropped(ir, details, form.keeps);
      return form.encode(ir, moment);
    },
  };
}

function formFor(words: readonly string[], { kind }: FieldType, settings: Settings): Form | string {
  const name = words.join('_');
  const wrongType = (types: string) => `date_${name} goes on ${types}, not on a field of type ${kind}.`;
  if (name === 'iso') {
    if (kind === 'Date') return dateObject(settings);
    return kind === 'string' ? iso(settings) : wrongType('a string or Date');
  }
  if (name === 'isoLocal') return kind === 'string' ? isoLocal(settings) : wrongType('a string');
  const holdsPattern = kind === 'string' || kind === 'int32' || kind === 'int64';
  const numeric = NUMERIC_FORMS.get(name);
  if (numeric) {
    return holdsPattern || kind === 'float64' || kind === 'decimal'
      ? numeric(kind, settings)
      : wrongType('a number or string');
  }
  const pattern = parsePattern(words);
  if (typeof pattern === 'string') return pattern;
  if (!holdsPattern) return wrongType('a string, int32 or int64');
  return kind === 'string' ? patternText(pattern, settings) : packed(pattern, kind, settings);
}
