import { CompileError, createMapper, type Mapper, type Schema } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import { looseId } from '@fieldcast/core/internal';
import type { Project } from '@fieldcast/project';
import type { Suggestion } from './report';

type Described = ReturnType<typeof describeFields>[number];

interface Target {
  readonly schema: Schema;
  /** How many of its fields have no default, and so need a source. */
  readonly needed: number;
}

interface Entry {
  readonly target: Target;
  readonly needed: boolean;
  readonly nested: boolean;
}

/** Every key under which a field can match: its id, its id with a tag's word, its whole name and its aliases. */
const keysOf = ({ keys, field: { name, aliases = [] } }: Described) => [
  ...new Set([...(keys as readonly string[]), name, ...aliases].map(looseId)),
];

/**
 * Finds the types that a source can fill. An index from id to fields yields the types whose every id the source has,
 * and only those are compiled, which has the last word.
 */
export class Suggester {
  private readonly index = new Map<string, Entry[]>();
  private readonly prefixes = new Set<string>();
  private readonly strict: Mapper;

  constructor(private readonly project: Project) {
    const { config, model, mapper, rules } = project;
    this.strict = createMapper({
      ...config.mapper,
      vocabulary: { ...config.mapper?.vocabulary, ...config.vocabulary },
      rules: rules.map(({ rule }) => rule),
      unmappedTarget: 'error',
      unusedSource: 'ignore',
      backend: 'interpreted',
      onWarning: () => {},
    });
    for (const name of model.typeNames) {
      const schema = model.type(name);
      const fields = describeFields(mapper, schema);
      const isNeeded = ({ traits, field }: Described) => traits.defaultText === undefined && !field.extraKeys;
      const target = { schema, needed: fields.filter(isNeeded).length };
      for (const each of fields) {
        const entry = { target, needed: isNeeded(each), nested: each.field.type.kind === 'record' };
        for (const key of keysOf(each)) this.add(key, entry);
      }
    }
  }

  targetsOf(name: string): Suggestion {
    const source = this.project.model.type(name);
    const matched = new Map<Target, Entry[]>();
    for (const entry of new Set(this.entriesFor(source, ''))) {
      const entries = matched.get(entry.target) ?? [];
      entries.push(entry);
      matched.set(entry.target, entries);
    }
    const targets = [...matched]
      .filter(
        ([{ schema, needed }, entries]) =>
          schema !== source && entries.filter((each) => each.needed).length === needed,
      )
      .filter(([{ schema }]) => this.compiles(source, schema))
      .map(([{ schema }, { length }]) => ({
        to: schema.name,
        fields: schema.fields.length,
        defaults: schema.fields.length - length,
      }))
      .sort((a, b) => b.fields - b.defaults - (a.fields - a.defaults) || (a.to < b.to ? -1 : 1));
    return { from: source.name, targets };
  }

  private add(key: string, entry: Entry): void {
    const entries = this.index.get(key);
    if (entries) return void entries.push(entry);
    this.index.set(key, [entry]);
    for (let end = 1; end < key.length; end++) this.prefixes.add(key.slice(0, end));
  }

  private *entriesFor(source: Schema, prefix: string): Generator<Entry> {
    for (const described of describeFields(this.project.mapper, source)) {
      for (const own of keysOf(described)) {
        const key = prefix + own;
        yield* this.index.get(key) ?? [];
        // `customerName` helps to fill a nested `customer`.
        for (let end = 1; end < key.length; end++) {
          yield* this.index.get(key.slice(0, end))?.filter(({ nested }) => nested) ?? [];
        }
      }
      // `customer.name` fills `customerName`. A path that starts no id ends here, even in a recursive type.
      const { type } = described.field;
      const path = prefix + looseId(described.id);
      if (type.kind === 'record' && path !== prefix && this.prefixes.has(path))
        yield* this.entriesFor(type.schema, path);
    }
  }

  private compiles(source: Schema, target: Schema): boolean {
    try {
      this.strict.compile(source, target);
      return true;
    } catch (error) {
      if (error instanceof CompileError) return false;
      throw error;
    }
  }
}
