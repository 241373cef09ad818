import {
  coverageByLevel,
  fullNameOf,
  type Item,
  type ProductView,
  type Project,
  type Reason,
  type TestResult,
  valueToJson,
} from '@weft-lang/model';
import { entityJson, labelOf, scopeJson } from '../named.js';
import { itemsAcross } from '../product-items.js';
import { tallies } from './coverage.js';
import { satisfiersOf } from './evidence-tree.js';

/** What `weft trace` judges in one product. */
export interface Traced extends ProductView {
  root: Item | undefined;
  judged: Item[];
}

export function traceJson(whole: Project, traced: Traced[], refusals: Reason[]): object {
  const found = itemsAcross(
    whole,
    traced.map((one) => [one, one.root ? withEvidence(one.project, one.judged) : one.judged]),
  );
  const items = found.map(({ item }) => item);
  const levels = coverageByLevel(items).map(({ kind, level, total, uncovered }) => {
    return { kind, level, total, covered: total - uncovered.length, uncovered: uncovered.map(({ id }) => id) };
  });
  return {
    version: 1,
    summary: tallies(whole, items),
    levels,
    refusals: refusals.map(reasonJson),
    items: found.map(({ project, item, products, verdicts }) => ({
      ...itemJson(project, item),
      products,
      verdicts,
      configuration: exampleOf(whole, project, item),
    })),
  };
}

/** In a family without products, a configuration in which an item has not passed. */
function exampleOf({ family }: Project, view: Project, item: Item): object | undefined {
  if (!family.varies || family.products.length > 0 || view.verdict(item) === 'passed') return undefined;
  return Object.fromEntries(view.family.viewpoint!.configuration);
}

export function withEvidence(project: Project, roots: Item[]): Item[] {
  const items = new Set(roots);
  for (const item of items) {
    for (const { link } of project.assessment(item)!.evidence)
      if (link.source.form === 'item' && project.verdict(link.source)) items.add(link.source);
  }
  return [...items];
}

function reasonJson({ code, message, products }: Reason): object {
  return { code, message, products };
}

function itemJson(project: Project, item: Item): object {
  const { verdict, reasons, evidence, results, coverage } = project.assessment(item)!;
  const uncounted = project.family.uncountedResults(item);
  return {
    ...entityJson(project, item),
    verdict,
    why: reasons.map(reasonJson),
    reasons: reasons.map(({ message }) => message),
    ...(project.isA(item, 'requirement') && {
      allocated: project.isAllocated(item),
      tested: project.isTested(item),
      satisfiedBy: satisfiersOf(project, item),
    }),
    needs: coverage.map(({ level, met, links, cases }) => ({
      level,
      met,
      by: [
        ...links.map(({ source }) => labelOf(project, source)),
        ...cases.map(({ testCase }) => fullNameOf(testCase)),
      ],
    })),
    evidence: evidence.map(({ link, verdict, suspect }) => ({
      source: labelOf(project, link.source),
      scope: scopeJson(link.source),
      type: link.type,
      verdict,
      suspect,
    })),
    results: results.map(resultJson),
    ...(uncounted.length > 0 && { uncounted: uncounted.map(resultJson) }),
  };
}

function resultJson({ verdict, outcome, environment, run, date, cases, measurements }: TestResult): object {
  return {
    verdict,
    outcome,
    environment: environment?.id,
    run: run?.id,
    date,
    cases: cases.map(({ testCase }) => fullNameOf(testCase)),
    measurements: Object.fromEntries([...measurements].map(([{ name }, value]) => [name, valueToJson(value)])),
  };
}
