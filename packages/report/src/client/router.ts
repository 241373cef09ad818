import { currentAddress, element, isSingleFile } from './dom.js';
import { withRegister } from './register.js';

/** Follows the address: shows the right page of a single file, and finds an item that is on another page of a site. */
export function startRouter(): void {
  const menu = element('.menu');
  const setMenu = (open: boolean): void => {
    menu.setAttribute('aria-expanded', String(open));
    element('.report').classList.toggle('with-menu', open);
  };
  menu.addEventListener('click', () => {
    setMenu(menu.getAttribute('aria-expanded') !== 'true');
    if (menu.getAttribute('aria-expanded') === 'true') element('.side a').focus();
  });
  element('.side').addEventListener('click', ({ target }) => target instanceof HTMLAnchorElement && setMenu(false));
  addEventListener('keydown', ({ key }) => key === 'Escape' && setMenu(false));
  element('.skip').addEventListener('click', (event) => {
    event.preventDefault();
    element('main').focus();
  });
  addEventListener('hashchange', follow);
  follow();
}

function follow(): void {
  const { place } = currentAddress();
  const target = document.getElementById(place);
  const notice = element('.lost');
  notice.hidden = true;
  show(target?.closest<HTMLElement>('.page') ?? element('.page'), target);
  if (target || place === '' || place.startsWith(':')) return;
  withRegister((register) => {
    const entry = register.at(place);
    if (entry) location.replace(register.href(entry)!);
    else
      Object.assign(notice, {
        hidden: false,
        textContent: `This report has no item ${place}. It may have been renamed or removed.`,
      });
  });
}

function show(page: HTMLElement, target: HTMLElement | null): void {
  const side = element('.side');
  if (isSingleFile() && !page.classList.contains('shown')) {
    document.querySelector('.shown')?.classList.remove('shown');
    page.classList.add('shown');
    document.title = `${page.dataset.title} · ${element('.brand').textContent}`;
    side.querySelector('[aria-current]')?.removeAttribute('aria-current');
    side.querySelector(`[href="#${page.id}"]`)?.setAttribute('aria-current', 'page');
    if (target && target !== page) target.scrollIntoView();
    else scrollTo(0, 0);
    // The browser could not move the focus while the page was hidden.
    if (target) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
  }
  const link = side.querySelector<HTMLElement>('[aria-current]');
  for (let folder = link?.closest('details'); folder; folder = folder.parentElement!.closest('details'))
    folder.open = true;
  if (link && (link.offsetTop < side.scrollTop || link.offsetTop > side.scrollTop + side.clientHeight - 40)) {
    side.scrollTop = link.offsetTop - side.clientHeight / 2;
  }
}
