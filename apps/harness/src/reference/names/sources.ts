import { refuse } from '../errors';
import { facing, readFields, type NamedField } from './fields';
import { demandPath, findPath, namesIn, retagged, type Overrides } from './overrides';

export type Path = readonly NamedField[];

/** The source side of a pair, with its overrides applied. */
export class Sources {
  /** What names are matched against: each field, and each field of a spread record. */
  readonly entries: readonly Path[];
  private readonly settings: Map<string, NonNullable<Overrides['sourceFields']>[string]>;
  readonly spread: readonly (readonly [holder: NamedField, fields: NamedField[]])[];

  constructor(
    private readonly fields: readonly NamedField[],
    { sourceFields = {} }: Overrides,
    readonly targets: readonly NamedField[] = [],
  ) {
    this.settings = new Map(
      Object.entries(sourceFields).map(([written, setting]) => [
        namesIn(demandPath(fields, written)),
        setting,
      ]),
    );
    this.spread = fields
      .filter(({ field }) => this.settings.get(field.name)?.spread)
      .map((holder) => {
        const { type } = holder;
        return [
          holder,
          type.kind === 'record' ? facing(readFields(type.schema), targets) : refuse('only a record spreads'),
        ];
      });
    const own = fields.map((field) => [field]);
    const inner = this.spread.flatMap(([holder, all]) => all.map((field) => [holder, field]));
    this.entries =
      this.settings.size === 0
        ? own
        : [...own, ...inner].filter((path) => !this.ignores(path)).map((p) => this.retag(p));
  }

  /** The path that an override names. */
  find(written: string): Path {
    const direct = findPath(this.fields, written);
    const inSpread = this.spread.flatMap(([holder, fields]) => {
      const rest = findPath(fields, written);
      return rest ? [[holder, ...rest]] : [];
    });
    return this.retag(
      direct ?? (inSpread.length === 1 ? inSpread[0]! : refuse(`no one field is ${written}`)),
    );
  }

  ignores(path: Path): boolean {
    return this.settings.get(namesIn(path))?.ignore === true;
  }

  retag(path: Path): Path {
    if (this.settings.size === 0) return path;
    return [...path.slice(0, -1), retagged(path.at(-1)!, this.settings.get(namesIn(path)))];
  }
}
