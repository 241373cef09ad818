import { counted, shortened } from '@weft-lang/model/prose';
import { filterAnchor, hrefTo } from '../addresses.js';
import { sign } from '../html/marks.js';
import { markup } from '../html/markup.js';
import { element, fill, isSingleFile } from './dom.js';
import { type Register, withRegister } from './register.js';

const MOST_SHOWN = 8;

/** The search box at the top of every page. */
export function startFinder(): void {
  const finder = element('.finder');
  const input = element<HTMLInputElement>('input', finder);
  const found = element('.found', finder);

  const update = (register: Register): void => {
    const query = input.value.trim();
    found.hidden = query === '';
    const entries = query ? register.search.find(query) : [];
    const count = counted(entries.length, 'item');
    const hits = entries.slice(0, MOST_SHOWN).map(
      (entry) => markup`<a href="${register.href(entry)}">
        ${sign(entry.verdict)}<span class="id">${entry.id}</span> ${entry.title ?? shortened(entry.text ?? '', 80)}
      </a>`,
    );
    const all = hrefTo(isSingleFile(), 'items', filterAnchor('items', { search: query }));
    fill(
      found,
      entries.length > 0
        ? [hits, markup`<a class="all" href="${all}">Show ${count} in the table</a>`]
        : markup`<p>No item matches.</p>`,
    );
    element('[role=status]', finder).textContent = query && `${count} found`;
  };
  for (const type of ['input', 'focus']) input.addEventListener(type, () => withRegister(update));

  finder.addEventListener('keydown', (event) => {
    const stops = [input, ...found.querySelectorAll('a')];
    const at = stops.indexOf(document.activeElement as HTMLInputElement);
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') stops[at + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
    else if (event.key === 'Enter' && at === 0) withRegister(() => found.querySelector('a')?.click());
    else if (event.key === 'Escape') {
      input.value = '';
      input.focus();
      found.hidden = true;
    } else return;
    event.preventDefault();
  });
  // Safari does not focus a link on a click, so the list would close before the click lands.
  found.addEventListener('mousedown', (event) => event.preventDefault());
  found.addEventListener('click', () => {
    found.hidden = true;
    input.blur();
  });
  finder.addEventListener('focusout', ({ relatedTarget }) => {
    if (!finder.contains(relatedTarget as Node | null)) found.hidden = true;
  });
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey || document.activeElement?.matches('input, select')) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
