import type { Page } from './view.js';

/** Answers the keys for undo and redo, except in a form field, which has its own history. */
export function listenForUndo(page: Page): void {
  addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    const inField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    if (inField || event.defaultPrevented || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    takeBack(page, key === 'y' || event.shiftKey ? 'redo' : 'undo');
  });
}

/** Shows the place, since it may be in another file than the open one. */
export function takeBack(page: Page, direction: 'undo' | 'redo'): void {
  const change = page.files[direction]();
  if (!change) return page.say(`There is nothing to ${direction}.`);
  if (!('edits' in change)) return page.say(`${change.path} is ${change.file ? 'restored' : 'removed'}.`);
  const [{ range, newText }] = change.edits;
  const lines = newText.split(/\r\n?|\n/);
  const character = lines.at(-1)!.length + (lines.length === 1 ? range.start.character : 0);
  const end = { line: range.start.line + lines.length - 1, character };
  page.open(change.path, { start: end, end });
}
