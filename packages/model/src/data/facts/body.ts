import type { ItemFact, MemberFact, OwnFact } from './declarations.js';

const EMPTY: readonly MemberFact[] = [];

/** All that an item's body holds besides attributes and links, in source order. */
export function bodyOf({ members, ownMembers }: ItemFact): readonly MemberFact[] {
  if (!members || !ownMembers) return members ?? ownMembers ?? EMPTY;
  return [...members, ...ownMembers].sort((a, b) => a.start - b.start);
}

export function isOwnFact(fact: MemberFact): fact is OwnFact {
  return fact.form.includes('.');
}
