import { element } from './dom.js';

const KEY = 'weft-theme';
const root = document.documentElement;

/** A browser may deny local files their storage. The theme then lasts for one page. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    return;
  }
}

export function restoreTheme(): void {
  withStorage((storage) => (root.dataset.theme = storage.getItem(KEY) ?? ''));
}

export function startThemeButton(): void {
  const button = element('.theme');
  const isDark = (): boolean =>
    root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  button.setAttribute('aria-pressed', String(isDark()));
  button.addEventListener('click', () => {
    const theme = (root.dataset.theme = isDark() ? 'light' : 'dark');
    button.setAttribute('aria-pressed', String(isDark()));
    withStorage((storage) => storage.setItem(KEY, theme));
  });
}
