import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import { encloses } from '../../data/facts/code.js';
import { asShown, WITHHELD } from '../../data/facts/elision.js';
import type { Term } from '../checker/term.js';

/** The operands that a view to share still shows of a choice that it has cut. Nothing for any other term. */
export function operandsAfterCut({ at, operands }: Term, file: ProjectFile): Term[] | undefined {
  if (!file.store.index.has(undefined, keys.options)) return undefined;
  if (at.form !== 'if' && at.form !== 'binary') return undefined;
  const written = at.form === 'if' ? [at.condition, at.whenTrue, at.whenFalse] : [at.left, at.right];
  if (written.length !== operands.length) return undefined;
  if (file.text[at.start] === WITHHELD && file.source(at) === WITHHELD) return [];
  const shown = asShown(at, file.text);
  return shown === at ? undefined : operands.filter((_, i) => encloses(written[i], shown));
}

/** The subterms that the text of a formula shows, outermost and leftmost first. */
export function shownSubterms(root: Term, file: ProjectFile): Term[] {
  const found: Term[] = [];
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    found.push(next);
    for (const operand of (operandsAfterCut(next, file) ?? next.operands).toReversed()) pending.push(operand);
  }
  return found;
}
