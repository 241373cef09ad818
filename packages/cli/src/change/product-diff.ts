import { type Change, diffProjects, type Entity, type OtherChange, Project, type ProjectDiff } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { viewsOf } from '../products.js';

/** The products in which a change, a value, a margin or a verdict differs just so. */
export type ProductsOf = ReadonlyMap<object, string[]>;

export interface ProductDiff extends ProjectDiff {
  productsOf: ProductsOf;
  /** All that were compared. */
  products: string[];
}

/** What a product was, or is, on a side that does not name it. Without any options, the project is every product. */
export function withoutProduct(project: Project): Project {
  return project.family.varies ? new Project(project.languages) : project;
}

/** Compares product by product, and adds what only the whole shows: options, products, conditions, and what no product has. */
export function diffProducts(before: Project, after: Project): ProductDiff {
  if (!before.family.varies && !after.family.varies)
    return { ...diffProjects(before, after), productsOf: new Map(), products: [] };
  const products = [...new Set([after, before].flatMap(({ family }) => family.products.map(({ name }) => name)))];
  const diffs = (products.length > 0 ? products : [undefined]).flatMap((name) => {
    const [old, fresh] = [before, after].map((side) => sideFor(side, name));
    return old && fresh ? { name, diff: diffProjects(old, fresh) } : [];
  });
  const productsOf = new Map<object, string[]>();
  const merged = <T extends object>(listOf: (diff: ProjectDiff) => T[], keyOf: (one: T) => unknown): T[] => {
    const all = diffs.flatMap(({ name, diff }) => listOf(diff).map((one) => ({ name, one })));
    return [...groupBy(all, ({ one }) => JSON.stringify(keyOf(one))).values()].map((same) => {
      if (products.length > 0)
        productsOf.set(
          same[0].one,
          same.map(({ name }) => name!),
        );
      return same[0].one;
    });
  };
  const whole = diffProjects(before, after);
  const changes = merged(
    (diff) => diff.changes.filter(({ entity }) => !isOfFamily(entity)),
    ({ status, entity, fields }) => [status, placeOf(entity), fields],
  );
  return {
    changes: [...onlyInWhole(whole.changes, changes), ...changes],
    values: merged(
      ({ values }) => values,
      ({ name, before, after }) => [name, before, after],
    ),
    margins: merged(
      ({ margins }) => margins,
      ({ item, environment, condition, before, after }) => [
        item.id,
        environment?.id,
        condition,
        ...[before, after].map((one) => [one.actualText, one.limitText]),
      ],
    ),
    verdicts: merged(
      ({ verdicts }) => verdicts,
      ({ item, before, after }) => [item.id, before, after],
    ),
    waivers: whole.waivers,
    others: [...whole.others, ...constraintChanges(before, after)],
    productsOf,
    products: diffs.flatMap(({ name }) => name ?? []),
  };
}

function sideFor(side: Project, name: string | undefined): Project | undefined {
  const { family } = side;
  if (family.products.length === 0) return viewsOf(side)[0].project;
  const product = name === undefined ? undefined : family.product(name);
  return product && family.view(product);
}

const placeOf = ({ file, form, id, nameSpan }: Entity): string => `${file.path} ${form} ${id} ${nameSpan.start}`;

function isOfFamily(entity: Entity): boolean {
  if (entity.form === 'constant') return entity.fact.option !== undefined;
  return entity.form === 'item' && !entity.file.items.includes(entity);
}

function onlyInWhole(whole: Change[], inProducts: Change[]): Change[] {
  const seen = groupBy(inProducts, ({ entity }) => placeOf(entity));
  return whole.flatMap((change) => {
    const own = seen.get(placeOf(change.entity));
    // The whole has no values where products differ, so it cannot tell what is computed.
    const written = change.fields.filter(({ computed }) => !computed);
    const fields = written.filter(({ name }) => !own?.some((one) => one.fields.some((field) => field.name === name)));
    if (change.status !== 'changed') return own ? [] : change;
    return fields.length > 0 ? { ...change, fields } : [];
  });
}

function constraintChanges(before: Project, after: Project): OtherChange[] {
  const [olds, news] = [before, after].map(
    ({ family }) => new Set(family.constraints.flatMap(({ file, span, nested }) => (nested ? [] : file.excerpt(span)))),
  );
  const topic = 'options';
  return [
    ...[...olds]
      .filter((one) => !news.has(one))
      .map((one) => ({ topic, subject: 'require', before: one, after: undefined })),
    ...[...news]
      .filter((one) => !olds.has(one))
      .map((one) => ({ topic, subject: 'require', before: undefined, after: one })),
  ];
}
