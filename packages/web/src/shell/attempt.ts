import { h } from '../dom.js';
import { showDialog } from './dialog.js';

/** Does what a person has asked for, and tells them if it fails. Closing one of the browser's pickers is no failure. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    const { name, message } = error as Error;
    if (name !== 'AbortError') showDialog('That did not work', h('p', { class: 'message' }, message));
  }
}
