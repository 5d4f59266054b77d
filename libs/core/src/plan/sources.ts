import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { followPath } from '../match/find-field';
import { formatSourcePath, leafOf, SourceIndex, type SourcePath } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import type { SourceSetting } from '../overrides/overrides';
import { familyOf } from '../schema/read-variants';
import type { Schema } from '../schema/types';
import type { FormulaOrigin } from './plan';
import { reportUse } from './remarks';

/** The source side of one pair, with its overrides applied, and a tally of what has been used. */
export class Sources {
  readonly fields: readonly DescribedField[];
  readonly index: SourceIndex;
  private readonly settings = new Map<string, SourceSetting & { readonly path: SourcePath }>();
  private readonly spread: readonly SourcePath[];
  /** Paths that are read, and those that lead to them. */
  private readonly used = new Set<string>();
  private readonly taken = new Set<DescribedField>();
  private readonly usedWhole = new Set<string>();

  constructor(
    private readonly schema: Schema,
    targets: readonly DescribedField[],
    settings: ReadonlyMap<string, SourceSetting>,
    private readonly names: NameReader,
    private readonly report: Diagnostic[],
  ) {
    const described = names.opposite(names.fieldsOf(schema), targets);
    for (const [written, setting] of settings) {
      const resolve = () => {
        const path = followPath(described, written.split('.'), schema.name, names);
        if (setting.spread && (path.length > 1 || leafOf(path).field.type.kind !== 'record')) {
          refuse('Only a nested record directly in the source can be spread.');
        }
        this.settings.set(formatSourcePath(path), { ...setting, path });
      };
      unlessRefused(resolve, (message) => this.complain(written, message));
    }
    this.fields = described.map((field) => leafOf(this.retagged([field])));
    const own = this.fields.map((field) => [field]);
    this.spread = own.filter((path) => this.settingOf(path)?.spread);
    const inner = this.spread.flatMap((path) =>
      names.opposite(names.fieldsIn(path[0]!), targets).map((field) => this.retagged([...path, field])),
    );
    this.index = new SourceIndex([...own, ...inner], targets, names, (path) => !this.settingOf(path)?.ignore);
  }

  /** The fields that are matched, as their names read by themselves. */
  get asNamed(): readonly DescribedField[] {
    return [
      ...this.names.fieldsOf(this.schema),
      ...this.spread.flatMap(([part]) => this.names.fieldsIn(part!)),
    ];
  }

  /** The path that an override or formula names. The fields of spread records need no prefix. */
  find(steps: readonly string[], throughList?: boolean): SourcePath {
    const holders = this.spread.filter(([part]) =>
      this.names.fieldsIn(part!).some(({ id, field }) => id === steps[0] || field.name === steps[0]),
    );
    return unlessRefused(
      () => followPath(this.fields, steps, this.schema.name, this.names, throughList),
      (message) => {
        const [first, second] = holders.map(formatSourcePath);
        if (second)
          refuse(`Both ${first} and ${second} have ${JSON.stringify(steps[0])}. Put one of them before it.`);
        return first === undefined ? refuse(message) : this.find([first, ...steps], throughList);
      },
    );
  }

  /** Counts a path as used, and gives it with its overrides applied. */
  use(found: SourcePath): SourcePath {
    const path = this.retagged(found);
    this.usedWhole.add(formatSourcePath(path));
    this.taken.add(leafOf(found));
    path.forEach((step, depth) => {
      this.used.add(formatSourcePath(depth === path.length - 1 ? path : path.slice(0, depth + 1)));
      reportUse(step, this.report);
    });
    return path;
  }

  /** Whether some target reads the field itself. */
  isTaken(field: DescribedField): boolean {
    return this.taken.has(field);
  }

  formula(text: string): FormulaOrigin {
    const formula = this.names.rules.parseFormula(text);
    const paths = formula.references.map((reference) =>
      this.use(
        unlessRefused(
          () => this.find(reference.steps, reference.isList),
          (message) => reference.refuse(message),
        ),
      ),
    );
    return { kind: 'formula', text, formula, paths, traitsOf: (kind) => this.names.traitsOfPlain(kind) };
  }

  /** What no target takes, down to the fields of nested records of which only a part is read. */
  unused(): SourcePath[] {
    const unusedAt = (path: SourcePath): SourcePath[] => {
      const written = formatSourcePath(path);
      const { spread, ignore } = this.settingOf(path) ?? {};
      if (spread || ignore || this.usedWhole.has(written)) return [];
      if (!this.used.has(written)) return [path];
      // A path sees only the common fields of variants, so those of the cases are dropped too.
      const { type } = leafOf(path).field;
      const inner =
        type.kind === 'record' ? familyOf(type.schema).flatMap((each) => this.names.fieldsOf(each)) : [];
      return inner.flatMap((field) => unusedAt([...path, field]));
    };
    return this.index.entries.flatMap(unusedAt);
  }

  /** An override of a nested field reaches it only where it is read by its path, and must not be dropped in silence. */
  reportIdleSettings(): void {
    for (const [written, { path, tags, ignore, plain }] of this.settings) {
      const holders = path.slice(1).map((_, depth) => path.slice(0, depth + 1));
      if (holders.every((holder) => this.settingOf(holder)?.spread) || this.used.has(written)) continue;
      const goesWithHolder = holders.some((holder) => this.usedWhole.has(formatSourcePath(holder)));
      if (goesWithHolder && (ignore || plain))
        this.complain(
          written,
          'Its record is mapped as a whole. For a field of a nested pair, use "nested".',
        );
      else if (tags !== undefined && !ignore)
        this.complain(written, 'Nothing reads this path. For a field of a nested pair, use "nested".');
    }
  }

  /** Reports the overrides of every field that has not been read. */
  reportUnread(advice: string): void {
    for (const [written, { spread }] of this.settings)
      if (!spread && !this.used.has(written)) this.complain(written, `Nothing reads it here. ${advice}`);
  }

  private settingOf(path: SourcePath): SourceSetting | undefined {
    return this.settings.size === 0 ? undefined : this.settings.get(formatSourcePath(path));
  }

  private retagged(path: SourcePath): SourcePath {
    const setting = this.settingOf(path);
    return setting ? [...path.slice(0, -1), this.names.retag(leafOf(path), setting)] : path;
  }

  private complain(field: string, message: string): void {
    this.report.push(diagnostic('invalid-override', { type: this.schema.name, field }, message));
  }
}
