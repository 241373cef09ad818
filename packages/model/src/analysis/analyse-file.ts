import { type Entity, isPartBody, type Item } from '../core/entities/entity.js';
import type { Finding, Reference } from '../core/finding.js';
import { fileQuery } from '../core/incremental/query.js';
import type { ProjectFile } from '../core/project-file.js';
import { bodyOf } from '../data/facts/body.js';
import type { MemberFact } from '../data/facts/declarations.js';
import { check } from '../expressions/checker/check.js';
import { computedMembersOf, computedValue, hasCheckedMembers } from '../expressions/checker/computed-members.js';
import { type Formula, kindsRuledBy } from '../expressions/checker/formula.js';
import { unitFor } from '../expressions/units.js';
import { inEachCase } from '../expressions/values/each-case.js';
import { evaluate } from '../expressions/values/evaluate.js';
import { Failure } from '../expressions/values/failure.js';
import { attributeFor } from '../meaning/declarations/attributes.js';
import { parentKindOf } from '../meaning/declarations/kinds.js';
import { needsWrittenIn } from '../meaning/declarations/needs.js';
import { copiesIn } from '../meaning/declarations/part-bodies.js';
import { itemUsedBy } from '../meaning/declarations/parts.js';
import { conditionsIn } from '../meaning/presence/conditions.js';
import { resolveLinks } from '../meaning/trace/resolve-links.js';
import { supertypesOf } from '../meaning/types/records.js';
import { declaredType } from '../meaning/types/written-type.js';
import { checkNamesInDefault } from './default-names.js';
import { checkReverseOf } from './reverse-names.js';
import { checkedForm, guarded } from './checked-form.js';
import { checkInEveryCase } from './every-case.js';
import { analyseCases } from './formulas-by-case.js';
import { attributesComputedFor, formulasIn, waits } from './formulas.js';
import { analyseHeader } from './header.js';
import { resultsOf } from '../evidence/test-results.js';
import { slipsWith } from '../expressions/values/constraints.js';
import { analyseItemHead } from './item-head.js';
import { checkCopiesIn } from './miscounted-copies.js';

/** Asks every question that can record a reference or a fault in a file, so that its cells hold them all. */
const analyse = fileQuery('diagnostics', (file): true => {
  analyseHeader(file);
  resolveLinks(file);
  const { findings, references } = conditionsIn(file);
  for (const found of findings) file.store.engine.report(found);
  for (const { name, target } of references) file.store.engine.refer(name, target);
  for (const entity of file.entities) {
    analyseEntity(entity);
    for (const formula of formulasIn(entity)) analyseFormula(formula);
    if (entity.form !== 'item') continue;
    for (const formula of attributesComputedFor(entity)) analyseFormula(formula);
    for (const copy of copiesIn(entity)) for (const formula of formulasIn(copy)) analyseFormula(formula);
  }
  return true;
});

function analyseEntity(entity: Entity): unknown {
  switch (entity.form) {
    case 'item':
      return analyseItem(entity);
    case 'kind':
      return [parentKindOf(entity), needsWrittenIn(entity)];
    case 'attribute':
      checkNamesInDefault(entity);
      return checkReverseOf(attributeFor(entity));
    case 'record':
      return supertypesOf(entity);
    case 'rule':
      return kindsRuledBy(entity);
    case 'unit':
      return unitFor(entity);
    case 'part':
      return itemUsedBy(entity);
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
  if (isPartBody(item)) return checkBody(item, bodyOf(item.fact));
  analyseItemHead(item);
  const body = bodyOf(item.fact);
  if (body.length > 0) checkBody(item, body);
  if (item.children.some(({ form }) => form === 'measure')) checkMeasuredConstraints(item);
  if (hasCheckedMembers(item.file.store)) checkComputedMembers(item);
}

function checkBody(item: Item, body: readonly MemberFact[]): void {
  for (const form of new Set(body.map((fact) => fact.form))) {
    const definition = checkedForm(form, item.file);
    if (definition?.check) checkAt(item, () => definition.check!(item));
  }
}

function checkComputedMembers(item: Item): void {
  for (const member of computedMembersOf(item))
    if (!member.mayBeUnknown) checkAt(item, () => computedValue(member, item));
}

function checkAt({ nameSpan, file }: Item, check: () => void): void {
  const report = (found: Finding): void => file.store.engine.report(found);
  checkInEveryCase(file, nameSpan, undefined, report, () => guarded(nameSpan, report, check));
}

function checkMeasuredConstraints(item: Item): void {
  const slips = resultsOf(item).flatMap(({ constraints, measurements }) =>
    constraints.flatMap(({ fact }) =>
      inEachCase(item.file.store, () => slipsWith(item, fact, measurements)).cases.flatMap(({ result }) => result),
    ),
  );
  for (const slip of new Map(slips.map((one) => [`${one.code} ${one.start}`, one])).values())
    item.file.store.engine.report(slip);
}

function analyseFormula(formula: Formula): void {
  check(formula);
  if (!waits(formula) && evaluate(formula) === Failure.OPEN) analyseCases(formula);
  else checkCopiesIn(formula);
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
