/** Gives the bytes of a file, named from the project's root with `/`, or nothing if it cannot or may not be read. */
export type ReadImage = (path: string) => Uint8Array | undefined;

export interface Picture {
  bytes: Uint8Array;
  type: string;
  extension: string;
}

/** Where an image can be shown from, or why it cannot. */
export type ImageOutcome = { src: string } | { fault: string };

/** Looks for the image that a text in the file at `from` names. */
export type Images = (source: string, from: string) => ImageOutcome;

const SIGNATURES: [RegExp, string, string?][] = [
  [/^\x89PNG/, 'png'],
  [/^\xFF\xD8\xFF/, 'jpg', 'jpeg'],
  [/^GIF8[79]a/, 'gif'],
  [/^RIFF.{4}WEBP/s, 'webp'],
  [/^.{4}ftypavi[fs]/s, 'avif'],
  [/^BM.{4}\0{4}/s, 'bmp'],
  [/^(\xEF\xBB\xBF)?\s*(?=<)(?!<html|<!doctype html).*<(\w+:)?svg[\s>]/is, 'svg', 'svg+xml'],
];

/** By content, not by name, so that nothing but a picture finds its way into a report. */
function identify(bytes: Uint8Array): Picture | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4096));
  const match = SIGNATURES.find(([signature]) => signature.test(start));
  return match && { bytes, extension: match[1], type: `image/${match[2] ?? match[1]}` };
}

export function dataUrl({ bytes, type }: Picture): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `data:${type};base64,${btoa(binary)}`;
}

/** Nothing if the path leaves the project. */
function normalise(path: string): string | undefined {
  const segments: string[] = [];
  for (const segment of path.split(/[/\\]/)) {
    if (segment === '..' && segments.pop() === undefined) return undefined;
    if (!['', '.', '..'].includes(segment)) segments.push(segment);
  }
  return segments.join('/') || undefined;
}

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** @param place Gives the address under which the page will find a picture. It is asked once for each path. */
export function imageFinder(read: ReadImage | undefined, place: (picture: Picture, path: string) => string): Images {
  const known = new Map<string, ImageOutcome | undefined>();
  const load = (path: string): ImageOutcome | undefined => {
    if (!known.has(path)) {
      const bytes = read?.(path);
      const picture = bytes && identify(bytes);
      known.set(path, picture ? { src: place(picture, path) } : bytes && { fault: 'not a picture that browsers show' });
    }
    return known.get(path);
  };
  return (source, from) => {
    if (/^data:image\/(png|jpeg|gif|webp|avif|bmp|svg\+xml)[;,]/i.test(source)) return { src: source };
    if (/^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(source)) return { fault: 'outside the project' };
    const names = [decoded(source), source, decoded(source.replace(/[?#].*/s, ''))];
    const folders = source.startsWith('/') ? [''] : [from.replace(/[^/]*$/, ''), ''];
    const paths = folders.flatMap((folder) => names.flatMap((name) => normalise(folder + name) ?? []));
    for (const path of paths) {
      const outcome = load(path);
      if (outcome) return outcome;
    }
    return { fault: paths.length > 0 || !source ? 'not found in the project' : 'outside the project' };
  };
}
