import type { Location, Verdict } from '@weft-lang/model';
import type { FileName, Workspace } from '@weft-lang/workspace/portable';
import {
  type ListParams,
  type Place,
  type ProblemRow,
  type Rows,
  type Summary,
  TOP,
  type VerdictRow,
} from './messages.js';
import type { Scope } from './scope.js';

const SEVERITIES = ['error', 'warning', 'info'];
const WORST_FIRST: Verdict[] = ['failed', 'open', 'passed'];

export function summaryOf(scopes: Scope[], doubts: string[]): Summary {
  const severities = scopes.flatMap(({ project }) => project.diagnostics()).map(({ severity }) => severity);
  const verdicts = { passed: 0, failed: 0, open: 0 };
  for (const { project } of scopes) for (const item of project.gate().items) verdicts[project.verdict(item)!]++;
  return {
    errors: severities.filter((severity) => severity === 'error').length,
    warnings: severities.filter((severity) => severity === 'warning').length,
    verdicts,
    doubts,
    needsGit: scopes.some(({ project }) => project.revisions.length > 0),
    extensions: [...new Set(scopes.flatMap(({ workspace }) => workspace.languages.map(({ extension }) => extension)))],
    products: scopes.flatMap(({ workspace }) =>
      workspace.project.family.products.map(({ name, title }) => ({ name, title })),
    ),
    product: scopes.flatMap(({ project }) => project.family.viewpoint?.product?.name ?? []).at(0),
    documents: scopes.flatMap(({ workspace }) =>
      workspace.project.files.flatMap((file) =>
        file.language && !file.library && !file.builtIn ? pathOf(workspace, file) : [],
      ),
    ),
  };
}

/** What `weft check` lists. */
export function problemsIn(scopes: Scope[], params: ListParams): Rows<ProblemRow> {
  const all = scopes.flatMap(({ workspace, project }) => project.diagnostics().map((found) => ({ workspace, found })));
  return firstRows(
    SEVERITIES.flatMap((severity) => all.filter(({ found }) => found.severity === severity)),
    params,
    ({ found }) => [found.severity, found.code, found.file, found.message],
    ({ workspace, found }) => {
      const { severity, code, message, hint, products } = found;
      return { severity, code, message, hint, products, ...placeOf(workspace, { path: found.file }, found) };
    },
  );
}

/** What `weft trace` judges. */
export function verdictsIn(scopes: Scope[], params: ListParams): Rows<VerdictRow> {
  const all = scopes.flatMap(({ workspace, project }) =>
    project.gate().items.map((item) => ({ workspace, project, item, verdict: project.verdict(item)! })),
  );
  return firstRows(
    WORST_FIRST.flatMap((verdict) => all.filter((one) => one.verdict === verdict)),
    params,
    ({ project, item, verdict }) => [verdict, item.id, item.fact.kind.text, project.title(item) ?? ''],
    ({ workspace, project, item, verdict }) => ({
      verdict,
      id: item.id,
      kind: item.fact.kind.text,
      title: project.title(item),
      reasons: project.assessment(item)!.reasons.map(({ brief, message }) => brief ?? message),
      ...placeOf(workspace, item.file, item.file.locate(item.nameSpan)),
    }),
  );
}

function firstRows<Entry, Row>(
  entries: Entry[],
  { filter, most }: ListParams,
  wordsOf: (entry: Entry) => string[],
  rowOf: (entry: Entry) => Row,
): Rows<Row> {
  const sought = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (text: string): boolean => sought.every((word) => text.includes(word));
  const found = sought.length > 0 ? entries.filter((entry) => has(wordsOf(entry).join(' ').toLowerCase())) : entries;
  return { rows: found.slice(0, most).map(rowOf), total: found.length };
}

function pathOf(workspace: Workspace, file: FileName): string {
  return workspace.diskPath(file)?.slice(TOP.length + 1) ?? file.path;
}

function placeOf(workspace: Workspace, file: FileName, { line, column, endLine, endColumn }: Location): Place {
  return {
    path: pathOf(workspace, file),
    range: { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } },
  };
}
