/** Every node of these trees, each before its children. */
export function allOf<T extends { children: readonly T[] }>(nodes: readonly T[], found: T[] = []): T[] {
  for (const node of nodes) {
    found.push(node);
    allOf(node.children, found);
  }
  return found;
}
