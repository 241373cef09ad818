const NONE = -1;

/** The variables, with those of the latest conflicts in front. */
export class DecisionQueue {
  private readonly behind: number[] = [];
  private readonly ahead: number[] = [];
  private readonly stamps: number[] = [];
  private front = NONE;
  /** All that stand ahead of this variable have a value. */
  private cursor = NONE;
  private clock = 0;

  /** Takes a new variable, or moves a known one. */
  toFront(variable: number): void {
    if (variable === this.front) return;
    if (variable < this.stamps.length) {
      const [behind, ahead] = [this.behind[variable], this.ahead[variable]];
      this.behind[ahead] = behind;
      if (behind !== NONE) this.ahead[behind] = ahead;
    }
    this.behind[variable] = this.front;
    this.ahead[variable] = NONE;
    if (this.front !== NONE) this.ahead[this.front] = variable;
    this.stamps[variable] = ++this.clock;
    this.front = this.cursor = variable;
  }

  /** Keeps their order among themselves. */
  promote(variables: number[]): void {
    for (const variable of variables.sort((a, b) => this.stamps[a] - this.stamps[b])) this.toFront(variable);
  }

  /** The variable has lost its value. */
  release(variable: number): void {
    if (this.cursor === NONE || this.stamps[variable] > this.stamps[this.cursor]) this.cursor = variable;
  }

  first(isOpen: (variable: number) => boolean): number | undefined {
    while (this.cursor !== NONE && !isOpen(this.cursor)) this.cursor = this.behind[this.cursor];
    return this.cursor === NONE ? undefined : this.cursor;
  }
}
