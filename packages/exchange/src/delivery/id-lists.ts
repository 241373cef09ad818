/** The parts of a list of IDs. An ID may have a comma in it, as `1,10` has, so a comma parts only what is no ID. */
export function splitIds(list: string, isId: (text: string) => boolean): string[] {
  const splitAt = (separator: RegExp) => (part: string) => (isId(part.trim()) ? part : part.split(separator));
  // `7,10` is no list if neither of its numbers is an ID.
  const isFigure = (part: string): boolean => /^\d+(,\d+)+$/.test(part) && !part.split(',').some(isId);
  return [list]
    .flatMap(splitAt(/[\n;|]/))
    .flatMap(splitAt(/,\s/))
    .flatMap((part) => (isFigure(part.trim()) ? part : splitAt(/,/)(part)));
}
