import { compareText, counted } from '@weft-lang/model/prose';
import { type Child, fill, h } from '../dom.js';
import type { UnsavedWork } from '../storage/unsaved-work.js';
import { moveAmongButtons } from './dialog.js';
import type { Page } from './view.js';
import type { WorkArea } from './work-area.js';

/** In a larger project, folders start closed. */
const MOST_UNFOLDED = 150;

/** The project's folders and files, with marks for problems and for changes. */
export function fileList(page: Page, area: WorkArea, work: UnsavedWork): HTMLElement {
  const { files, server } = page;
  const element = h('nav', { class: 'file-list', 'aria-label': 'Files', onkeydown: moveAmongButtons });
  const buttons = new Map<string, HTMLElement>();
  const unfolded = new Map<string, boolean>();

  function mark(path: string): void {
    const severities = server.diagnostics.get(path)?.map(({ severity }) => severity) ?? [];
    const [errors, warnings] = [1, 2].map((level) => severities.filter((severity) => severity === level).length);
    const [tone, count] = errors > 0 ? ['error', errors] : ['warning', warnings];
    const button = buttons.get(path);
    const state = `${tone} ${count} ${work.paths.has(path)} ${path === area.current}`;
    if (!button || button.dataset.state === state) return;
    button.dataset.state = state;
    button.ariaCurrent = path === area.current ? 'true' : null;
    fill(
      button,
      h('span', { class: 'name' }, path.slice(path.lastIndexOf('/') + 1)),
      work.paths.has(path) && h('span', { class: 'changed', role: 'img', 'aria-label': 'changed' }),
      count > 0 &&
        h('span', { class: `count ${tone}`, role: 'img', 'aria-label': counted(count, tone) }, String(count)),
    );
  }

  function entries(paths: string[], prefix: string, isSmall: boolean): Child {
    const groups = new Map<string, string[]>();
    for (const path of paths) {
      const [name] = /^[^/]*\/?/.exec(path.slice(prefix.length))!;
      (groups.get(name) ?? groups.set(name, []).get(name)!).push(path);
    }
    const names = [...groups.keys()].sort(
      (a, b) => Number(b.endsWith('/')) - Number(a.endsWith('/')) || compareText(a, b),
    );
    return names.map((name) => {
      const path = prefix + name;
      if (!name.endsWith('/'))
        return buttons.set(path, h('button', { title: path, onclick: () => page.open(path) })).get(path);
      const open = unfolded.get(path) ?? (isSmall && !name.startsWith('.'));
      const ontoggle = (): unknown => unfolded.set(path, folder.open);
      const inner = h('div', {}, entries(groups.get(name)!, path, isSmall));
      const folder = h('details', { open, ontoggle }, h('summary', {}, name.slice(0, -1)), inner);
      return folder;
    });
  }

  const markAll = (): void => buttons.forEach((_, path) => mark(path));
  function draw(): void {
    const { paths } = files;
    buttons.clear();
    fill(element, entries(paths, '', paths.length <= MOST_UNFOLDED));
    markAll();
  }

  files.loaded.listen(() => (unfolded.clear(), draw()));
  files.changed.listen(({ changes }) => changes.some(({ path }) => buttons.has(path) !== !!files.get(path)) && draw());
  server.diagnosed.listen(mark);
  work.changed.listen(markAll);
  area.moved.listen(() => {
    markAll();
    const button = buttons.get(area.current ?? '');
    for (let folder = button?.closest('details'); folder; folder = folder.parentElement!.closest('details'))
      folder.open = true;
    button?.scrollIntoView({ block: 'nearest' });
  });
  return element;
}
