import type { Page } from '../shell/view.js';

export interface Follower<Answer> {
  /** Without a promise, there is nothing to show at the moment. */
  ask(): Promise<Answer | null> | undefined;
  show(answer: Answer | null): void;
  /** It has the class `stale` from an edit until the answer for that edit is shown. */
  element: HTMLElement;
  /** The pause after an edit. */
  pause?: number;
}

/**
 * Keeps something on the page up to date with the server. It waits for a pause in the typing, and the longer the last
 * answer took, the longer it waits: the server does one thing at a time, and diagnostics come first.
 *
 * @returns A function to call when the question has changed.
 */
export function follow<Answer>(
  { files, server }: Page,
  { ask, show, element, pause = 200 }: Follower<Answer>,
): () => void {
  let [latest, took] = [0, 0];
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function update(): Promise<void> {
    clearTimeout(timer);
    const own = ++latest;
    // The server's own `changed` would otherwise make this answer stale, and its loading would count as slowness.
    await server.settled();
    if (own !== latest) return;
    const start = performance.now();
    const asked = ask();
    if (!asked) return;
    const answer = await asked;
    if (own !== latest) return;
    show(answer);
    element.classList.remove('stale');
    took = performance.now() - start;
  }

  files.changed.listen(() => {
    latest++;
    element.classList.add('stale');
    clearTimeout(timer);
    timer = setTimeout(update, Math.max(pause, Math.min(4 * took, 3000)));
  });
  const now = (): void => {
    element.classList.add('stale');
    void update();
  };
  files.loaded.listen(now);
  server.picked.listen(now);
  return now;
}
