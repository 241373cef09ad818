import { h } from '../dom.js';

/** Where the cursor goes when an edit ends. */
export type Step = [rows: number, columns: number];

/** Without a value, the person has changed nothing. */
export type Done = (value: string | string[] | undefined, step?: Step) => void;

/** What lies over a cell while it is edited. */
export interface CellEditor {
  readonly element: HTMLElement;
  readonly field: HTMLInputElement | HTMLTextAreaElement;
  /** Tells whether the key has done its work, and so is not for the field. */
  press(event: KeyboardEvent): boolean;
  /** The focus has gone elsewhere. */
  leave(): void;
}

export function stepFor({ key, shiftKey }: KeyboardEvent): Step {
  return key === 'Tab' ? [0, shiftKey ? -1 : 1] : [1, 0];
}

/** @param replaces The field starts empty, since the person has simply begun to type. */
export function textEditor(label: string, text: string, replaces: boolean, done: Done): CellEditor {
  const field = h('textarea', { class: 'cell-editor', 'aria-label': label, rows: 1, spellcheck: 'true' });
  field.value = text;
  // A field changes line ends by itself.
  const untouched = field.value;
  if (replaces) field.value = '';
  field.setSelectionRange(field.value.length, field.value.length);
  const finish = (step?: Step): void => done(field.value === untouched ? undefined : field.value, step);
  field.addEventListener('input', () => fit(field));
  requestAnimationFrame(() => fit(field));
  return {
    element: field,
    field,
    leave: finish,
    press(event) {
      const { key, shiftKey, altKey } = event;
      if (key === 'Escape') done(undefined);
      else if (key === 'Enter' && (shiftKey || altKey)) typeInto(field, '\n');
      else if (key === 'Enter' || key === 'Tab') finish(stepFor(event));
      else return false;
      return true;
    },
  };
}

/** Types what the browser did not. Without a text, it deletes backward. */
export function typeInto(field: CellEditor['field'], text: string): void {
  const [start, end] = [field.selectionStart!, field.selectionEnd!];
  const last = text === '' && start === end ? ([...field.value.slice(0, start)].at(-1) ?? '') : '';
  field.setRangeText(text, start - last.length, end, 'end');
  field.dispatchEvent(new Event('input'));
}

function fit(field: HTMLTextAreaElement): void {
  field.style.height = '0';
  field.style.height = `${field.scrollHeight + 4}px`;
}
