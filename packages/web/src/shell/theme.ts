import { h } from '../dom.js';

/** The report has the same key, so both follow one choice. */
const KEY = 'weft-theme';

/** Switches between light and dark. Until then, the page follows the system. */
export function themeButton(): HTMLElement {
  const { dataset } = document.documentElement;
  const isDark = (): boolean =>
    dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  withStorage((storage) => (dataset.theme = storage.getItem(KEY) ?? ''));
  const onclick = (): void => {
    const theme = (dataset.theme = isDark() ? 'light' : 'dark');
    button.ariaPressed = String(isDark());
    withStorage((storage) => storage.setItem(KEY, theme));
  };
  const words = { 'aria-label': 'Dark theme', title: 'Light or dark theme' };
  const button = h('button', { class: 'icon theme', ...words, 'aria-pressed': String(isDark()), onclick });
  return button;
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // Where the browser denies it, the theme lasts until a reload.
  }
}
