/**
 * An item's address is its full name after `#`, with what a URL cannot hold written as `~hex~`. Other places begin
 * with a colon, which no item's address can.
 */
export function anchorOf(id: string): string {
  return id.replace(/[^\p{L}\p{M}\p{N}_.-]/gu, (character) => `~${character.codePointAt(0)!.toString(16)}~`);
}

/** A link to a page, or to a place on it. In a single file, every page is a place. */
export function hrefTo(singleFile: boolean, page: string, anchor?: string): string {
  return singleFile ? `#${anchor ?? `:${page}`}` : `${page}.html${anchor === undefined ? '' : `#${anchor}`}`;
}

/** The anchor that opens the item table or the matrix with some filters set. */
export function filterAnchor(page: string, filters: Record<string, string>): string {
  const query = new URLSearchParams(Object.entries(filters).filter(([, value]) => value !== '')).toString();
  return `:${page}${query && `?${query}`}`;
}

/** Turns paths into file names that differ on every file system, and that change only when two paths look alike. */
export function fileNamer(): (path: string) => string {
  const taken = new Set<string>();
  return (path) => {
    const slug = path.toLowerCase().replace(/[^a-z\d]+/g, '-');
    let name = slug.slice(-80).replace(/^-|-$/g, '');
    if (slug.length > 80 || /[^ -~]/.test(path)) name += `-${digest(path)}`;
    while (taken.has(name)) name += `-${digest(path)}`;
    taken.add(name);
    return name;
  };
}

function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}
