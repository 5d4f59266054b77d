import type { FieldDefinition, Rule } from '@fieldcast/core';
import type { JavaType } from '../parse/declarations';
import type { ClassPath } from '../resolve/class-path';
import type { Property } from '../resolve/inheritance';
import type { NameResolver } from '../resolve/name-resolver';
import { Unsupported } from '../resolve/unsupported';
import { formatTag } from './date-format';
import { enumMentions, hasDateTag, TagFinder } from './name-tags';
import { expressionOf, type Declarer } from './type-expression';

const DATE_ITEM = /(?<=^|<)Date(?=[?[>]|$)/;
const letters = (name: string) => name.replace(/[-_ ]/g, '').toLowerCase();

/** How the data holds an instant whose name has a date tag. */
function holderOfDate(name: string): string {
  if (/_date_iso(?![^_])/.test(name)) return 'Date';
  return name.includes('_date_epoch') ? 'int64' : name.includes('_date_excel') ? 'float64' : 'string';
}

/** Turns a Java property into a field of the model. */
export class FieldReader {
  private readonly tagFinder: TagFinder;

  constructor(
    private readonly classPath: ClassPath,
    private readonly names: NameResolver,
    private readonly declarer: Declarer,
    rules: readonly Rule[],
  ) {
    this.tagFinder = new TagFinder(rules);
  }

  read(property: Property, key: string): FieldDefinition {
    const { name, owner } = property;
    if (property.annotations.has('JsonUnwrapped')) {
      throw new Unsupported("@JsonUnwrapped is not read; declare the nested type's fields here");
    }
    const resolved = this.names.resolve(property.type, owner, property.bindings);
    const annotated = property.annotations.size
      ? { ...resolved, annotations: new Map([...resolved.annotations, ...property.annotations]) }
      : resolved;
    const expression = expressionOf(annotated, this.isNullMarked(owner), this.declarer);
    let { type } = expression;

    const tags = [this.tagsOfRenamed(name, key)];
    const enums = this.mentionedEnums(`${key}_${tags[0]}`, owner);
    const ownDateTag = hasDateTag(name) || hasDateTag(key);
    if (ownDateTag) type = type.replace(DATE_ITEM, holderOfDate(`${name}_${key}`));
    else if (expression.dateTag || DATE_ITEM.test(type)) {
      const format = formatTag(property);
      if (format) type = type.replace(DATE_ITEM, 'string');
      tags.push(format ?? expression.dateTag ?? '');
    }
    if (expression.codeOf && enums.length === 0) {
      tags.push(`enum_${expression.codeOf.simpleName}_code`);
      enums.push([expression.codeOf.simpleName, expression.codeOf.name]);
    }

    const allTags = tags.filter(Boolean).join('_');
    if (!allTags && !expression.primitive && enums.length === 0) return type;
    return {
      type,
      ...(allTags && { tags: allTags }),
      ...(expression.primitive && { primitive: true }),
      ...(enums.length > 0 && { enums: Object.fromEntries(enums) }),
    };
  }

  private tagsOfRenamed(name: string, key: string): string {
    if (name === key) return '';
    const tags = this.tagFinder.tagsOf(name);
    // `is_nullable` under the key `isNullable` is one name in two styles, not an id and a tag.
    return !tags.includes('_') && letters(name) === letters(key) ? '' : tags;
  }

  /** A tag needs no import, so an enum that is out of scope is sought in all the source. */
  private mentionedEnums(text: string, scope: JavaType): [string, string][] {
    return enumMentions(text).flatMap((name): [string, string][] => {
      const inScope = this.names.find(name, scope);
      const candidates = typeof inScope === 'object' ? [inScope] : this.classPath.endingIn(name);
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
    const annotations = this.classPath.packageInfo(type.unit.packageName)?.packageAnnotations;
    return annotations !== undefined && (annotations.has('NullMarked') || annotations.has('NonNullFields'));
  }
}
