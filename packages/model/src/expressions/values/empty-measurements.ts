import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Gap } from '../checker/language-functions.js';
import type { Term } from '../checker/term.js';
import { outcomeOf } from './failure.js';
import { Interpreter } from './interpreter.js';
import { is, type Value } from './value.js';

/**
 * The measurements that a constraint sums or tries although they hold no value. Any limit is met by those.
 * To `count` such a list asks on purpose, and what an `or` then passes by is not tried.
 */
export function emptyMeasurementsIn(root: Term, file: ProjectFile, measured: ReadonlyMap<Entity, Value>): Gap[] {
  const empty = [...measured].filter(([, value]) => holdsEmptyList(value));
  return empty.flatMap(([measure]) => {
    const watcher = new Watcher(file, measured, measure);
    file.store.engine.isolated(() => outcomeOf(() => watcher.value(root)));
    return watcher.hasTried ? { name: measure.name, empty: true } : [];
  });
}

function holdsEmptyList(value: Value): boolean {
  if (is(value, 'record')) return [...value.fields.values()].some(holdsEmptyList);
  return is(value, 'list') && (value.elements.length === 0 || value.elements.some(holdsEmptyList));
}

const TRYING = ['all', 'any', 'filter'];

class Watcher extends Interpreter {
  hasTried = false;
  /** For each term under way: whether one of its operands so far has come from the empty list. */
  private readonly frames: boolean[] = [];
  private readonly emptyTerms = new Set<Term>();

  constructor(
    file: ProjectFile,
    variables: ReadonlyMap<Entity, Value>,
    private readonly measure: Entity,
  ) {
    super(file, { variables });
  }

  override value(term: Term): Value {
    // A function knows the list under the name of a parameter.
    const isGiven =
      term.op === 'variable' &&
      (term.entity === this.measure || (term.entity.form === 'parameter' && this.frames.includes(true)));
    this.frames.push(isGiven);
    const value = super.value(term);
    const readsIt = this.frames.pop()!;
    const isSum = term.op === 'apply' && term.name === 'sum';
    const tried = isSum ? term.operands : TRYING.includes(term.op) ? term.operands.slice(0, 1) : [];
    if (tried.some((operand) => this.emptyTerms.has(operand))) this.hasTried = true;
    if (readsIt && holdsEmptyList(value) && this.frames.length > 0) this.frames[this.frames.length - 1] = true;
    if (readsIt && is(value, 'list') && value.elements.length === 0) this.emptyTerms.add(term);
    return value;
  }
}
