// `TextDecoder` cannot do these: its "latin1" is Windows-1252, and it hides a lone surrogate in UTF-16.

/** Well below the number of arguments that a call may have. */
const CHUNK = 8192;

/** One character for each number, so that bytes read as Latin-1. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let start = 0; start < units.length; start += CHUNK) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + CHUNK));
  }
  return text;
}

export function latin1Bytes(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

/** An odd byte at the end is left out. */
export function utf16Units(bytes: Uint8Array, littleEndian: boolean): Uint16Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(bytes.length >>> 1);
  for (let index = 0; index < units.length; index++) units[index] = view.getUint16(2 * index, littleEndian);
  return units;
}

export function utf16Bytes(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}
