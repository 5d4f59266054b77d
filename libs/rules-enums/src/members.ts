import type { Enum, Ir } from '@fieldcast/core';
import { findName, fold } from './names';
import type { Renames } from './renames';

/** The position of the member of that name, in any case or style, or -1. */
export function findMember(members: readonly string[], name: string): number {
  const exact = members.indexOf(name);
  return exact >= 0 ? exact : findName(name, members.map(fold));
}

/** For each member of `from`, the position of its partner in `to`. */
export function partnersOf(ir: Ir, from: Enum, to: Enum, renames: Renames): number[] {
  // A rename says what a member is called in another enum, so it never applies within one.
  if (from === to || (from.name === to.name && JSON.stringify(from.members) === JSON.stringify(to.members))) {
    return [...from.members.keys()];
  }
  const renamed = renames.of(from, ir);
  const stray = [...(renamed?.keys() ?? [])].find((name) => !from.members.includes(name));
  if (stray !== undefined)
    ir.refuse(`The "rename" option names ${stray}, which is not a member of ${from.name}.`);

  const partners = from.members.map((name) => findMember(to.members, renamed?.get(name) ?? name));
  const lonely = from.members.filter((_, position) => partners[position] === -1);
  if (lonely.length > 0) {
    ir.refuse(
      `${to.name} has no member for ${lonely.join(', ')} of ${from.name}. Add it, or give it a partner: ` +
        `enums({ rename: { ${asKey(from.name)}: { ${asKey(lonely[0]!)}: '...' } } }).`,
    );
  }
  return partners;
}

function asKey(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
}
