import {
  closestName,
  type Diagnostic,
  type Entity,
  type Item,
  type Product,
  type ProductView,
  type Project,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted, listed } from '@weft-lang/model/prose';
import { WeftError, type Workspace } from '@weft-lang/workspace';
import { oneLine } from './terminal.js';

/** The product that a name on the command line means. */
export function productNamed({ family }: Project, name: string): Product {
  const found = family.product(name);
  if (found) return found;
  const names = family.products.map((product) => product.name);
  const near = closestName(name, names);
  const hint =
    names.length > 0 ? `The project has ${listed(names, 'and')}.` : `Declare it in a .variants file: product ${name}`;
  throw new WeftError(`There is no product ${name}${near ? `. Did you mean ${near}?` : ''}`, near ? undefined : hint);
}

/** The workspace with a view for its project. That is asked for at each use, so it follows edits. */
export function seenAs(workspace: Workspace, view: () => Project): Workspace {
  return Object.create(workspace, {
    project: { get: view },
    reviews: { get: () => view().family.viewpoint?.reviews ?? workspace.reviews },
  });
}

/** The workspace with all that is written, for whichever product. */
export function wholeOf(workspace: Workspace): Workspace {
  return Object.hasOwn(workspace, 'project') ? wholeOf(Object.getPrototypeOf(workspace)) : workspace;
}

/** The views that a command covers, or the project itself where it does not vary. They are kept for further questions. */
export function viewsOf(project: Project): ProductView[] {
  const { family } = project;
  if (family.products.length === 0) return [...family.views()];
  return family.products.map((product) => ({ product, project: family.view(product) }));
}

/** Those that have an item, each with its own entity for that. A name may have one declaration for each product. */
export function viewsWith(views: ProductView[], item: Item): (ProductView & { item: Item })[] {
  return views.flatMap((view) => {
    const { family } = view.project;
    const own = family.counterpart(item) ?? view.project.findItems(item.id).find(({ id }) => id === item.id);
    return own ? { ...view, item: own } : [];
  });
}

/** Of alternatives, the first stands for all. */
export function withAlternativesAsOne({ family }: Project, declarations: Entity[]): Entity[] {
  const namesakes = [...groupBy(declarations, ({ form, id }) => `${form} ${id}`).values()];
  return namesakes.flatMap((same) => (family.areAlternatives(same) ? same[0] : same));
}

export const namesOf = (views: readonly ProductView[]): string[] => views.flatMap(({ product }) => product?.name ?? []);

/**
 * What each product has to say, once for all that say the same.
 * @param covered How many there are. Only what all of them say needs no heading.
 */
export function byProduct<View extends ProductView>(
  views: View[],
  say: (view: View) => string,
  covered = views.length,
): string {
  return [...groupBy(views, say)]
    .map(([text, same]) => (same.length === covered ? text : `${headingOf(same)}:\n${text}`))
    .join('\n\n');
}

/** Views without a product are of the configurations that stand for a whole family. */
export function headingOf(views: readonly ProductView[]): string {
  if (views[0].product) return `In ${listed(namesOf(views), 'and', 12)}`;
  const { whole, configuration } = views[0].project.family.viewpoint!;
  return `For example ${oneLine(whole.family.describe(configuration))}`;
}

/** The view from which to write a file. Without `--product`, all products must give the same. */
export async function viewToWrite(
  project: Project,
  what: string,
  resultOf: (view: Project) => unknown,
): Promise<Project> {
  const [first, ...others] = viewsOf(project);
  const expected = others.length > 0 ? JSON.stringify(await resultOf(first.project)) : '';
  for (const other of others) {
    if (JSON.stringify(await resultOf(other.project)) === expected) continue;
    const names = namesOf([first, ...others]).map((name) => `--product ${name}`);
    throw new WeftError(
      `${what} differs between the products ${first.product!.name} and ${other.product!.name}`,
      `Say which one you mean: ${listed(names, 'or')}.`,
    );
  }
  return first.project;
}

/** The view from which to write what a customer may get. Any other project stays as it is. */
export function toShare(project: Project): Project {
  const whole = project.family.viewpoint?.whole;
  if (!whole) return project;
  // A `when` that cannot be read holds everywhere, so the file could show what belongs to another product.
  const faults = [...project.family.faults, ...project.diagnostics().filter((one) => mayHideCondition(one, whole))];
  if (faults.length === 0) return project.family.shared;
  const [{ file, line, message }] = faults;
  throw new WeftError(
    `Nothing was written: with ${counted(faults.length, 'error')} that may hide a condition, it is not known what the product has`,
    `${file}:${line}: ${message}`,
  );
}

function mayHideCondition({ code, file, start, end }: Diagnostic, whole: Project): boolean {
  return code === 'syntax' || (code === 'unknown-attribute' && whole.file(file)?.text.slice(start, end) === 'when');
}
