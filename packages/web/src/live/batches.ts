const SIZE = 100;

/**
 * For each frame, a browser asks of every item of a long document whether it is in view. That slows the whole page.
 * In batches, it asks only of those in a batch that is.
 */
export function putIntoBatches(document: Element): void {
  const parents = new Set([...document.querySelectorAll('.item')].map((item) => item.parentElement!));
  for (const parent of parents) {
    const children = [...parent.children];
    if (children.length <= 2 * SIZE) continue;
    for (let start = 0; start < children.length; start += SIZE) {
      const members = children.slice(start, start + SIZE);
      const style = `content-visibility: auto; contain-intrinsic-height: auto ${12 * members.length}rem`;
      const batch = Object.assign(parent.ownerDocument.createElement('div'), { style });
      members[0].before(batch);
      batch.append(...members);
    }
  }
}
