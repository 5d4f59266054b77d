import type { JavaType } from '../parse/declarations';
import type { Lineage } from '../resolve/lineage';
import type { Marks } from '../resolve/marks';

/** How `@JsonTypeInfo` tells the subtypes apart in the data. */
export interface TypeInfo {
  readonly use: string;
  /** `key`: among the value's keys. `wrapper`: as the only key of an object around it. `beside`: in its holder. */
  readonly place: 'key' | 'wrapper' | 'beside' | 'nowhere' | 'unknown';
  readonly key: string;
  /** A property of the class's own holds the id, so Jackson adds no key. */
  readonly existing: boolean;
  readonly defaultType?: JavaType;
}

const DEFAULT_KEYS: Readonly<Record<string, string>> = {
  NAME: '@type',
  SIMPLE_NAME: '@type',
  CLASS: '@class',
  MINIMAL_CLASS: '@c',
};

/** `onProperty` are the annotations of the property that holds the value, which win over the class's. */
export function typeInfoOf(onClass: Marks, onProperty?: Marks): TypeInfo | undefined {
  const mark = onProperty?.get('JsonTypeInfo') ?? onClass.get('JsonTypeInfo');
  const use = mark?.word('use');
  if (!mark || !use || use === 'NONE') return undefined;
  const include = mark.word('include');
  const defaultType = mark.type('defaultImpl');
  const placeOf = (): TypeInfo['place'] => {
    if (use === 'DEDUCTION') return 'nowhere';
    if (!Object.hasOwn(DEFAULT_KEYS, use) || include === 'WRAPPER_ARRAY' || onClass.has('JsonTypeIdResolver'))
      return 'unknown';
    if (include === 'WRAPPER_OBJECT') return 'wrapper';
    // On a class, Jackson takes EXTERNAL_PROPERTY for PROPERTY.
    return include === 'EXTERNAL_PROPERTY' && onProperty?.has('JsonTypeInfo') ? 'beside' : 'key';
  };
  return {
    use,
    place: placeOf(),
    key: mark.text('property') ?? DEFAULT_KEYS[use] ?? '',
    existing: include === 'EXISTING_PROPERTY',
    defaultType: typeof defaultType === 'object' ? defaultType : undefined,
  };
}

/** The ids that stand for a type where `base` is declared. Jackson writes the first. */
export function idsOf(lineage: Lineage, base: JavaType, { use }: TypeInfo, onProperty?: Marks): string[] {
  const { type } = lineage;
  const binary = binaryName(type);
  if (use === 'CLASS') return [binary];
  if (use === 'MINIMAL_CLASS') {
    const { packageName } = base.unit;
    return [packageName && binary.startsWith(`${packageName}.`) ? binary.slice(packageName.length) : binary];
  }
  const listed = [onProperty, ...lineage.ancestors.map(({ marks }) => marks)]
    .flatMap((marks) => marks?.get('JsonSubTypes')?.nested() ?? [])
    .filter((entry) => entry.type() === type)
    .flatMap((entry) => [...entry.texts('name'), ...entry.texts('names')])
    .filter(Boolean);
  if (listed.length > 0) return [...new Set(listed)];
  return [
    lineage.marks.get('JsonTypeName')?.text() ??
      (use === 'SIMPLE_NAME' ? type.simpleName : binary.replace(/.*\./, '')),
  ];
}

const binaryName = (type: JavaType): string =>
  type.outer ? `${binaryName(type.outer)}$${type.simpleName}` : type.name;
