import { formulasIn } from '../../analysis/formulas.js';
import type { Item } from '../../core/entities/entity.js';
import { fileQuery, projectQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { keys } from '../../core/name-index.js';
import type { ProductEvidence } from '../../evidence/product-evidence.js';
import { termsBehind } from '../../evidence/review/meaning.js';
import { unreviewedAttributes } from '../../evidence/review/unreviewed-attributes.js';
import { verdictRuleFor } from '../../evidence/verdict-rules.js';
import { check, checkDefinition } from '../../expressions/checker/check.js';
import { defaultFormulaFor } from '../../expressions/checker/defaults.js';
import type { Formula } from '../../expressions/checker/formula.js';
import { isFaulty, subterms, type Term } from '../../expressions/checker/term.js';
import { assignmentOf } from '../../expressions/values/attribute-values.js';
import { Failure } from '../../expressions/values/failure.js';
import { interpret } from '../../expressions/values/interpreter.js';
import { isA, shapeOf } from '../../meaning/declarations/item-shape.js';
import { idInFamily } from '../../meaning/presence/options.js';
import { alternativesOf } from '../../meaning/presence/presence.js';
import { selectionOf } from './pieces.js';

/** In the whole family, whatever rests on an option or on something with a `when` has no value. */
function restsOnOptions(term: Term, file: ProjectFile, seen: Set<Term>): boolean {
  if (seen.has(term)) return false;
  seen.add(term);
  // A name may be one that only some products can resolve.
  if (isFaulty(term)) return true;
  if (!subterms(term).some(({ op }) => op === 'variable'))
    return file.store.engine.isolated(() => interpret(term, file)).result instanceof Failure;
  if (term.op === 'call' && restsOnOptions(checkDefinition(term.entity), term.entity.file, seen)) return true;
  return term.operands.some((operand) => restsOnOptions(operand, file, seen));
}

/** Those that are written in it, and the project's defaults that it takes. */
function reviewedFormulasOf(item: Item, except: readonly string[]): Formula[] {
  const written = formulasIn(item).filter(({ attribute }) => attribute === undefined || !except.includes(attribute));
  const defaults = [...shapeOf(item).attributes.values()].filter(
    ({ name, entity }) =>
      entity.fact.default && !entity.file.builtIn && !except.includes(name) && !assignmentOf(item, name),
  );
  return [...written, ...defaults.map(({ entity }) => defaultFormulaFor(item, entity)!)];
}

/** Whether what a review covers of it may differ from one configuration to another. */
export function dependsOnOptions(item: Item): boolean {
  const except = unreviewedAttributes(item.file.store);
  const differs = (one: Item, formulas = reviewedFormulasOf(one, except)): boolean =>
    alternativesOf(one).length > 1 ||
    formulas.some((formula) => restsOnOptions(check(formula), formula.file, new Set()));
  const own = reviewedFormulasOf(item, except);
  // A text with a mention is a formula, so an item without any needs no closer look.
  return differs(item, own) || (own.length > 0 && termsBehind(item, { except }).some((term) => differs(term)));
}

const evidenceIn = fileQuery('diagnostics', ({ items }) => ({
  dependent: items
    .filter(
      (item) => item.name && (verdictRuleFor(item)?.results || isA(item, 'environment')) && dependsOnOptions(item),
    )
    .map(idInFamily),
  named: items.filter(selectionOf).map(idInFamily),
}));

export const productEvidenceIn = projectQuery((store): ProductEvidence => {
  const has = (key: string): boolean => store.libraries().some((library) => store.index.get(library, key).length > 0);
  const hasResults = store.resultFiles.get().length > 0 || has(keys.holding('result'));
  const all = hasResults && has(keys.options) ? store.allFiles.get().map(evidenceIn) : [];
  return {
    dependent: new Set(all.flatMap(({ dependent }) => dependent)),
    named: new Set(all.flatMap(({ named }) => named)),
  };
});
