import type { FieldDetails } from '@fieldcast/core';
import type { JavaType, Member } from '../parse/declarations';
import type { Property } from '../properties/property';
import { constantValue } from '../resolve/constants';
import { isPrimitiveName } from '../resolve/library-types';
import { isOn, type Marks } from '../resolve/marks';
import type { Declarer, Form } from './form';

/** When a key is left out. `type` has lost its `?` where null is written as no key. */
export type Presence = Pick<FieldDetails, 'optional' | 'omitEmpty' | 'absentAs' | 'extraKeys' | 'warning'> & {
  readonly type: string;
};

type Value = NonNullable<FieldDetails['absentAs']>;

const EMPTIABLE = /^(?:string|.*\[\]|Record<.*>)\??$/;
const LOMBOK_CONSTRUCTORS = ['AllArgsConstructor', 'Value', 'Builder', 'SuperBuilder'];

export function presenceOf(property: Property, form: Form, declarer: Declarer): Presence {
  const presence = byInclusion(property, form, declarer);
  // Jackson cannot unwrap a map or a scalar, and still writes no key for its null.
  const mayBeAbsent = property.mayBeAbsent || (declarer.serializer && isOn(property.marks, 'JsonUnwrapped'));
  return mayBeAbsent && presence.absentAs === undefined ? { ...presence, optional: true } : presence;
}

function inclusionIn(marks: Marks): string | undefined {
  const mark = marks.get('JsonInclude');
  const inclusion = mark ? (mark.word() ?? 'ALWAYS') : marks.get('JsonSerialize')?.word('include');
  return inclusion === 'USE_DEFAULTS' || inclusion === 'DEFAULT_INCLUSION' ? undefined : inclusion;
}

function byInclusion(property: Property, form: Form, declarer: Declarer): Presence {
  const { type, wrapsNull } = form;
  const { serializer } = declarer;
  const ofClass = inclusionIn(property.holder.marks);
  const inclusion = serializer === 'gson' ? 'NON_NULL' : (inclusionIn(property.marks) ?? ofClass ?? 'ALWAYS');
  const isPrimitive = isPrimitiveName(property.type.name);
  // Without a serializer every key is written, and an absent one already reads as null.
  if (inclusion === 'ALWAYS' || (!serializer && /^NON_(?:NULL|ABSENT|EMPTY)$/.test(inclusion)))
    return { type };

  const nonNull: Presence =
    type.endsWith('?') || type === 'json'
      ? { type: wrapsNull ? type : type.replace(/\?$/, ''), optional: true }
      : { type };
  const nonEmpty =
    EMPTIABLE.test(type) && !wrapsNull && !isPrimitive
      ? { ...nonNull, optional: true, omitEmpty: true }
      : nonNull;
  const unknown = (why: string): Presence => ({
    type,
    optional: true,
    warning: `${why}, so an absent key is read as null`,
  });
  switch (inclusion) {
    case 'NON_NULL':
      return nonNull;
    case 'NON_ABSENT':
      return property.type.name.includes('Optional')
        ? { ...nonNull, type: type.replace(/\?$/, '') }
        : nonNull;
    case 'NON_EMPTY':
      return nonEmpty;
    case 'NON_DEFAULT': {
      // Only a class's own annotation makes Jackson compare with a new instance.
      const fromInstance = ofClass === 'NON_DEFAULT' && hasDefaultConstructor(property.holder.type);
      const initial = fromInstance ? initialValue(property, declarer) : null;
      if (initial === null && !isPrimitive)
        return serializer ? { ...(fromInstance ? nonNull : nonEmpty), optional: true } : { type };
      const absentAs =
        initial === undefined ? undefined : heldAs(initial ?? zeroOf(property.type.name), form, property);
      if (absentAs === undefined)
        return unknown('the value that @JsonInclude(NON_DEFAULT) leaves out is unknown');
      return serializer ? { type, absentAs } : { type, absentAs, optional: false };
    }
    default:
      return unknown(`what @JsonInclude(${inclusion}) leaves out is unknown`);
  }
}

const zeroOf = (primitive: string): Value =>
  primitive === 'boolean' ? false : primitive === 'char' ? '\0' : 0;

/** The value as the field holds it, if that is the value itself. */
function heldAs(value: Value, form: Form, property: Property): Value | undefined {
  const kind = /^(?:int32|int64|float64)\??$/.test(form.type) ? 'number' : form.type.replace(/\?$/, '');
  // The keys of an unwrapped value are also absent when that is null.
  if (property.affixes) return undefined;
  const isConverted =
    form.heldEnum ?? property.marks.get('JsonFormat') ?? property.marks.get('JsonSerialize');
  return typeof value === kind && !isConverted ? value : undefined;
}

function hasDefaultConstructor({ kind, members, annotations }: JavaType): boolean {
  if (
    annotations.has('NoArgsConstructor') ||
    members.constructors.some(({ parameters }) => parameters.length === 0)
  )
    return true;
  const needsArgument = (field: Member) =>
    !field.modifiers.includes('static') &&
    field.code === undefined &&
    (field.modifiers.includes('final') || field.annotations.has('NonNull'));
  const generated =
    LOMBOK_CONSTRUCTORS.some((name) => annotations.has(name)) ||
    (members.fields.some(needsArgument) &&
      (annotations.has('Data') || annotations.has('RequiredArgsConstructor')));
  return kind === 'class' && members.constructors.length === 0 && !generated;
}

/** A property's value in a new instance: null if nothing sets it, and undefined if that is unknown. */
function initialValue({ field, holder }: Property, { names }: Declarer): Value | null | undefined {
  const runsCode = holder.chain.some(({ type: { members } }) =>
    [
      ...members.initializers,
      ...members.constructors
        .filter(({ parameters }) => parameters.length === 0)
        .map(({ code }) => code ?? ''),
    ].some((code) => !/^\{\s*(?:super\(\);\s*)?\}$/.test(code.replace(/\/\/.*|\/\*[^]*?\*\//g, ''))),
  );
  const owner = holder.chain.find(({ type }) => type.members.fields.some(({ name }) => name === field?.name));
  if (!field || !owner || runsCode) return undefined;
  if (field.code === undefined || field.code === 'null') return null;
  const value = constantValue(field.code, owner.type, names);
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}
