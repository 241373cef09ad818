import { finding, type Finding } from '../core/finding.js';
import type { ProjectFile } from '../core/project-file.js';
import type { MemberFact } from '../data/facts/declarations.js';
import type { Span } from '../data/facts/source.js';
import { ArithmeticFault } from '../data/quantities/arithmetic-fault.js';
import type { ReviewedForm } from '../evidence/review/reviewed-form.js';
import { outcomeOf } from '../expressions/values/failure.js';

export interface CheckedForm<Fact extends MemberFact = MemberFact> extends ReviewedForm<Fact> {
  /** Completes "A goal cannot have ...": `a rating`. */
  noun?: string;
}

export function checkedForm(form: string, { store }: ProjectFile): CheckedForm | undefined {
  return store.forms.get(form);
}

/** Runs a language's check. It ends at a value that rests on a fault, and a fault of its own is reported. */
export function guarded(at: Span, report: (found: Finding) => void, check: () => void): void {
  const outcome = outcomeOf(check);
  if (outcome instanceof ArithmeticFault) report(finding(outcome.code, at, outcome.message));
}
