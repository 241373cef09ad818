import type { ItemFact } from './declarations.js';

/** OpenFastTrace ends an ID with a revision: `dsn~name~1`. */
const REVISION = /(?<=~[^~]+)~(\d+)$/;

/** The item's `uid`, if that is a plain text. */
export function uidOf({ attributes }: ItemFact): string | undefined {
  const value = attributes?.find(({ name }) => name.text === 'uid')?.value;
  const [text, more] = value?.form === 'text' ? value.parts : [];
  return typeof text === 'string' && !more ? text.normalize() : undefined;
}

export function withoutRevision(uid: string): string {
  return uid.includes('~') ? uid.replace(REVISION, '') : uid;
}

export function revisionOf(uid: string): number | undefined {
  const digits = REVISION.exec(uid)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
