import type { Enum, Ir } from '@fieldcast/core';
import { findByKey, keyOf } from './names';
import type { Partners, Renames } from './renames';

/** The position of the member of that name, in any case or style, or -1. */
export function findMember(members: readonly string[], name: string): number {
  const exact = members.indexOf(name);
  return exact >= 0 ? exact : findByKey(name, members.map(keyOf));
}

/** An enum, and the position of the member that stands in for unknown values. */
interface Target {
  readonly enum: Enum;
  readonly fallback?: number;
}

/** For each member of `from`, the position of its partner in the target. `overridden` is a field's own renames. */
export function partnersOf(
  ir: Ir,
  from: Enum,
  { enum: to, fallback = -1 }: Target,
  renames: Renames,
  overridden?: Partners,
): number[] {
  const isOneEnum =
    from === to || (from.name === to.name && JSON.stringify(from.members) === JSON.stringify(to.members));
  if (isOneEnum && !overridden) return [...from.members.keys()];
  // The option says what a member is called in another enum, so it never applies within one.
  const renamed = isOneEnum ? undefined : renames.of(from, ir);
  const demandMember = (where: string, name: string, { members, name: owner }: Enum) => {
    if (!members.includes(name)) ir.refuse(`${where} names ${name}, which is not a member of ${owner}.`);
  };
  for (const name of renamed?.keys() ?? []) demandMember('The "rename" option', name, from);
  for (const [name, partner] of overridden ?? []) {
    demandMember('The override "members"', name, from);
    demandMember('The override "members"', partner, to);
  }

  const partners = from.members.map((name) => {
    const given = overridden?.get(name) ?? renamed?.get(name);
    const partner = findMember(to.members, given ?? name);
    // A misspelt rename must not pass as an unknown value.
    return partner === -1 && given === undefined ? fallback : partner;
  });
  const lonely = from.members.filter((_, position) => partners[position] === -1);
  if (lonely.length > 0) {
    ir.refuse(
      `${to.name} has no member for ${lonely.join(', ')} of ${from.name}. Add it, or give it a partner: ` +
        `enums({ rename: { ${asKey(from.name)}: { ${asKey(lonely[0]!)}: '...' } } }).` +
        (fallback === -1 ? ' Or tag the target unknownAs_<MEMBER>.' : ''),
    );
  }
  const shared = partners.find((partner, at) => partners.indexOf(partner) < at);
  if (shared !== undefined) ir.loses(`several members become ${to.members[shared]}`);
  return partners;
}

function asKey(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
}
