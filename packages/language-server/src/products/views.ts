import {
  type Appearance,
  appearancesIn,
  type Item,
  type Product,
  type ProductView,
  type Project,
  type ProjectFile,
  type Verdict,
} from '@weft-lang/model';
import type { Document } from '../feature.js';

type Picking = Pick<Document, 'project' | 'picked'>;

/** A product that has gone, as while its name is being typed, leaves all products. */
export function pickedProduct({ project, picked }: Picking): Product | undefined {
  return picked === undefined ? undefined : project.family.products.find(({ name }) => name === picked);
}

/** The view of the picked product, or else the project itself. */
export function shownProject(picking: Picking): Project {
  const product = pickedProduct(picking);
  return product ? picking.project.family.view(product) : picking.project;
}

/** The view of the picked product, or else that of each. A project that does not vary is its own view. */
export function shownViews(picking: Picking): ProductView[] {
  const product = pickedProduct(picking);
  return product ? [{ product, project: shownProject(picking) }] : picking.project.family.judgedViews;
}

/** Nothing, if the view lacks the whole file. */
export function fileIn(view: Project, { path, library }: ProjectFile): ProjectFile | undefined {
  return view.file(path, library);
}

const WORST_FIRST: (Verdict | undefined)[] = ['failed', 'open', 'passed', undefined];

export function compareVerdicts(a: Verdict | undefined, b: Verdict | undefined): number {
  return WORST_FIRST.indexOf(a) - WORST_FIRST.indexOf(b);
}

/** The products in which an item fares worst, and whether those are all that have it. */
export function worstAppearances(views: ProductView[], item: Item): { worst: Appearance<Item>[]; isAll: boolean } {
  const verdictOf = ({ project, entity }: Appearance<Item>): Verdict | undefined => project.verdict(entity);
  const all = appearancesIn(views, item).sort((a, b) => compareVerdicts(verdictOf(a), verdictOf(b)));
  const worst = all.filter((one) => verdictOf(one) === verdictOf(all[0]));
  return { worst, isAll: worst.length === all.length };
}
