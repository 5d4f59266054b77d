import type { Retag } from '../overrides/overrides';
import type { FieldTraits } from '../plugin/rule';
import type { RuleSet } from '../plugin/rule-set';
import { isSchema, type Scope, scopeOf } from '../schema/scope';
import type { Field, ScalarKind, Schema } from '../schema/types';
import { type DescribedField, describeField } from './describe-field';
import { Meanings } from './meaning';
import { normaliseId } from './normalise-id';
import { NameParser } from './parse-name';
import type { Vocabulary } from './vocabulary';

/** Reads each schema's names once, however many pairs it is part of. */
export class NameReader {
  private readonly described = new WeakMap<Schema, readonly DescribedField[]>();
  private readonly enumsInVocabulary = new WeakMap<Scope, Field['enums']>();
  private readonly parser: NameParser;
  private readonly meanings: Meanings;

  constructor(
    readonly rules: RuleSet,
    private readonly vocabulary: Vocabulary,
  ) {
    this.parser = new NameParser(rules, vocabulary);
    this.meanings = new Meanings(rules, this.parser);
  }

  fieldsOf(schema: Schema): readonly DescribedField[] {
    let fields = this.described.get(schema);
    if (!fields) this.described.set(schema, (fields = this.readOnce(schema)));
    return fields;
  }

  /** The fields of a nested record; none for any other field. */
  fieldsIn({ field: { type } }: DescribedField): readonly DescribedField[] {
    return type.kind === 'record' ? this.fieldsOf(type.schema) : [];
  }

  retag(described: DescribedField, { tags, plain, enums = new Map() }: Retag): DescribedField {
    const { schema, field } = described;
    if (tags === undefined && plain === undefined) return described;
    const changed = {
      tags: tags ?? field.tags,
      plain: plain ?? field.plain,
      enums: new Map([...enums, ...field.enums]),
    };
    return describeField(schema, { ...field, ...changed }, this.parser, this.meanings);
  }

  /** What the rules make of a field that has no tags. */
  traitsOfPlain(kind: ScalarKind): FieldTraits {
    const field = {
      name: '',
      type: { kind, nullable: false },
      tags: '',
      plain: true,
      primitive: false,
      enums: new Map(),
    };
    return describeField({ name: '', fields: [field] }, field, this.parser, this.meanings).traits;
  }

  /** Keeps nothing, for a single pass over very many types. */
  readOnce(schema: Schema): readonly DescribedField[] {
    return schema.fields.map((field) =>
      describeField(schema, this.withEnums(field, schema), this.parser, this.meanings),
    );
  }

  /** The part of a field's name that is not tags. */
  idOf(field: Field, schema: Schema): string {
    return this.parser.parse(this.withEnums(field, schema)).id;
  }

  /** The fields, where a name that as a whole matches a plain name among `others` is plain too. */
  opposite(fields: readonly DescribedField[], others: readonly DescribedField[]): readonly DescribedField[] {
    const isPlain = ({ id, field }: DescribedField) => id === field.name;
    const plainKeys = new Set(others.filter(isPlain).map(({ keys }) => keys[0]));
    return fields.map((each) =>
      isPlain(each) || !plainKeys.has(normaliseId(each.field.name))
        ? each
        : this.retag(each, { plain: true }),
    );
  }

  /** A name does not spell out the enums that the vocabulary's meanings mention. */
  private withEnums(field: Field, schema: Schema): Field {
    if (this.vocabulary.isEmpty || !isSchema(schema)) return field;
    const scope = scopeOf(schema);
    const enums = this.enumsInVocabulary.get(scope) ?? scope.enumsIn(this.vocabulary.meanings);
    this.enumsInVocabulary.set(scope, enums);
    return enums.size === 0 ? field : { ...field, enums: new Map([...enums, ...field.enums]) };
  }
}
