import { findingsIn } from '../../analysis/analyse-file.js';
import { complete, diagnosticsIn } from '../../analysis/collect.js';
import { duplicatesOf } from '../../analysis/duplicates.js';
import { isProduct } from '../../core/entities/entity.js';
import { finding, type Finding } from '../../core/finding.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { closestName } from '../../data/closest-name.js';
import type { Diagnostic } from '../../data/diagnostic.js';
import { encloses } from '../../data/facts/code.js';
import type { Span } from '../../data/facts/source.js';
import { quoted } from '../../data/phrases.js';
import { conditionsIn } from '../../meaning/presence/conditions.js';
import { isOption } from '../../meaning/presence/options.js';
import { mayRequire } from './options.js';
import { selectionOf } from './pieces.js';
import { productNamed, productsOf } from './products.js';

/** The faults that no view can see, because they are in what a view leaves out: conditions, products and their names. */
export const faultsIn = fileQuery('diagnostics', (file): Diagnostic[] => {
  if (file.library) return [];
  if (mayRequire(file) || file.entities.some((entity) => isOption(entity) || isProduct(entity)))
    return diagnosticsIn(file);
  const findings = [...conditionsIn(file).findings, ...unknownProducts(file), ...faultsInSelections(file)];
  return complete(file, findings).map(({ diagnostic }) => diagnostic);
});

/** Where a file's items name their products. */
export function selectionsIn({ items }: ProjectFile): Span[] {
  return items.flatMap((item) => selectionOf(item)?.assignment.value ?? []);
}

function faultsInSelections(file: ProjectFile): Finding[] {
  const spans = selectionsIn(file);
  if (spans.length === 0) return [];
  const empty = file.items.flatMap((item) => {
    const selection = selectionOf(item);
    return selection?.products.length === 0 && duplicatesOf(item).length === 0 ? selection.assignment.value : [];
  });
  const found = findingsIn(file).filter((one) => spans.some((span) => encloses(span, one)));
  const silent = empty.filter((span) => !found.some((one) => encloses(span, one)) && span.form !== 'missing');
  const message = 'This names no product of this project, so it would count for none';
  return [...found, ...silent.map((span) => finding('type-mismatch', span, message))];
}

export function unknownProducts({ results, facts, store }: ProjectFile): Finding[] {
  const named = [
    ...(results?.products ?? []).map((product) => ({ product, start: 0, end: 0 })),
    ...facts.problems.filter(({ product }) => product !== undefined),
  ];
  return named
    .filter(({ product }) => !productNamed(store, product!))
    .map(({ product, ...at }) =>
      finding(
        'invalid-results',
        at,
        `These results are said to be of ${quoted(product!)}, but there is no such product`,
        {
          suggest: () =>
            closestName(
              product!,
              productsOf(store).map(({ name }) => name),
            ),
        },
      ),
    );
}
