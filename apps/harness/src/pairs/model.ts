import type { FieldDefinition, ModelFile } from '@fieldcast/core';
import type { Member, Shape } from './members';
import { withoutTags, type Declaration } from './scalars';
import { ENUMS } from './sides';

/** 0 is the source and 1 the target. */
type SideIndex = 0 | 1;

const FIELD_LEVEL_TAGS = /^(nullable|notNullable|default_)/;

export function nameOf({ naming, twist }: Member, side: SideIndex, prefix: string, tags: readonly string[]) {
  const id = prefix + (side === 0 ? naming.source : naming.target);
  const inName = naming.beside[side] || (twist === 'tag word in id' && side === 1) ? [] : tags;
  return [id, ...inName].join('_');
}

export function tagsOf(shape: Shape, side: SideIndex): readonly string[] {
  if (shape.kind === 'scalar') return (side === 0 ? shape.source : shape.target).tags;
  if (shape.kind === 'record') return [];
  const { tags } = withoutTags({ type: '', tags: tagsOf(shape.item, side) }, FIELD_LEVEL_TAGS);
  return shape.defaultsToEmpty && side === 1 ? [...tags, 'default_empty'] : tags;
}

export const isFlat = ({ twist }: Member, side: SideIndex): boolean =>
  twist === (side === 0 ? 'flat source' : 'flat target');

export const prefixOf = ({ naming }: Member, side: SideIndex, prefix: string): string =>
  `${prefix}${side === 0 ? naming.source : naming.target} `;

/** A target only goes without a source if that compiles. */
export function lacksSource({ twist, shape }: Member): boolean {
  if (twist !== 'no source' || shape.kind !== 'scalar') return false;
  return shape.target.tags.some((tag) => tag === 'nullable' || tag.startsWith('default_'));
}

/** `birth_date_yyyy` ↔ `birthDate`: the target's id takes in the first word of the source's tags. */
function withTagWord(member: Member): Member {
  const { naming, shape, twist } = member;
  const word = twist === 'tag word in id' && !naming.beside[0] && tagsOf(shape, 0)[0]?.split('_')[0];
  return word ? { ...member, naming: { ...naming, target: `${naming.target}-${word}` } } : member;
}

/** The model of a generated pair, with the types `A` and `B`. A recursive one has the field `next`. */
export function modelOf(members: readonly Member[], recursion: string | undefined): ModelFile {
  const types: Record<string, Record<string, FieldDefinition>> = {};
  let count = 0;

  function declare(shape: Shape, side: SideIndex): Declaration {
    if (shape.kind === 'scalar') return side === 0 ? shape.source : shape.target;
    let type;
    if (shape.kind === 'record') {
      type = `${'AB'[side]}${++count}`;
      types[type] = Object.fromEntries(fieldsOf(shape.members, side, ''));
    } else {
      const item = declare(shape.item, side).type;
      type = shape.kind === 'list' ? `${item}[]` : `Record<${item}>`;
    }
    return { type: shape.nullable[side] ? `${type}?` : type, tags: tagsOf(shape, side) };
  }

  function fieldsOf(list: readonly Member[], side: SideIndex, prefix: string): [string, FieldDefinition][] {
    return list.map(withTagWord).flatMap((member): [string, FieldDefinition][] => {
      const { shape } = member;
      if (side === 0 ? lacksSource(member) : member.twist === 'no target' && list[0]!.shape !== shape)
        return [];
      if (shape.kind === 'record' && isFlat(member, side)) {
        return fieldsOf(shape.members, side, prefixOf(member, side, prefix));
      }
      const { type, tags, primitive } = declare(shape, side);
      const name = nameOf(member, side, prefix, tags);
      const beside = name === nameOf(member, side, prefix, []) && tags.length > 0 && { tags: tags.join('_') };
      return [[name, beside || primitive ? { type, ...beside, ...(primitive && { primitive }) } : type]];
    });
  }

  for (const side of [0, 1] as const) {
    const name = 'AB'[side]!;
    const fields = fieldsOf(members, side, '');
    if (recursion) fields.push(['next', recursion.replace('T', name)]);
    types[name] = Object.fromEntries(fields);
  }
  const text = JSON.stringify(types);
  const enums = Object.entries(ENUMS).filter(([name]) => text.includes(name));
  return { ...(enums.length > 0 && { enums: Object.fromEntries(enums) }), types };
}
