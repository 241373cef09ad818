import { counted, grouped } from '@weft-lang/model/prose';
import { filterAnchor } from '../addresses.js';
import type { Entry } from '../catalogue.js';
import { type Content, markup } from '../html/markup.js';
import { currentAddress, element, fill } from './dom.js';
import { type Choice, filterChoices, matching, select } from './filters.js';
import { type Register, withRegister } from './register.js';

/** A way to show items. Settings are the values of the form's fields, by name. */
export interface View {
  choice: Choice;
  pageSize: number;
  /** Those of the matching items that it shows, in its order. */
  rows(entries: Entry[], settings: Record<string, string>): Entry[];
  render(rows: Entry[], settings: Record<string, string>): Content;
}

/** A search box and filters over a view, a page at a time. The address holds their state, so it can be passed on. */
export function startBrowser(name: string, createView: (register: Register) => View): void {
  const root = document.querySelector<HTMLElement>(`.browser[data-view="${name}"]`);
  if (!root) return;
  let browser: Browser | undefined;
  const use = (action: (browser: Browser) => void): void =>
    withRegister((register) => action((browser ??= new Browser(name, root, register, createView(register)))));
  const follow = (): void => {
    if (root.offsetParent) use((shown) => shown.readAddress());
  };
  addEventListener('hashchange', follow);
  addEventListener('beforeprint', () => use((shown) => shown.render(true)));
  addEventListener('afterprint', () => browser?.render());
  follow();
}

class Browser {
  private readonly fields: (HTMLInputElement | HTMLSelectElement)[];
  private page = 0;

  constructor(
    private readonly name: string,
    private readonly root: HTMLElement,
    private readonly register: Register,
    private readonly view: View,
  ) {
    const turner = markup`<span class="turner">
      <button type="button" data-turn="-1">Previous</button><button type="button" data-turn="1">Next</button>
    </span>`;
    fill(
      root,
      markup`<div class="filters">
        <label class="query"><span>Search</span><input type="search" name="search" autocomplete="off"></label>
        ${[...filterChoices(register), view.choice].map(select)}
      </div>
      <div class="paging"><span role="status"></span><button type="button" class="clear">Clear filters</button>${turner}</div>
      <div class="rows"></div><div class="paging">${turner}</div>`,
    );
    this.fields = [...root.querySelectorAll<HTMLInputElement | HTMLSelectElement>('input, select')];
    root.addEventListener('input', () => this.go(0));
    element('.clear', root).addEventListener('click', () => {
      for (const field of this.fields) if (field.name !== view.choice.name) field.value = '';
      this.fields[0].focus();
      this.go(0);
    });
    for (const button of root.querySelectorAll<HTMLElement>('[data-turn]')) {
      button.addEventListener('click', () => {
        this.go(this.page + Number(button.dataset.turn));
        if (root.getBoundingClientRect().top < 0) scrollTo(0, 0);
      });
    }
  }

  private get settings(): Record<string, string> {
    return Object.fromEntries(this.fields.map(({ name, value }) => [name, value]));
  }

  readAddress(): void {
    const { filters } = currentAddress();
    for (const field of this.fields) {
      const value = (field.value = filters.get(field.name) ?? '');
      // An address from an earlier report may name a value that no item has now. It must match none, and not all.
      if (field.value !== value) field.append(new Option(value, value, false, true));
    }
    this.page = Math.max(Math.trunc(Number(filters.get('page'))) - 1, 0) || 0;
    this.render();
  }

  private go(page: number): void {
    this.page = page;
    this.render();
    history.replaceState(
      null,
      '',
      `#${filterAnchor(this.name, { ...this.settings, page: page > 0 ? String(page + 1) : '' })}`,
    );
  }

  render(whole = false): void {
    const { root, view, settings } = this;
    const rows = view.rows(matching(this.register, settings), settings);
    const last = Math.max(Math.ceil(rows.length / view.pageSize) - 1, 0);
    this.page = Math.min(this.page, last);
    const start = this.page * view.pageSize;
    const shown = whole ? rows : rows.slice(start, start + view.pageSize);
    const active = this.fields.filter(({ name, value }) => value && name !== view.choice.name);
    const range = shown.length < rows.length ? `${grouped(start + 1)}–${grouped(start + shown.length)} of ` : '';
    const filters = whole ? active.map(({ name, value }) => ` · ${name}: ${value}`).join('') : '';
    element('[role=status]', root).textContent = range + counted(rows.length, 'item') + filters;
    element('.clear', root).hidden = active.length === 0;
    for (const turner of root.querySelectorAll<HTMLElement>('.turner')) {
      const [previous, next] = turner.querySelectorAll('button');
      [turner.hidden, previous.disabled, next.disabled] = [last === 0, this.page === 0, this.page === last];
    }
    fill(
      element('.rows', root),
      rows.length > 0 ? view.render(shown, settings) : markup`<p class="empty">No item matches.</p>`,
    );
  }
}
