// Runs in the preview's webview. It swaps the page in place, so that typing keeps the reader's position.
/* global acquireVsCodeApi, document, DOMParser, window */
const editor = acquireVsCodeApi();
const styles = document.getElementById('styles');
const page = document.getElementById('page');
let shown = {};
let revealed;

window.addEventListener('message', ({ data: { uri, html, line } }) => {
  const isAnotherFile = uri !== undefined && uri !== shown.uri;
  if (isAnotherFile || (uri !== undefined && html !== shown.html)) show(html, isAnotherFile);
  if (uri !== undefined) shown = { uri, html };
  if (line !== undefined && (uri === undefined || isAnotherFile)) reveal(line);
});

function show(html, isAnotherFile) {
  if (html === undefined) {
    page.textContent = 'There is nothing to preview until the language server has loaded this file.';
    return;
  }
  const wasOpen = new Map(isAnotherFile ? [] : folds().map(([key, details]) => [key, details.open]));
  const next = new DOMParser().parseFromString(html, 'text/html');
  styles.textContent = next.querySelector('style').textContent;
  page.replaceChildren(next.querySelector('main'));
  for (const [key, details] of folds()) details.open = wasOpen.get(key) ?? details.open;
  if (!isAnotherFile) return;
  revealed = undefined;
  window.scrollTo(0, 0);
}

function folds() {
  return [...page.querySelectorAll('details')].map((details) => [
    `${details.closest('[id]').id} ${details.querySelector('summary')?.textContent}`,
    details,
  ]);
}

/** Scrolls only when the cursor has moved to another item, and that item is not in view. */
function reveal(line) {
  const item = [...page.querySelectorAll('[data-line]')].findLast(({ dataset }) => Number(dataset.line) <= line);
  if (!item || item.id === revealed) return;
  revealed = item.id;
  const { top } = item.getBoundingClientRect();
  if (top < 0 || top > window.innerHeight * 0.7) item.scrollIntoView();
}

page.addEventListener('click', (event) => {
  const href = event.target.closest('a')?.getAttribute('href') ?? '';
  const [, uri, line] = /^((?:file|untitled):.*)#L([1-9]\d*)$/.exec(href) ?? [];
  if (uri) editor.postMessage({ type: 'open', uri, line: Number(line) });
  else if (href.startsWith('#')) document.getElementById(href.slice(1))?.scrollIntoView();
  else return;
  event.preventDefault();
  event.stopPropagation();
});

page.addEventListener('dblclick', ({ target }) => {
  const item = target.closest('[data-line]');
  if (item && !target.closest('a, summary')) editor.postMessage({ type: 'open', line: Number(item.dataset.line) });
});

editor.postMessage({ type: 'ready' });
