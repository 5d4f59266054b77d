import type { Registry } from '../documents/registry';
import { flatten, type Shape, type Union } from './flatten';
import { extensionOf, kindsOf, SCALAR, shapesRecord } from './kinds';

/** Unions that all apply multiply. Past this, the rest are left undecided. */
const MOST_ALTERNATIVES = 2000;

/** Flattens schemas, and works out what their unions allow. */
export function resolve(schemas: readonly unknown[], registry: Registry): Shape {
  const base = flatten(schemas, registry);
  if (base.unions.length === 0) return base;
  const all: Shape[] = [];
  (function expand({ unions: [union] }: Shape, chosen: ReadonlyMap<Union, unknown>): void {
    for (const branch of union ?? []) {
      const choice = new Map(chosen).set(union!, branch);
      const shape = flatten(schemas, registry, choice);
      if (shape.unions.length > 0 && all.length < MOST_ALTERNATIVES) expand(shape, choice);
      else all.push(shape);
    }
  })(base, new Map());

  const nullable = base.nullable || all.some((shape) => shape.nullable);
  const present = all.filter((shape) => kindsOf(shape)?.length !== 0);
  return present.length === 1 ? { ...present[0]!, nullable } : { ...unite(base, present), nullable };
}

/** The shape of a value that is one of the alternatives, each of which has all the parts of the base. */
export function unite(base: Shape, alternatives: readonly Shape[]): Shape {
  const inAll = <T>(read: (shape: Shape) => readonly T[] | undefined) =>
    alternatives.every(read) ? [...new Set(alternatives.flatMap((shape) => read(shape)!))] : undefined;
  const holdMore = alternatives.some(({ parts }) =>
    parts.some((part) => !base.parts.includes(part) && (shapesRecord(part) || 'items' in part)),
  );
  const scalar = commonScalar(alternatives);
  const [format, ...otherFormats] = new Set(alternatives.map(({ keywords }) => keywords.format));
  return {
    ...base,
    keywords: {
      ...(otherFormats.length === 0 && { format }),
      ...(scalar && { 'x-fieldcast': scalar }),
      ...base.keywords,
    },
    types: inAll(kindsOf),
    values: inAll(({ values }) => values),
    alternatives: holdMore ? alternatives : undefined,
  };
}

/** The one model type of branches that name theirs, as those for a Date or a bigint do. */
function commonScalar(alternatives: readonly Shape[]): string | undefined {
  const named = new Set(
    alternatives.map(
      (shape) => extensionOf(shape.keywords).find((word) => SCALAR.test(word)) ?? kindsOf(shape)?.join(),
    ),
  );
  const isOnly = (scalar: string, ...others: string[]) =>
    named.has(scalar) && [...named].every((each) => each === scalar || others.includes(each!));
  if (isOnly('int64', 'integer', 'number')) return 'int64';
  return ['Date', 'decimal'].find((scalar) => isOnly(scalar));
}
