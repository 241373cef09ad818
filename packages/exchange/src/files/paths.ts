import { posix } from 'node:path';

/** The plain form of a relative path, or nothing if it is absolute or leads out of its folder. */
export function innerPath(path: string): string | undefined {
  const plain = posix.normalize(path.replaceAll('\\', '/'));
  return /^(\/|[a-z]:|\.\.(\/|$))|\0/i.test(plain) ? undefined : plain;
}

/** A name for a file or folder that every system accepts, and that is not hidden. */
export function fileName(wanted: string, fallback: string): string {
  const name = [...wanted.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')]
    .slice(0, 60)
    .join('')
    .replace(/^-|-$/g, '');
  if (name === '') return fallback;
  return /^(con|prn|aux|nul|com\d|lpt\d|node_modules)$/i.test(name) ? `${name}-${fallback}` : name;
}

/** Whether a reference in text is an address such as `https://...`, and not a file. */
export function isAddress(reference: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/|#|$)/i.test(reference);
}

/** References are URIs, yet tools write plain paths there too, which may hold a bare `%`. */
export function unescapedPath(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference;
  }
}

const IMAGE_TYPES = new Map(
  Object.entries({ png: 'png', jpg: 'jpeg', jpeg: 'jpeg', gif: 'gif', svg: 'svg+xml', bmp: 'bmp', webp: 'webp' }).map(
    ([extension, type]) => [`.${extension}`, `image/${type}`],
  ),
);

export function imageType(path: string): string | undefined {
  return IMAGE_TYPES.get(posix.extname(path).toLowerCase());
}

export function imageExtension(type: string): string | undefined {
  return [...IMAGE_TYPES].find(([, known]) => known === type)?.[0];
}
