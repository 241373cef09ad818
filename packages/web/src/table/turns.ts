/**
 * Lets a person type ahead. While the server works on a change, the table that they see is about to be replaced, so
 * what they do meanwhile waits for the new one.
 */
export class Turns {
  private readonly waiting: (() => unknown)[] = [];
  isBusy = false;

  constructor(
    private readonly failed: (error: Error) => void,
    private readonly changed: () => void,
  ) {}

  /** Runs an action now, unless others are before it. Those after it wait for any promise that it gives. */
  take(action: () => unknown): void {
    this.waiting.push(action);
    this.run();
  }

  /** Holds up all that waits, for work that an action or an event has begun. */
  first(action: () => unknown): void {
    this.waiting.unshift(action);
    this.run();
  }

  private run(): void {
    if (this.isBusy) return;
    this.isBusy = true;
    for (let action; (action = this.waiting.shift());) {
      const work = this.attempt(action);
      if (!(work instanceof Promise)) continue;
      void work.catch(this.failed).finally(() => {
        this.isBusy = false;
        this.run();
      });
      return this.changed();
    }
    this.isBusy = false;
    this.changed();
  }

  private attempt(action: () => unknown): unknown {
    try {
      return action();
    } catch (error) {
      return Promise.reject(error);
    }
  }
}
