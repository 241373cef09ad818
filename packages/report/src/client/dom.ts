import { type Content, htmlOf } from '../html/markup.js';

/** For elements that the report always has. */
export function element<Kind extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): Kind {
  return within.querySelector<Kind>(selector)!;
}

export function fill(target: Element, content: Content): void {
  target.innerHTML = htmlOf(content);
}

export function isSingleFile(): boolean {
  return element('.report').classList.contains('single');
}

/** The address after `#`: a place, and perhaps filters. */
export function currentAddress(): { place: string; filters: URLSearchParams } {
  const [, place, query] = /^#?(:[^?]*|.*)\??(.*)$/s.exec(location.hash)!;
  const filters = new URLSearchParams(query);
  try {
    return { place: decodeURIComponent(place).normalize(), filters };
  } catch {
    return { place, filters };
  }
}
