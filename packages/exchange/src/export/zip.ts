const COMMENT = Buffer.from('Exported by Weft');

/** Signs a zip archive that has no comment. A program that saves the file again drops the signature. */
export function signed(archive: Uint8Array): Uint8Array {
  const bytes = Buffer.concat([archive, COMMENT]);
  bytes.writeUInt16LE(COMMENT.length, archive.length - 2);
  return bytes;
}

export function isSigned(archive: Buffer): boolean {
  return archive.subarray(-COMMENT.length).equals(COMMENT);
}
