const [LINK, EXTENDED, SKIPPED] = [0o120000, 0x4000, 0x4000];

/** The times, the mode, the owner and the size stand before an entry's hash. */
const [MODE_AT, HASH_AT] = [24, 40];

/**
 * What git's index says a checkout has, and a browser does not show: symbolic links, and what a sparse checkout leaves out.
 * @param hashLength In bytes. It is 32 in a repository that uses SHA-256.
 */
export function hiddenInCheckout(index: Uint8Array, hashLength: number): { links: string[]; skipped: string[] } {
  const view = new DataView(index.buffer, index.byteOffset, index.byteLength);
  const [version, count] = [view.getUint32(4), view.getUint32(8)];
  const [links, skipped]: string[][] = [[], []];
  let name: number[] = [];
  for (let [entry, start] = [0, 12]; entry < count; entry++) {
    let at = start + HASH_AT + hashLength + 2;
    const isExtended = view.getUint16(at - 2) & EXTENDED;
    const isSkipped = isExtended && view.getUint16(at) & SKIPPED;
    if (isExtended) at += 2;
    // From version 4 on, a name says how much of the one before it to drop, and is not padded.
    let dropped = version < 4 ? name.length : index[at] & 0x7f;
    if (version >= 4) while (index[at++] & 0x80) dropped = ((dropped + 1) << 7) | (index[at] & 0x7f);
    const end = index.indexOf(0, at);
    name = [...name.slice(0, name.length - dropped), ...index.subarray(at, end)];
    const list = isSkipped ? skipped : view.getUint32(start + MODE_AT) === LINK ? links : undefined;
    list?.push(new TextDecoder().decode(Uint8Array.from(name)));
    start = version < 4 ? start + ((end - start + 8) & ~7) : end + 1;
  }
  return { links, skipped };
}
