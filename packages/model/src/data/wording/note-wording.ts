import type { Declaration } from '../facts/declarations.js';
import { findInSource } from './find-in-source.js';
import { weakWording } from './weak-wording.js';

/** Adds `weakWording` to the `text` of each item. Searching is slow, and as a fact the result is cached with the rest. */
export function noteWording(declarations: readonly Declaration[], fileText: string): void {
  for (const item of declarations) {
    if (item.form !== 'item') continue;
    const text = item.attributes?.find(({ name }) => name.text === 'text')?.value;
    const found = text?.form === 'text' ? findInSource(fileText, text, weakWording) : [];
    if (text?.form === 'text' && found.length > 0) text.weakWording = found;
    if (item.members) noteWording(item.members, fileText);
  }
}
