import type { TableChoice } from '@weft-lang/language-server/internal/table';
import { fill, h } from '../dom.js';
import { type CellEditor, type Done, type Step, stepFor } from './cell-editor.js';

const MOST_SHOWN = 100;

interface Entry extends TableChoice {
  /** In place of the value. */
  label?: string;
}

export interface Question {
  label: string;
  choices: TableChoice[];
  chosen: string[];
  isMultiple: boolean;
  /** A target may lie outside the project. */
  isLink: boolean;
}

/** A list to pick from, which narrows as one types. Of several, each is ticked in turn. */
export function picker({ label, choices, chosen: before, isMultiple, isLink }: Question, done: Done): CellEditor {
  const chosen = new Set(before);
  const known = new Set(choices.map(({ value }) => value));
  const all: Entry[] = [...before.filter((value) => !known.has(value)).map((value) => ({ value })), ...choices];
  if (isMultiple) all.sort((a, b) => Number(chosen.has(b.value)) - Number(chosen.has(a.value)));
  else if (before.length > 0) all.push({ value: '', label: 'No value' });
  let entries: Entry[] = [];
  /** With -1, Enter ends the edit. */
  let active = -1;

  const list = h('div', {
    role: 'listbox',
    id: 'choices',
    'aria-label': label,
    'aria-multiselectable': String(isMultiple),
  });
  const field = h('input', {
    role: 'combobox',
    'aria-label': label,
    'aria-controls': 'choices',
    'aria-expanded': 'true',
    'aria-autocomplete': 'list',
    placeholder: 'Type to search',
    oninput: narrow,
  });
  const hint = h('p', { class: 'quiet' });
  const element = h('div', { class: 'cell-editor picker' }, field, list, hint);
  // The focus stays in the field.
  element.addEventListener('mousedown', (event) => event.target === field || event.preventDefault());

  function narrow(): void {
    const typed = field.value.trim();
    const sought = typed.toLowerCase();
    const rank = ({ value, detail = '' }: Entry): number => {
      const name = value.replaceAll('`', '').toLowerCase();
      return [name === sought, name.startsWith(sought), `${name} ${detail.toLowerCase()}`.includes(sought)].indexOf(
        true,
      );
    };
    entries = typed ? [0, 1, 2].flatMap((wanted) => all.filter((entry) => rank(entry) === wanted)) : all;
    if (typed && !entries.some((entry) => rank(entry) === 0)) {
      const external = { value: `external ${JSON.stringify(typed)}`, detail: 'Outside the project' };
      entries = [...entries, { value: typed, detail: 'As typed' }, ...(isLink ? [external] : [])];
    }
    active = typed ? 0 : isMultiple ? -1 : entries.findIndex(({ value }) => chosen.has(value));
    draw();
  }

  function draw(): void {
    const first = Math.max(0, active + 1 - MOST_SHOWN);
    const option = (entry: Entry, index: number): HTMLElement =>
      h(
        'div',
        {
          role: 'option',
          id: `choice_${index}`,
          class: index === active && 'active',
          'aria-selected': String(chosen.has(entry.value)),
          onclick: () => pick(entry),
        },
        h('span', { class: entry.label && 'quiet' }, entry.label ?? entry.value.replace(/^`(.*)`$/, '$1')),
        entry.detail && h('span', { class: 'quiet' }, entry.detail),
      );
    const shown = entries.slice(first, first + MOST_SHOWN);
    fill(
      list,
      shown.map((entry, index) => option(entry, first + index)),
    );
    const more = entries.length > shown.length ? `${entries.length - shown.length} more: type to find them. ` : '';
    hint.textContent = more + (!isMultiple ? '' : active < 0 ? 'Enter saves.' : 'Enter ticks or unticks.');
    if (active < 0) field.removeAttribute('aria-activedescendant');
    else field.setAttribute('aria-activedescendant', `choice_${active}`);
    list.querySelector('.active')?.scrollIntoView({ block: 'nearest' });
  }

  function pick(entry: Entry, step?: Step): void {
    if (!isMultiple) chosen.clear();
    if (entry.value && !chosen.delete(entry.value)) chosen.add(entry.value);
    if (!isMultiple) return finish(step);
    if (!all.includes(entry)) all.unshift(entry);
    field.value = '';
    narrow();
  }

  function finish(step?: Step): void {
    const isSame = chosen.size === before.length && before.every((value) => chosen.has(value));
    done(isSame ? undefined : [...chosen], step);
  }

  function press(event: KeyboardEvent): boolean {
    const { key } = event;
    const entry = entries[active];
    if (key === 'Escape') done(undefined);
    else if (key === 'ArrowDown' || key === 'ArrowUp') {
      active = Math.max(isMultiple ? -1 : 0, Math.min(active + (key === 'ArrowUp' ? -1 : 1), entries.length - 1));
      draw();
    } else if (key === 'Tab' && isMultiple) {
      if (field.value.trim()) chosen.add(entry?.value ?? field.value);
      finish(stepFor(event));
    } else if (key !== 'Enter' && key !== 'Tab') return false;
    else if (entry) pick(entry, stepFor(event));
    else finish(stepFor(event));
    return true;
  }

  narrow();
  return { element, field, press, leave: finish };
}
