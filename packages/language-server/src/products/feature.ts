import type { Product, Project, ProjectFile, Span } from '@weft-lang/model';
import type { Feature } from '../feature.js';
import { rangeOf } from '../positions.js';
import { ABSENT, PICK_PRODUCT, PRODUCTS, type Products } from '../protocol.js';
import { pickedProduct } from './views.js';

export const products: Feature = (server) => {
  const { connection } = server;
  connection.onRequest(PRODUCTS, () =>
    server.inTurn((workspaces): Products => {
      const all = workspaces.flatMap(({ project }) => project.family.products);
      const byName = new Map(all.map(({ name, title }) => [name, { name, title }]));
      return { products: [...byName.values()], picked: all.find(({ name }) => name === server.picked)?.name };
    }),
  );
  connection.onNotification(PICK_PRODUCT, (params?: { name?: unknown }) =>
    server.pick(typeof params?.name === 'string' ? params.name : undefined),
  );
  connection.onRequest(
    ABSENT,
    server.inDocument((document) => {
      const { project, file } = document;
      const product = pickedProduct(document);
      return product ? absentText(project, file, product).map((span) => rangeOf(file, span)) : [];
    }),
  );
  return {};
};

/** In source order, and without overlaps, so that nothing is dimmed twice. */
function absentText({ family }: Project, file: ProjectFile, product: Product): Span[] {
  // No view holds a rule over the options, or the `product:` of its own run. Both are true of the product all the same.
  const rules = file.facts.declarations.filter(({ form }) => form === 'constraint');
  const attributes = file.items.flatMap(({ fact }) => fact.attributes?.map(({ name }) => name) ?? []);
  const applying = new Set([...rules, ...attributes].map(({ start }) => start));
  const spans: Span[] = [];
  for (const { start, end } of family.absentIn(file, product).toSorted((a, b) => a.start - b.start)) {
    if (applying.has(start)) continue;
    const last = spans.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else spans.push({ start, end });
  }
  return spans;
}
