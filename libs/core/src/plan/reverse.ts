import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import type { Program } from '../ir/nodes';
import { fieldNamed } from '../match/find-field';
import { formatSourcePath, leafOf } from '../match/source-index';
import { type DescribedField, placeOf } from '../names/describe-field';
import {
  type FieldSetting,
  isFor,
  NO_SETTINGS,
  type Overrides,
  type PairSettings,
  type Retag,
  saysHowToFill,
  type SourceSetting,
  type Table,
} from '../overrides/overrides';
import { converterFor } from './converters';
import { casePairsOf, type FieldOrigin, type FieldPlan, type PairPlan, pathsRead, type Plan } from './plan';
import { needsSource, takesNull } from './unmapped-fields';

/** A forward field, by its dotted path through gathered targets, with what its conversion loses. */
interface Link extends FieldPlan {
  readonly path: string;
  readonly losses: readonly string[];
}

/** Derives the overrides of B → A from the plan of A → B. Those in `own` win over derived ones. */
export class Reversal {
  constructor(
    private readonly forward: { plan: Plan; program: Program },
    private readonly own: Overrides,
    private readonly report: Diagnostic[],
  ) {}

  overrides(): Overrides {
    const { forward, own } = this;
    const [root, ...others] = forward.plan.pairs as [PairPlan, ...PairPlan[]];
    if (forward.plan.filter) this.warn({ type: root.from.name }, 'the filter leaves records out');
    const settings = this.settingsFor(root, own.settings);
    // Only pairs that the way back also needs: those that a field holds.
    const reached = new Set(
      forward.plan.pairs.flatMap(({ fields, variants }) =>
        variants?.declared
          ? casePairsOf(variants)
          : fields.map(({ origin }) => origin.kind === 'field' && origin.pair),
      ),
    );
    const derived = others
      .filter((pair, index) => reached.has(index + 1) && !pair.variants?.declared)
      .filter((pair, at, all) => all.findIndex(({ from, to }) => from === pair.from && to === pair.to) === at)
      .map((pair) => {
        const given = own.nested.find((entry) => isFor(entry, pair.to, pair.from));
        return {
          from: pair.to,
          to: pair.from,
          settings: this.settingsFor(pair, given?.settings),
          given,
        };
      });
    const remaining = own.nested.filter((entry) => !derived.some(({ given }) => given === entry));
    return { ...own, reverseOf: undefined, settings, nested: [...derived, ...remaining] };
  }

  private settingsFor(pair: PairPlan, own: PairSettings | undefined): PairSettings {
    if (own?.variants) return own;
    if (pair.variants?.declared) return own ?? NO_SETTINGS;
    if (pair.variants)
      this.refuse({ type: pair.from.name }, 'it has variants. Give the variants of the way back.');
    const links = this.linksOf(pair, '');
    const overridden = [...(own?.fields ?? [])].filter(([, setting]) => saysHowToFill(setting));
    const decided = new Set(
      overridden.map(([written]) => fieldNamed(pair.sources, written)?.field.name ?? written),
    );

    const fields = new Map<string, FieldSetting>();
    // Where one source fills several targets, the one that loses least brings it back.
    for (const link of links.toSorted((a, b) => a.losses.length - b.losses.length)) {
      if (link.origin.kind !== 'field') continue;
      const { path } = link.origin;
      const covered = path.some((_, depth) => decided.has(formatSourcePath(path.slice(0, depth + 1))));
      if (!covered && !fields.has(formatSourcePath(path)))
        fields.set(formatSourcePath(path), this.invert(link, link.origin));
    }
    for (const path of fields.keys())
      if ([...fields.keys()].some((other) => path.startsWith(`${other}.`))) fields.delete(path);

    const filled = [...fields.keys(), ...decided];
    for (const source of pair.variants ? [] : pair.sources) {
      const { name } = source.field;
      if (filled.some((path) => path === name || path.startsWith(`${name}.`))) continue;
      // The way back fills the key of variants by itself, and a field of another case in that case.
      if (pair.chosen?.by.includes(name) || pair.chosen?.ofSomeTarget.has(source.keys[0])) continue;
      this.reportDropped(source, links);
      fields.set(name, { ...retagOf(source), ignore: true });
    }
    for (const [written, setting] of own?.fields ?? []) {
      const name = fieldNamed(pair.sources, written)?.field.name ?? written;
      const source = fieldNamed(pair.sources, name);
      fields.set(name, {
        ...(saysHowToFill(setting) ? source && retagOf(source) : fields.get(name)),
        ...definedIn(setting),
      });
    }

    const brought = new Set([...fields.values()].map(({ from }) => from));
    const sourceFields = links.map(({ path, target }): [string, SourceSetting] => [
      path,
      { ...retagOf(target), ignore: !brought.has(path) },
    ]);
    return { ...own, fields, sourceFields: new Map([...sourceFields, ...(own?.sourceFields ?? [])]) };
  }

