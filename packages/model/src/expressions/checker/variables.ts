import type { Entity } from '../../core/entities/entity.js';
import type { MemberFact } from '../../data/facts/declarations.js';
import type { NamingForm } from '../../meaning/declarations/parts.js';
import type { Formula } from './formula.js';
import { subterms, type Term } from './term.js';

export interface ExpressionForm<Fact extends MemberFact = MemberFact> extends NamingForm<Fact> {
  /** For a form that declares a name with a type and no value. It is given one when a formula is tried. */
  variable?: {
    /** The form of the facts whose formulas may read it. */
    in: string;
    /** By default, every one of the form. */
    readable?(entity: Entity): boolean;
    /** Tells a user who reads it elsewhere where it has a value. */
    advice: string;
  };
}

export function variableForm({ form, file }: Entity): ExpressionForm['variable'] {
  const definition: ExpressionForm | undefined = file.store.forms.get(form);
  return definition?.variable;
}

/** Whether a variable is given a value when a formula is tried. */
export function isSupplied(entity: Entity, formula: Formula): boolean {
  const variable = variableForm(entity);
  if (!variable || variable.in !== formula.in || entity.parent !== (formula.heir ?? formula.within)) return false;
  return variable.readable?.(entity) ?? true;
}

/** The variables of the enclosing item that a term reads. */
export function variablesIn(root: Term): Entity[] {
  return subterms(root).flatMap((term) =>
    term.op === 'variable' && term.entity.form !== 'parameter' ? term.entity : [],
  );
}
