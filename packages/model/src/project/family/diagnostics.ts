import { findingsIn } from '../../analysis/analyse-file.js';
import { collectDiagnostics, complete } from '../../analysis/collect.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { type Configuration, holdsIn } from '../../data/condition.js';
import type { Diagnostic } from '../../data/diagnostic.js';
import { encloses } from '../../data/facts/code.js';
import { isLeftOut } from '../../data/facts/elision.js';
import type { Span } from '../../data/facts/source.js';
import { groupBy } from '../../data/multimap.js';
import { presenceOf } from '../../meaning/presence/presence.js';
import { nameAt } from '../editing/name-at.js';
import type { Project } from '../project.js';
import { faultsIn, selectionsIn } from './faults.js';
import { compareDiagnostics, DiagnosticMerge } from './merge-diagnostics.js';
import { absentSpansIn } from './narrow-file.js';
import { piecesIn } from './pieces.js';
import { configurationOf, type Product } from './products.js';
import { faultsOfSurvey, faultsWithExamples } from './search/findings.js';
import { placeOf } from './search/sightings.js';
import type { Survey } from './search/survey.js';
import type { View } from './view.js';

const isWithin = (spans: readonly Span[], place: Span): boolean => spans.some((span) => encloses(span, place));

/** The faults of the family that bear on one view. They name no other product. */
export function faultsFor({ whole, product, configuration }: View): Diagnostic[] {
  return whole.files.flatMap((file) => {
    const faults = faultsIn(file);
    if (faults.length === 0) return [];
    const required = new Set<Span>(file.facts.declarations.filter(({ form }) => form === 'constraint'));
    const absent = absentSpansIn(file, product ? configurationOf(product) : configuration);
    const [hidden, selections] = [absent.filter((span) => !required.has(span)), selectionsIn(file)];
    return faults.flatMap((fault) => {
      if (file.results || isWithin(selections, fault)) return withoutSuggestion(fault);
      return isWithin(hidden, fault) ? [] : fault;
    });
  });
}

function withoutSuggestion(fault: Diagnostic): Diagnostic {
  const bare = { ...fault, message: fault.message.replace(/\. Did you mean .*\?$/, '') };
  delete bare.replacement;
  return bare;
}

/** A fault in a branch that is left out still counts, but its words would give the branch away. */
function withoutDeadBranch(fault: Diagnostic, project: Project): Diagnostic {
  if (fault.code === 'constraint-violated') return fault;
  if (!isLeftOut(project.file(fault.file)?.text.slice(fault.start, fault.end) ?? '')) return fault;
  const bare = { ...fault, message: 'A part of this formula that is not shown has a problem' };
  for (const key of ['hint', 'related', 'replacement', 'data'] as const) delete bare[key];
  return bare;
}

export function diagnosticsOfView(view: View): Diagnostic[] {
  const own = collectDiagnostics(view.project.store).map((one) => withoutDeadBranch(one, view.project));
  const faults = faultsFor(view);
  const isNew = (fault: Diagnostic): boolean => !own.some((other) => compareDiagnostics(fault, other) === 0);
  return faults.length === 0 ? own : own.concat(faults.filter(isNew)).sort(compareDiagnostics);
}

/**
 * Each finding once. A product that is not valid has that one error, and is checked no further.
 * @param survey With this, all valid configurations count, and not only the products.
 */
export function diagnosticsOfFamily(whole: Project, survey?: Survey): Diagnostic[] {
  const { family, files } = whole;
  const { products } = family;
  const names = products.map(({ name }) => name);
  const merge = new DiagnosticMerge(names);
  const valid = products.filter(({ isValid }) => isValid);
  for (const { product, project } of family.sweep(valid))
    for (const diagnostic of collectDiagnostics(project.store)) merge.add(diagnostic, [product!.name]);
  const configurations = [...valid.map(configurationOf), ...(survey?.configurations ?? [])];
  for (const file of files.filter(({ library }) => !library)) {
    for (const fault of faultsIn(file)) merge.add(fault, concernedBy(fault, file, products) ?? names);
    for (const fault of unseenIn(file, configurations)) merge.add(fault, []);
  }
  const named = merge.diagnostics.map((diagnostic) => explained(diagnostic, whole));
  return survey ? withSurvey(named, whole, survey) : named;
}

/** Where a product has a fault too, the example stands for it, since that is the worst. */
function withSurvey(named: Diagnostic[], whole: Project, survey: Survey): Diagnostic[] {
  const byPlace = groupBy(named, placeOf);
  const found = faultsWithExamples(whole, survey, (diagnostic) => explained(diagnostic, whole)).map((diagnostic) => {
    const alike = byPlace.get(placeOf(diagnostic)) ?? [];
    const same = alike.length > 1 ? alike.filter(({ message }) => diagnostic.message.startsWith(message)) : alike;
    return { diagnostic, same: same.at(0) };
  });
  const replaced = new Set(found.map(({ same }) => same));
  const all = [
    ...named.filter((diagnostic) => !replaced.has(diagnostic)),
    ...found.map(({ diagnostic, same }) => (same?.products ? { ...diagnostic, products: same.products } : diagnostic)),
  ];
  return [...all, ...faultsOfSurvey(whole, survey, all)].sort(compareDiagnostics);
}

function concernedBy(fault: Diagnostic, file: ProjectFile, products: readonly Product[]): string[] | undefined {
  const product = products.find(({ entity }) => entity.file === file && encloses(entity.fact, fault));
  return product && [product.name];
}

const brokenIn = fileQuery('diagnostics', (file): Diagnostic[] => {
  const names = findingsIn(file).filter(({ code }) => code === 'unresolved-reference');
  return complete(file, [...file.facts.problems, ...names]).map(({ diagnostic }) => diagnostic);
});

/** What no product has is in no view. A name there that nothing in the family has is wrong all the same. */
function unseenIn(file: ProjectFile, configurations: Configuration[]): Diagnostic[] {
  if (configurations.length === 0) return brokenIn(file).filter((one) => !faultsIn(file).some(isSame(one)));
  const unseen = piecesIn(file).flatMap(({ span, condition }) =>
    span && !configurations.some((one) => holdsIn(condition, one)) ? span : [],
  );
  if (unseen.length === 0) return [];
  return brokenIn(file).filter((one) => isWithin(unseen, one) && !faultsIn(file).some(isSame(one)));
}

const isSame = (a: Diagnostic) => (b: Diagnostic) => compareDiagnostics(a, b) === 0;

/** A view knows nothing of what it lacks, and would suggest another name or offer to declare this one again. */
function explained(diagnostic: Diagnostic, whole: Project): Diagnostic {
  const file = diagnostic.code === 'unresolved-reference' ? whole.file(diagnostic.file) : undefined;
  const { name, target } = (file && nameAt(file, diagnostic.start)) ?? {};
  if (!file || !target || name!.end !== diagnostic.end) return diagnostic;
  if (presenceOf(target) === true || brokenIn(file).some(({ start }) => start === diagnostic.start)) return diagnostic;
  const { products = [] } = diagnostic;
  const absent = products.length === 1 ? products[0] : products.length > 0 ? 'these products' : 'some configurations';
  const own = { ...diagnostic, message: `\`${target.name}\` is named here, but it is absent from ${absent}` };
  delete own.replacement;
  delete own.data;
  const hint = 'Give what names it the same `when`, or widen that of the declaration.';
  return {
    ...own,
    hint,
    related: [{ ...target.file.locate(target.nameSpan), message: `${target.id} is declared here` }],
  };
}
