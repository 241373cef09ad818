import { sha256 } from '@noble/hashes/sha2.js';
import { Buffer } from './buffer.js';

interface Hash {
  update(content: string | Uint8Array): Hash;
  digest(encoding: 'hex' | 'base64' | 'base64url'): string;
}

export function createHash(algorithm: string): Hash {
  if (algorithm !== 'sha256') throw new Error(`The page has no ${algorithm}`);
  const state = sha256.create();
  const hash: Hash = {
    update(content) {
      state.update(typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content));
      return hash;
    },
    digest(encoding) {
      const bytes = Buffer.from(state.digest());
      if (encoding !== 'base64url') return bytes.toString(encoding);
      return bytes.toString('base64').replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
    },
  };
  return hash;
}
