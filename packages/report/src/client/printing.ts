/** Paper cannot be unfolded, so all is unfolded for it. */
export function startPrinting(): void {
  let unfolded: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    unfolded = unfolded.concat([...document.querySelectorAll<HTMLDetailsElement>('.fold:not([open])')]);
    for (const fold of unfolded) fold.open = true;
  });
  addEventListener('afterprint', () => {
    for (const fold of unfolded.splice(0)) fold.open = false;
  });
}
