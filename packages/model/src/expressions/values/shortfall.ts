import type { ProjectFile } from '../../core/project-file.js';
import type { Term } from '../checker/term.js';
import { compareSides, isComparison, roomIn } from './comparison.js';
import { outcomeOf } from './failure.js';
import { Interpreter, type Supplies } from './interpreter.js';
import type { Value } from './value.js';

/**
 * The least room among the comparisons that fail while a condition is computed. It tells the worse of two cases
 * where no one comparison decides, as in `all(...)`, an `or` or a function.
 */
export function shortfallIn(root: Term, file: ProjectFile, supplies: Supplies): number {
  const watcher = new Watcher(file, supplies);
  file.store.engine.isolated(() => outcomeOf(() => watcher.value(root)));
  return watcher.least;
}

class Watcher extends Interpreter {
  least = Infinity;
  private readonly latest = new Map<Term, Value>();

  override value(term: Term): Value {
    const value = super.value(term);
    this.latest.set(term, value);
    const failed = value !== true && isComparison(term) && compareSides(term, (side) => this.latest.get(side));
    if (failed) this.least = Math.min(this.least, roomIn(failed));
    return value;
  }
}
