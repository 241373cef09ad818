import { fill, h } from '../dom.js';
import { follow } from '../server/follow.js';
import { followLink } from '../shell/links.js';
import { putIntoBatches } from './batches.js';
import type { Page } from '../shell/view.js';
import type { Signal } from '../signal.js';
import { DOCUMENT, type Summary } from '../worker/messages.js';
import { isSeen, type Pane } from './panel.js';

export interface DocumentPane extends Pane {
  /** Shows a file beside another, for as long as that is open. */
  suggest(path: string | undefined, beside: string | undefined): void;
}

/** A file as the report shows it. Its styles stay in a shadow tree, and the page's policy lets no script of it run. */
export function documentPane(page: Page, current: () => string | undefined, summed: Signal<Summary>): DocumentPane {
  const choice = h('select', { 'aria-label': 'Document to show', onchange: () => update() });
  const paper = h('div', { class: 'paper scrolls', tabindex: 0, role: 'region', 'aria-label': 'Document' });
  const [style, body] = [h('style'), h('div', { class: 'preview' })];
  paper.attachShadow({ mode: 'open' }).append(style, body);
  body.addEventListener('click', (event) => followLink(page, event));
  const element = h('div', { class: 'pane' }, h('div', { class: 'tools' }, choice), paper);
  let [documents, shown, line] = [[] as string[], '', 0];
  let suggested: { path?: string; beside?: string } = {};

  /** A source file has no document, so the last one stays. */
  const wanted = (): string | undefined =>
    [choice.value, suggested.beside === current() ? suggested.path : undefined, current(), shown].find((path) =>
      documents.includes(path!),
    ) ??
    documents.find((path) => path.endsWith('.req')) ??
    documents.at(0);

  function show(html: string | null): void {
    const path = wanted() ?? '';
    const parsed = new DOMParser().parseFromString(html ?? '', 'text/html');
    putIntoBatches(parsed.body);
    const isSame = path === shown;
    const unfolded = new Set(isSame ? [...body.querySelectorAll('details[open]')].map(keyOf) : []);
    const top = isSame ? paper.scrollTop : 0;
    style.textContent ||= parsed.querySelector('style')?.textContent ?? '';
    const nothing = path
      ? `This product has nothing of ${path}.`
      : choice.length > 0 && 'This project has no Weft file yet.';
    fill(body, html ? [...parsed.querySelector('main')!.childNodes] : nothing);
    if (unfolded.size > 0) for (const one of body.querySelectorAll('details')) one.open ||= unfolded.has(keyOf(one));
    paper.scrollTop = top;
    shown = path;
    if (!isSame && path === current()) reveal();
  }

  function reveal(): void {
    const item = [...body.querySelectorAll<HTMLElement>('[data-line]')].findLast(
      ({ dataset }) => Number(dataset.line) <= line,
    );
    if (!item) return;
    const [inner, outer] = [item.getBoundingClientRect(), paper.getBoundingClientRect()];
    if (inner.bottom < outer.top + 40 || inner.top > outer.bottom - 160) paper.scrollTop += inner.top - outer.top - 16;
  }

  const update = follow(page, {
    element: paper,
    show,
    ask() {
      const path = wanted();
      if (!isSeen(element)) return undefined;
      return path ? page.server.request<string>(DOCUMENT, { path }) : Promise.resolve(null);
    },
  });

  page.files.loaded.listen(() => {
    choice.value = shown = '';
    suggested = { path: page.files.project.tours?.[0].document };
    fill(body);
  });
  page.pointed.listen((place) => {
    const hasMoved = line !== place.line;
    line = place.line;
    if (hasMoved && place.path === shown) reveal();
  });
  summed.listen((summary) => {
    if (summary.documents.join('\n') === documents.join('\n') && choice.length > 0) return;
    documents = summary.documents;
    const { value } = choice;
    fill(
      choice,
      h('option', { value: '' }, 'Follow what I edit'),
      documents.map((path) => h('option', { value: path }, path)),
    );
    choice.value = documents.includes(value) ? value : '';
    update();
  });

  return { label: 'Document', element, update, suggest: (path, beside) => void (suggested = { path, beside }) };
}

function keyOf(details: Element): string {
  return `${details.closest('[id]')?.id} ${details.querySelector('summary')?.textContent}`;
}
