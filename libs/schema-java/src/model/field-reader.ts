import type { FieldDefinition, Rule } from '@fieldcast/core';
import { at, type JavaType } from '../parse/declarations';
import { annotatedName } from '../properties/declared';
import type { Property } from '../properties/property';
import { filterMarks } from '../resolve/marks';
import { Unsupported } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER } from '../serializer';
import { carriedOrDeclared, type Declarer, type Form, type FieldUse } from './form';
import { enumMentions, hasDateTag, TagFinder } from './name-tags';
import { presenceOf, type Presence } from './presence';
import { formOf } from './type-form';
import { unknownForm, unreadAnnotations } from './unknown-effects';

type TypedField = Extract<FieldDefinition, { type: string }>;
type Draft = { -readonly [Key in keyof TypedField]: TypedField[Key] };

const RESHAPING = /^Json(?:IgnoreProperties|IncludeProperties|TypeInfo|SubTypes)$/;
const letters = (name: string) => name.replace(/[-_ ]/g, '').toLowerCase();

/** Turns a Java property into a field of the model. */
export class FieldReader {
  private readonly tagFinder: TagFinder;

  constructor(
    private readonly declarer: Declarer,
    rules: readonly Rule[],
  ) {
    this.tagFinder = new TagFinder(rules);
  }

  read(property: Property): FieldDefinition {
    const { name, key, owner, problem } = property;
    if (problem) throw new Unsupported(problem);
    const form = this.formOf(property);
    if (property.extraKeys && !form.type.startsWith('Record<'))
      throw new Unsupported('@JsonAnyGetter needs a Map');
    const presence: Presence = property.extraKeys
      ? { type: form.type.replace(/\?$/, ''), extraKeys: true }
      : presenceOf(property, form, this.declarer);

    const plain = this.onlyLooksTagged(property);
    const tags = [plain ? this.tagFinder.tagsOf(name) : this.tagsOfRenamed(name, key), form.tags];
    const enums = this.mentionedEnums(`${key}_${tags[0]}`, owner.type);
    if (form.heldEnum && enums.length === 0) {
      const simpleName = form.heldEnum.name.replace(/.*\./, '');
      tags.push(`enum_${simpleName}${form.heldEnum.style}`);
      enums.push([simpleName, form.heldEnum.name]);
    }
    const warnings = [property.warning, form.warning, presence.warning, ...unreadAnnotations(property.marks)];

    const field: Draft = { ...presence };
    if (tags.some(Boolean)) field.tags = tags.filter(Boolean).join('_');
    if (form.primitive) field.primitive = true;
    if (enums.length > 0) field.enums = Object.fromEntries(enums);
    if (plain) field.plain = true;
    if (form.lenient) field.lenient = true;
    if (property.aliases || property.marks.has('Column')) Object.assign(field, this.otherNames(property));
    if (warnings.some(Boolean)) {
      field.warning = at(owner.type.unit, property.line, `${warnings.filter(Boolean).join('; ')}.`);
    }
    return Object.keys(field).length === 1 ? field.type : field;
  }

  private formOf(property: Property): Form {
    const { name, key, marks, owner, holder } = property;
    const { declarer } = this;
    const reshaping = filterMarks(
      marks,
      (each) => RESHAPING.test(each) && !(each === 'JsonIgnoreProperties' && !marks.get(each)!.has('value')),
    );
    // Without a serializer the keys stay the class's own, but a subtype's keys must not be lost.
    const isReshaped = declarer.serializer ? reshaping.size > 0 : reshaping.has('JsonTypeInfo');
    const use: FieldUse = {
      declarer,
      marks,
      nullMarked: this.isNullMarked(owner.type),
      taggedName: hasDateTag(name) || hasDateTag(key) ? `${name}_${key}` : undefined,
      usage: isReshaped ? { marks: reshaping, label: `in ${holder.type.name}.${name}` } : undefined,
    };
    const declared = () =>
      formOf(declarer.names.resolve(property.type, owner.type, owner.bindings), use, marks);
    const reason = unknownForm(marks);
    if (reason) return carriedOrDeclared(reason, use, 'json', declared);
    const form = declared();
    if (use.taggedName && form.type.startsWith('string') && form.tags?.includes('check')) {
      throw new Unsupported(
        'a date tag means something else on text, as which Jackson writes this number; declare a String',
      );
    }
    const hidden = ['JsonIgnoreProperties', 'JsonIncludeProperties'].find((each) => reshaping.has(each));
    return hidden && !isReshaped
      ? { ...form, warning: `the keys that @${hidden} hides here are kept; ${NAME_THE_SERIALIZER}` }
      : form;
  }

  /** Without a serializer tables keep the key as their header, so the column's name is only read. */
  private otherNames({ key, aliases = [], marks }: Property): { aliases?: string[]; column?: string } {
    const column = marks.get('Column')?.constant('name');
    const header =
      typeof column === 'string' && column !== key
        ? column.replace(/^["`[](.*)["`\]]$/, '$1') || undefined
        : undefined;
    const { serializer } = this.declarer;
    const others = new Set(header && !serializer ? [...aliases, header] : aliases);
    others.delete(key);
    return {
      ...(others.size > 0 && { aliases: [...others] }),
      ...(serializer && header && { column: header }),
    };
  }

  /** `@JsonNaming` makes `is_nullable` of `isNullable` and `_mm` of `_MM`: only the Java name's tags are meant. */
  private onlyLooksTagged({ name, key, marks }: Property): boolean {
    return (
      this.declarer.serializer !== undefined &&
      name !== key &&
      !annotatedName(marks) &&
      this.tagFinder.tagsOf(key) !== ''
    );
  }

  private tagsOfRenamed(name: string, key: string): string {
    if (name === key) return '';
    const tags = this.tagFinder.tagsOf(name);
    // `is_nullable` under the key `isNullable` is one name in two styles, not an id and a tag.
    return !tags.includes('_') && letters(name) === letters(key) ? '' : tags;
  }

  /** A tag needs no import, so an enum that is out of scope is sought in all the source. */
  private mentionedEnums(text: string, scope: JavaType): [string, string][] {
    const { names } = this.declarer;
    return enumMentions(text).flatMap((name): [string, string][] => {
      const inScope = names.find(name, scope);
      const candidates = typeof inScope === 'object' ? [inScope] : names.classPath.endingIn(name);
      const [found, other] = candidates.filter(({ kind }) => kind === 'enum');
      if (!found) return [];
      if (other) throw new Unsupported(`enum_${name} could be ${found.name} or ${other.name}; import one`);
      this.declarer.declareEnum(found);
      return [[name, found.name]];
    });
  }

  private isNullMarked(type: JavaType): boolean {
    if (type.annotations.has('NullUnmarked')) return false;
    if (type.annotations.has('NullMarked')) return true;
    if (type.outer) return this.isNullMarked(type.outer);
    const annotations = this.declarer.names.classPath.packageInfo(type.unit.packageName)?.packageAnnotations;
    return annotations !== undefined && (annotations.has('NullMarked') || annotations.has('NonNullFields'));
  }
}
