/** How many elements of a list in source order start before an offset. */
export function countBefore<T>(list: readonly T[], offset: number, startOf: (element: T) => number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (startOf(list[middle]) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lastBefore<T>(list: readonly T[], offset: number, startOf: (element: T) => number): T | undefined {
  return list[countBefore(list, offset, startOf) - 1];
}
