/** Hands out each name once. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly next = new Map<string, number>();

  /** With `fold`, names that it makes equal count as one. */
  constructor(
    taken: Iterable<string> = [],
    private readonly fold = (name: string): string => name,
  ) {
    this.taken = new Set([...taken].map(fold));
  }

  has(name: string): boolean {
    return this.taken.has(this.fold(name));
  }

  /** Takes exactly this name, if it is free. */
  reserve(name: string): boolean {
    return !this.has(name) && Boolean(this.taken.add(this.fold(name)));
  }

  /** Takes this name, or else the first free one of `name_2`, `name_3` and so on. */
  claim(name: string, suffix = ''): string {
    return this.reserve(name + suffix) ? name + suffix : this.numbered(`${name}_`, 2, suffix);
  }

  numbered(prefix: string, first = 1, suffix = ''): string {
    let number = this.next.get(prefix + suffix) ?? first;
    while (!this.reserve(prefix + number + suffix)) number++;
    this.next.set(prefix + suffix, number + 1);
    return prefix + number + suffix;
  }
}
