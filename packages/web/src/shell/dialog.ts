import { type Child, h } from '../dom.js';

export interface Action {
  label: string;
  /** The first such action is the one that Enter takes. */
  main?: boolean;
  /** The dialog stays open if this gives `false`, and also shows the message if it throws. */
  run?(): unknown;
}

/** Shows a modal dialog until it is closed. Without actions, it has a button that closes it. */
export function showDialog(title: string, body: Child, actions: Action[] = [{ label: 'Close' }]): HTMLDialogElement {
  const fault = h('p', { class: 'fault', role: 'alert' });
  async function take({ run }: Action): Promise<void> {
    fault.textContent = '';
    try {
      if ((await run?.()) !== false) dialog.close();
    } catch (error) {
      fault.textContent = (error as Error).message;
    }
  }
  const buttons = actions.map((action) =>
    action.main
      ? h('button', { class: 'main' }, action.label)
      : h('button', { type: 'button', onclick: () => take(action) }, action.label),
  );
  const submit = (event: Event): void => {
    event.preventDefault();
    void take(actions.find(({ main }) => main) ?? { label: '' });
  };
  const dialog: HTMLDialogElement = h(
    'dialog',
    { 'aria-label': title, onclose: () => dialog.remove() },
    h('form', { onsubmit: submit }, h('h2', {}, title), body, fault, h('div', { class: 'actions' }, buttons)),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Asks for one line. `take` throws to refuse it. */
export function askFor(
  title: string,
  label: string,
  value: string,
  action: string,
  take: (value: string) => unknown,
): void {
  const input = h('input', { value, required: true, spellcheck: 'false', autocomplete: 'off' });
  showDialog(title, h('label', { class: 'field' }, label, input), [
    { label: 'Cancel' },
    { label: action, main: true, run: () => take(input.value.trim()) },
  ]);
  input.select();
}

/** Lets a person pick one entry, with the arrow keys too. */
export function choose(title: string, entries: { label: Child; run(): unknown }[]): void {
  const pick = (run: () => unknown): void => {
    dialog.close();
    run();
  };
  const list = h(
    'div',
    { class: 'entries', onkeydown: moveAmongButtons },
    entries.map(({ label, run }) => h('button', { type: 'button', onclick: () => pick(run) }, label)),
  );
  const dialog = showDialog(title, list, [{ label: 'Cancel' }]);
}

/** For the `keydown` of a list: the arrow keys go from one of its buttons to the next. */
export function moveAmongButtons(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('button:enabled, summary')];
  const visible = stops.filter((stop) => stop.checkVisibility());
  visible.at((visible.indexOf(event.target as HTMLElement) + step) % visible.length)?.focus();
}
