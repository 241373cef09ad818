import { check } from '../checker/check.js';
import { countFormula, type Formula, kindsRuledBy } from '../checker/formula.js';
import { subterms } from '../checker/term.js';
import { countOf } from '../budgets/totals.js';
import { attributeFor } from '../declarations/attributes.js';
import { parentKindOf } from '../declarations/kinds.js';
import { componentOf } from '../declarations/parts.js';
import { unitFor } from '../declarations/units.js';
import { finding, type Finding, type Reference } from '../diagnostics/finding.js';
import type { Entity, EntityOf, Item } from '../entities/entity.js';
import { fileQuery } from '../incremental/query.js';
import type { ProjectFile } from '../project-file.js';
import { causesOf, treeProbability } from '../risk/causes.js';
import { connectionsOf } from '../structure/connections.js';
import { modeMachineOf } from '../structure/modes.js';
import { resolveLinks } from '../trace/resolve-links.js';
import { supertypesOf } from '../types/records.js';
import { declaredType } from '../types/written-type.js';
import { evaluate } from '../values/evaluate.js';
import { Failure } from '../values/failure.js';
import { formulasIn } from './formulas.js';
import { analyseHeader } from './header.js';
import { analyseItemHead } from './item-head.js';

/** Asks every question that can record a reference or a fault in a file, so that its cells hold them all. */
const analyse = fileQuery('diagnostics', (file): true => {
  analyseHeader(file);
  resolveLinks(file);
  for (const entity of file.entities) {
    analyseEntity(entity);
    for (const formula of formulasIn(entity)) analyseFormula(formula);
  }
  return true;
});

function analyseEntity(entity: Entity): unknown {
  switch (entity.form) {
    case 'item':
      return analyseItem(entity);
    case 'kind':
      return parentKindOf(entity);
    case 'attribute':
      return attributeFor(entity);
    case 'record':
      return supertypesOf(entity);
    case 'rule':
      return kindsRuledBy(entity);
    case 'unit':
      return unitFor(entity);
    case 'part':
      return analysePart(entity);
    case 'field':
    case 'parameter':
    case 'port':
    case 'measure':
      return declaredType(entity);
    default:
      return undefined;
  }
}

function analyseItem(item: Item): void {
  analyseItemHead(item);
  const forms = item.fact.members?.map(({ form }) => form);
  if (forms?.includes('connection')) connectionsOf(item);
  if (forms?.includes('modes')) modeMachineOf(item);
  if (forms?.includes('cause') && causesOf(item).tree) treeProbability(item);
}

function analysePart(part: EntityOf<'part'>): void {
  componentOf(part);
  const formula = part.parent && countFormula(part);
  if (formula && countOf(part) instanceof Failure && !(evaluate(formula) instanceof Failure)) {
    part.file.store.engine.report(
      finding('evaluation', formula.expression, `The number of ${part.name} cannot be negative`),
    );
  }
}

/** What waits for an item, an argument, a measurement or an input is checked now and evaluated later. */
function analyseFormula(formula: Formula): void {
  const root = check(formula);
  const waits =
    formula.within?.form === 'function' ||
    (formula.self && !formula.self.item) ||
    (formula.supplied &&
      subterms(root).some((term) => term.op === 'variable' && term.entity.form === formula.supplied));
  if (!waits) evaluate(formula);
}

function gather<T>(file: ProjectFile, from: (cell: ProjectFile['layers']['values']) => T[]): T[] {
  analyse(file);
  const { declarations, links, values, diagnostics } = file.layers;
  return [declarations, links, values, diagnostics].flatMap((cell) => {
    file.store.engine.read(cell);
    return from(cell);
  });
}

/** The faults found while a file's names were resolved and its formulas checked and evaluated. */
export function findingsIn(file: ProjectFile): Finding[] {
  return gather(file, ({ findings }) => findings);
}

/** In source order. A declaration's own name is no reference, except that of a lambda's parameter or a package. */
export const referencesIn = fileQuery('diagnostics', (file): Reference[] =>
  gather(file, ({ references }) => references).sort((a, b) => a.name.start - b.name.start),
);
