import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse } from '../diagnostics/refusal';
import { type Candidates, formatSourcePath, leafOf } from '../match/source-index';
import { tagLikeTail } from '../match/unclaimed-tails';
import { type DescribedField, placeOf } from '../names/describe-field';
import { type FieldSetting, type Overrides, saysHowToFill } from '../overrides/overrides';
import { elementOf } from '../schema/type-expression';
import type { Schema } from '../schema/types';
import { converterFor } from './converters';
import type { NestedPairs, Origin } from './plan';
import type { Sources } from './sources';
import type { Target } from './targets';

/** What choosing an origin needs from the pair that is being planned. */
export interface PairContext {
  readonly sources: Sources;
  /** For a nested target that gathers flat sources, its normalised path; else `''`. */
  readonly prefix: string;
  readonly converters: Overrides['converters'];
  readonly report: Diagnostic[];
  nest(from: Schema, to: Schema, isDirect: boolean): NestedPairs;
  gather(to: Schema, prefix: string, settings: ReadonlyMap<string, FieldSetting>): Origin;
}

/** Overrides first, then the ranks of matching, then flat sources for a nested target. */
export function chooseOrigin(
  { described: target, setting = {}, inner }: Target,
  context: PairContext,
): Origin {
  const { sources, prefix } = context;
  const { type } = target.field;
  const gathered = (schema: Schema) => context.gather(schema, prefix + target.keys[0], inner ?? new Map());

  if (inner && saysHowToFill(setting))
    refuse('It has an override, and so do fields inside it. Keep one or the other.');
  if (inner && type.kind === 'record') return gathered(type.schema);
  if (setting.members && setting.from === undefined && saysHowToFill(setting))
    refuse('"members" needs a source field.');
  if (setting.ignore) return { kind: 'ignored' };
  if (setting.constant !== undefined) return { kind: 'constant', value: setting.constant };
  if (setting.compute) return { kind: 'function', compute: setting.compute };
  if (setting.formula !== undefined) return sources.formula(setting.formula);

  const found: Candidates | undefined =
    setting.from === undefined
      ? sources.index.candidatesFor(target, prefix)
      : { rank: 'override', paths: [sources.find(setting.from.split('.'))] };
  if (found) return fromField(target, found, setting, context);
  if (setting.table)
    refuse('No source field matches it, so its table has nothing to look up. Give it "from".');
  return type.kind === 'record' && sources.index.hasFlatSourcesFor(target, prefix)
    ? gathered(type.schema)
    : { kind: 'none' };
}

function fromField(
  target: DescribedField,
  { rank, paths }: Candidates,
  { members, table }: FieldSetting,
  context: PairContext,
): Origin {
  if (paths.length > 1) {
    const listed = paths.map((path) => JSON.stringify(formatSourcePath(path))).join(' and ');
    const message = `${listed} match it equally well. Choose one with an override, or rename the others.`;
    context.report.push(diagnostic('ambiguous-source', placeOf(target), message));
    paths.forEach((path) => context.sources.use(path));
    return { kind: 'failed' };
  }
  const path = context.sources.use(paths[0]!);
  const source = leafOf(path);
  const converter = table ? undefined : converterFor(source, target, context.converters);
  const [from, to] = [elementOf(source.field.type), elementOf(target.field.type)];
  // Between equal types, tags that are the same on both sides would change nothing.
  const [read, written] = rank === 'same id' || rank === 'override' ? [source, target].map(tagLikeTail) : [];
  const tail = read === written && from.kind === to.kind ? undefined : (written ?? read);
  if (tail && !table) {
    const message = `No installed rule claims ${JSON.stringify(tail)}, so it is converted as a plain field. If those are tags, correct them or install their rule package; if not, declare the field plain.`;
    context.report.push(diagnostic('unclaimed-tail', placeOf(target), message, 'warning'));
  }
  const nests = !converter && from.kind === 'record' && to.kind === 'record';
  const nested = nests
    ? context.nest(from.schema, to.schema, target.field.type.kind === 'record')
    : undefined;
  return { kind: 'field', path, rank, converter, members, table, ...nested };
}
