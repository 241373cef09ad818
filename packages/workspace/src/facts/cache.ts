/** Results that outlast a run. An entry can be missing but never stale, and no failure here is a failure of the run. */
export interface Cache {
  /** A hash of all that an entry depends on. */
  keyOf(topic: string, texts: string[]): string;
  /** @param name A fixed name, for an entry that the next one replaces and that is never pruned. */
  read<T>(key: string, name?: string): T | undefined;
  write(key: string, value: unknown, name?: string): void;
  /** Removes the entries that this run has had no use for. */
  prune(): void;
}
