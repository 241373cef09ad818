import { counted } from '@weft-lang/model/prose';
import { type Child, fill, h } from '../dom.js';
import { attempt } from './attempt.js';
import { type MenuContext, projectMenu, save } from './project-menu.js';
import { themeButton } from './theme.js';

/** The bar at the top of the page. */
export function head(context: MenuContext, middle: Child, togglePanel: () => void): HTMLElement {
  const { page, shelf } = context;
  const onchange = (): unknown => attempt(() => shelf.show(shelf.projects[choice.selectedIndex]));
  const choice = h('select', { 'aria-label': 'Open project', onchange });
  const name = h('span', { class: 'project-name' });
  page.files.loaded.listen(() => {
    const { project } = page.files;
    const option = (one: typeof project): HTMLElement =>
      h('option', { selected: one.id === project.id }, one.read === undefined ? one.name : `${one.name} (folder)`);
    fill(choice, shelf.projects.map(option));
    fill(name, shelf.projects.length > 1 ? choice : project.name);
    document.title = `${project.name} · Weft`;
  });

  const saving = h('button', { onclick: () => attempt(() => save(context)) }, 'Save');
  shelf.work.changed.listen(() => {
    const { size } = shelf.work.paths;
    saving.textContent = size > 0 ? `Save ${counted(size, 'file')}` : 'Save';
    saving.classList.toggle('main', size > 0);
  });
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== 's') return;
    event.preventDefault();
    if (!document.querySelector('dialog[open]')) saving.click();
  });

  const side = { class: 'icon side', 'aria-label': 'Show or hide the results', title: 'Show or hide the results' };
  return h(
    'header',
    { class: 'head' },
    h('span', { class: 'brand' }, 'Weft'),
    name,
    middle,
    projectMenu(context),
    saving,
    h('button', { ...side, onclick: togglePanel }),
    themeButton(),
  );
}
