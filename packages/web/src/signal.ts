/** Something that happens, for any number of listeners. */
export class Signal<Event = void> {
  private readonly listeners = new Set<(event: Event) => void>();

  /** Gives a function that ends the listening. */
  listen(listener: (event: Event) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  emit(event: Event): void {
    for (const listener of [...this.listeners]) listener(event);
  }
}
