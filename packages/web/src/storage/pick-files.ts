import { h } from '../dom.js';

/** Opens the browser's picker. Gives no files if it is closed. */
export function pickFiles(attributes: Record<string, string | boolean>): Promise<File[]> {
  return new Promise((resolve) => {
    const done = (): void => resolve([...(input.files ?? [])]);
    const input = h('input', { type: 'file', ...attributes, onchange: done, oncancel: done });
    input.click();
  });
}
