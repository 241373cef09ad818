import { ruleBook } from '../../analysis/rules/rule-book.js';
import type { ProjectFile } from '../../core/project-file.js';
import { Recycling } from '../../core/recycling.js';
import { sameElements } from '../../core/store.js';
import type { Configuration } from '../../data/condition.js';
import type { Review } from '../../data/inputs.js';
import { productEvidence, sameEvidence } from '../../evidence/product-evidence.js';
import { recordedReviews } from '../../evidence/review/recorded.js';
import { snapshots, type Snapshots } from '../../evidence/snapshots.js';
import type { Project } from '../project.js';
import { waivingSettings } from '../waivers.js';
import { deadBranchesIn, withCuts } from './dead-branches.js';
import { hiddenReviews } from './hidden-reviews.js';
import { narrowFile, outlookOn, withoutComments, withoutOtherProducts } from './narrow-file.js';
import { productEvidenceIn } from './option-dependence.js';
import { type Piece, piecesIn } from './pieces.js';
import { editsOfWhole } from './pins.js';
import { configurationOf, type Product, productNamed } from './products.js';

/** One to `share` lacks comments, dead branches and the names of other products. A `sweep` goes from product to product for their diagnostics. */
export type Purpose = 'ask' | 'share' | 'sweep';

/** A project of its own, which holds the files of a family as one configuration sees them. */
export class View {
  product: Product | undefined;
  configuration: Configuration = new Map();
  /** The lines of the lock that it has been given. */
  reviews: readonly Review[] = [];
  private readonly placed = new Map<string, { file: ProjectFile; pieces: readonly Piece[]; outlook: string }>();
  private followed: unknown[] = [];
  private hostEdition = 0;
  private snapshots: [Snapshots?, string?] = [];

  constructor(
    readonly whole: Project,
    readonly project: Project,
    private readonly purpose: Purpose,
  ) {
    if (purpose === 'sweep') project.store.recycling = new Recycling();
  }

  /** Catches up with the edits of the whole. Only the files that now look different are replaced. */
  show(configuration: Configuration, product: Product | undefined): void {
    const { whole, project } = this;
    const state = [whole.store.edition, product ?? configuration];
    if (sameElements(state, this.followed)) return;
    [this.followed, this.product, this.configuration] = [state, product, configuration];
    const named = product ? configurationOf(product) : configuration;
    editsOfWhole.of(project.store).set(whole.store.edition);
    this.placeFiles(named);
    this.placeReviews(named);
    this.placeSnapshots();
    project.setSeverities(Object.fromEntries(ruleBook.of(whole.store).configured.get()));
    project.setReviewIgnores(whole.reviewIgnores);
    productEvidence.of(project.store).set(productEvidenceIn(whole.store), sameEvidence);
    const { ignoredFailures, ignoredByProduct = [], reasons } = waivingSettings.of(whole.store);
    const own = ignoredByProduct.filter(([name]) => product && productNamed(whole.store, name) === product);
    project.setWaivingSettings({ ignoredFailures: [...ignoredFailures, ...own.map(([, one]) => one)], reasons });
    if (this.hostEdition !== whole.store.hostEdition) project.hostChanged();
    this.hostEdition = whole.store.hostEdition;
  }

  private placeFiles(configuration: Configuration): void {
    const { whole, project, placed } = this;
    for (const [key, { file }] of placed) {
      if (whole.file(file.path, file.library)) continue;
      project.removeFile(file.path, file.library);
      placed.delete(key);
    }
    const unshared = this.purpose === 'share' ? whole.family.view(this.product!) : undefined;
    for (const file of whole.files) {
      const own = unshared?.file(file.path, file.library);
      const cuts = own ? deadBranchesIn(own) : [];
      const key = `${file.library}\0${file.path}`;
      const [before, pieces] = [placed.get(key), piecesIn(file)];
      const outlook = outlookOn(file, configuration) + JSON.stringify(cuts);
      const facts = (all: readonly Piece[]): object[] => all.map(({ fact }) => fact);
      placed.set(key, { file, pieces, outlook });
      const isAlike = before?.file === file && before.outlook === outlook;
      if (isAlike && (before.pieces === pieces || sameElements(facts(before.pieces), facts(pieces)))) continue;
      const input = narrowFile(file, configuration, this.purpose === 'sweep');
      if (!input) project.removeFile(file.path, file.library);
      else if (!unshared) project.setFile(input);
      else {
        const shared = withoutOtherProducts(withoutComments(input), file, this.product);
        project.setFile({ ...shared, text: withCuts(shared.text, cuts) });
      }
    }
  }

  private placeReviews(configuration: Configuration): void {
    const { store } = this.whole;
    const recorded = [...recordedReviews.of(store).get()];
    // Only a review reads them in a sweep.
    this.project.store.engine.recordsReferences = this.purpose !== 'sweep' || recorded.length > 0;
    const hidden = recorded.length > 0 ? hiddenReviews(store, configuration) : undefined;
    const reviews = recorded.flatMap(([key, lines]) => (hidden!.has(key) ? [] : lines));
    if (!sameElements(reviews, this.reviews)) this.project.setReviews((this.reviews = reviews));
  }

  private placeSnapshots(): void {
    const [all, name] = [snapshots.of(this.whole.store).get(), this.product?.name];
    if (sameElements<unknown>([all, name], this.snapshots)) return;
    this.snapshots = [all, name];
    this.project.setSnapshots(snapshotsOfProduct(all, name));
  }
}

/** A revision that did not have the product yet is compared as a whole. */
export function snapshotsOfProduct(all: Snapshots, name = ''): Snapshots {
  return new Map(
    [...all].map(([revision, one]) => [
      revision,
      typeof one === 'string' ? one : { ...one, ...one.products?.get(name) },
    ]),
  );
}