  private linksOf(pair: PairPlan, prefix: string): Link[] {
    const { plan, program } = this.forward;
    const routine = program.routines[plan.pairs.indexOf(pair)]!;
    return pair.fields.flatMap((field, index) => {
      const path = prefix + field.target.field.name;
      if (field.origin.kind === 'gathered') return this.linksOf(plan.pairs[field.origin.pair]!, `${path}.`);
      const losses =
        routine.kind === 'record'
          ? routine.fields.find(({ key }) => key === pair.fields[index]!.target.field.name)?.losses
          : [];
      return { ...field, path, losses: losses ?? [] };
    });
  }

  private invert(
    { path, target, losses }: Link,
    { converter, members, table, path: sourcePath }: FieldOrigin,
  ): FieldSetting {
    const source = leafOf(sourcePath);
    if (converter && !converterFor(target, source, this.own.converters)) {
      this.refuse(placeOf(source), 'it goes through a converter. Give one for the way back, or an override.');
    }
    const inverse = members && new Map([...members].map(([name, partner]) => [partner, name]));
    if (inverse && inverse.size < members.size)
      this.refuse(placeOf(source), 'two of its members become one.');
    for (const loss of new Set(losses)) this.warn(placeOf(source), loss);
    if (
      source.nullable &&
      takesNull(target) &&
      source.traits.defaultText !== undefined &&
      target.traits.defaultText === undefined
    ) {
      this.warn(placeOf(source), 'null comes back as its default');
    }
    return { ...retagOf(source), from: path, members: inverse, table: table && invertTable(table) };
  }

  private reportDropped(source: DescribedField, links: readonly Link[]): void {
    const mayRead = ({ origin }: Link) =>
      origin.kind === 'function' ||
      pathsRead(origin).some(([first]) => first!.field.name === source.field.name);
    const reader = links.find(mayRead);
    if (reader) {
      this.refuse(
        placeOf(source),
        `only the ${reader.origin.kind} for ${JSON.stringify(reader.path)} may hold it. Give it an override.`,
      );
    } else if (!needsSource(source)) {
      this.warn(placeOf(source), 'no target takes it');
    } else {
      this.refuse(
        placeOf(source),
        'no target takes it, and it needs a value. Give it an override or a default.',
      );
    }
  }

  private warn(where: { type: string; field?: string }, loss: string): void {
    this.report.push(diagnostic('lossy-reverse', where, `It does not come back as it was: ${loss}.`));
  }

  private refuse(where: { type: string; field?: string }, reason: string): void {
    this.report.push(diagnostic('not-reversible', where, `It cannot be mapped back: ${reason}`));
  }
}

/** Of several keys that have one value, the first comes back. */
function invertTable({ entries }: Table): Table {
  const byValue = new Map(
    entries.toReversed().map(([key, value]) => [String(value?.valueOf()), [value, key] as const]),
  );
  return { entries: [...byValue.values()].reverse() };
}

/** The field's tags as the forward pair saw them, overrides included. */
function retagOf({ field: { tags, plain, enums } }: DescribedField): Retag {
  return { tags: tags || undefined, plain, enums };
}

function definedIn(setting: FieldSetting): FieldSetting {
  return Object.fromEntries(Object.entries(setting).filter(([, value]) => value !== undefined));
}
