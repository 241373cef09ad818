import { Inflate } from 'fflate';
import { Transform } from 'readable-stream';
import { Buffer } from './buffer.js';

const TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

export function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (let index = 0; index < bytes.length; index++) sum = TABLE[(sum ^ bytes[index]) & 0xff] ^ (sum >>> 8);
  return ~sum >>> 0;
}

export function createInflateRaw(): Transform {
  const inflate = new Inflate((chunk) => stream.push(Buffer.from(chunk)));
  function take(chunk: Uint8Array, isLast: boolean, done: (error?: Error) => void): void {
    try {
      inflate.push(chunk, isLast);
    } catch (error) {
      return done(error as Error);
    }
    done();
  }
  const stream: Transform = new Transform({
    transform: (chunk, _, done) => take(new Uint8Array(chunk), false, done),
    flush: (done) => take(new Uint8Array(), true, done),
  });
  return stream;
}
