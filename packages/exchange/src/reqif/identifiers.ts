import { createHash } from 'node:crypto';

const OWN = 'weft-';

/** The identifier of something that Weft made. It follows from its names alone, and must never change. */
export function ownIdentifier(...names: string[]): string {
  return OWN + createHash('sha256').update(JSON.stringify(names)).digest('hex').slice(0, 32);
}

export function isOwnIdentifier(id: string): boolean {
  return id.startsWith(OWN);
}
