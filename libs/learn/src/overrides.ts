// The part of a config's `pairs` that is learnt, as plain data.

type Scalar = string | number | boolean | null;

export interface Retagging {
  readonly tags?: string;
  readonly plain?: boolean;
}

/** How to fill one target field. */
export interface Override extends Retagging {
  readonly from?: string;
  readonly formula?: string;
  readonly constant?: Scalar;
  readonly table?: Readonly<Record<string, Scalar>> | readonly (readonly [Scalar, Scalar])[];
  readonly fallback?: Scalar;
}

export type SourceOverrides = Readonly<Record<string, Retagging>>;

export interface Overrides {
  readonly fields?: Readonly<Record<string, Override | string>>;
  readonly sourceFields?: SourceOverrides;
  readonly nested?: readonly ListedPair[];
  readonly converters?: unknown;
  readonly reverseOf?: unknown;
  readonly filter?: string;
}

export interface ListedPair extends Overrides, TypeNames {}

interface TypeNames {
  readonly from: string;
  readonly to: string;
}

/** A config may call `shop.Order` just `Order`. */
export const isListedAs = (pair: TypeNames, listed: TypeNames): boolean =>
  `.${pair.from}`.endsWith(`.${listed.from}`) && `.${pair.to}`.endsWith(`.${listed.to}`);

const FIRST_WORDS =
  /_(?=(?:date|inZone|scale|round|pad|padRight|truncate|default|nullAs|as[A-Z]\w*?|withThousands|decimalComma|minusA\w+?|trimSpaces|to(?:Upp|Low)erCase|blankAsNull|nullable|notNullable|enum|maxLength|check[A-Z]\w*?)(?:_|$))/;

/** `scale_2_round_down` is two tags. */
export const splitTags = (tags = ''): string[] => (tags === '' ? [] : tags.split(FIRST_WORDS));

/** Later tags replace earlier ones that have the same first word. */
export function mergeTags(...all: (string | undefined)[]): string {
  return [...new Map(all.flatMap(splitTags).map((tag) => [tag.split('_')[0], tag])).values()].join('_');
}

export function without<Settings extends object, Key extends keyof Settings>(
  settings: Settings,
  ...keys: Key[]
): Omit<Settings, Key> {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key as Key))) as Omit<
    Settings,
    Key
  >;
}

/** Without the keys that say nothing. */
export function tidy<Settings extends object>(settings: Settings): Settings {
  const isEmpty = (key: string, value: unknown) =>
    value === undefined ||
    (key === 'tags' && value === '' && !('plain' in settings)) ||
    (/fields$|^nested$/i.test(key) && Object.keys(value as object).length === 0);
  return Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => !isEmpty(key, value)),
  ) as Settings;
}
