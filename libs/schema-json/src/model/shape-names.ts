import { asList, asObject, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';
import type { Shape } from '../shapes/flatten';
import { shapesRecord } from '../shapes/kinds';
import type { TypeNames } from './declarations';

type Kind = 'record' | 'enum';

const shapesEnum = (part: JsonObject) => ['enum', 'const', 'oneOf', 'anyOf'].some((key) => key in part);
const SHAPING = { record: shapesRecord, enum: shapesEnum };

/** Names a type by the schemas that shape it, so that every way to it gives one name. */
export class ShapeNames {
  private readonly ids = new Map<JsonObject, number>();
  private readonly byKey = new Map<string, string>();

  constructor(
    private readonly registry: Registry,
    private readonly names: TypeNames,
  ) {}

  /** Gives a shape its declared name, unless it has one. */
  declare(shape: Shape, kind: Kind, name: string): void {
    const key = this.keyOf(shape, kind);
    if (!this.byKey.has(key)) this.byKey.set(key, name);
  }

  /** An undeclared shape takes the key of the schema that a `$ref` led to, or else the path to it. */
  nameOf(shape: Shape, kind: Kind, path: string): string {
    const key = this.keyOf(shape, kind);
    let name = this.byKey.get(key);
    if (name === undefined) {
      const [own, other] = shape.parts.filter(SHAPING[kind]);
      const isReferredTo = own && !other && !shape.alternatives && shape.parts.some((part) => '$ref' in part);
      const hasOwnName =
        isReferredTo && !/\/(?:properties\/[^/]*|(?:one|any|all)Of\/\d+)$/.test(this.registry.placeOf(own));
      this.byKey.set(key, (name = this.names.claim(hasOwnName ? this.registry.keyOf(own) : path)));
    }
    return name;
  }

  private keyOf({ parts, alternatives = [] }: Shape, kind: Kind): string {
    // "X or null" adds nothing to X.
    const isOrNull = ({ anyOf, oneOf, properties }: JsonObject) =>
      !properties && asList(anyOf ?? oneOf).some((branch) => parts.includes(asObject(branch)));
    const own = parts.filter((part) => SHAPING[kind](part) && !isOrNull(part)).map((part) => this.idOf(part));
    return [kind, own.sort().join(), ...alternatives.map((each) => this.keyOf(each, kind)).sort()].join('|');
  }

  private idOf(part: JsonObject): number {
    if (!this.ids.has(part)) this.ids.set(part, this.ids.size);
    return this.ids.get(part)!;
  }
}
