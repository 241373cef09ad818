import type { Entity, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import { type Condition, type Configuration, holdsIn } from '../../data/condition.js';
import type { Diagnostic } from '../../data/diagnostic.js';
import type { MayBeAbsent } from '../../data/facts/declarations.js';
import type { Span } from '../../data/facts/source.js';
import type { Review } from '../../data/inputs.js';
import type { TestResult } from '../../evidence/result.js';
import { uncountedResultsOf } from '../../evidence/test-results.js';
import { ownCondition, presenceOf, presenceOfLink } from '../../meaning/presence/presence.js';
import type { Project } from '../project.js';
import { counterpartIn } from './counterpart.js';
import { diagnosticsOfFamily, diagnosticsOfView, faultsFor } from './diagnostics.js';
import { faultsIn } from './faults.js';
import { absentSpansIn } from './narrow-file.js';
import { dependsOnOptions } from './option-dependence.js';
import { completed, type Option, type OptionConstraint, optionConstraintsOf, optionsOf } from './options.js';
import { configurationOf, type Product, productNamed, productsOf } from './products.js';
import { describeExample } from './search/examples.js';
import type { Survey } from './search/survey.js';
import { SurveyedViews } from './search/surveyed-views.js';
import { type Purpose, View } from './view.js';

/** One product and its view. A family without products has one of these, for the defaults of its options. */
export interface ProductView {
  product: Product | undefined;
  project: Project;
}

/** What a view is the view of. */
export interface Viewpoint {
  readonly whole: Project;
  readonly product: Product | undefined;
  readonly configuration: Configuration;
  /** The lines of the lock that are not about other configurations alone. */
  readonly reviews: readonly Review[];
}

const viewOf = new Slot<{ view?: View }>(() => ({}));

/**
 * The options and products of a project. The project itself holds all that is written, for whichever product, and has
 * no value for what rests on an option. A **view** is a project of its own, as if written for one configuration alone.
 * Like entities, all of these are good until the next edit; ask for them anew after one.
 */
export class Family {
  private readonly kept = new Map<string, Project>();
  private readonly keptToShare = new Map<string, Project>();
  private readonly surveyed: SurveyedViews;
  private readonly store: Store;

  /** @internal */
  constructor(
    private readonly project: Project,
    private readonly createProject: () => Project,
  ) {
    this.store = project.store;
    this.surveyed = new SurveyedViews(project, () => this.newView());
  }

  /** Whether the project has options or products. A view has none that could vary. */
  get varies(): boolean {
    const { index } = this.store;
    if (this.viewpoint) return false;
    return index.has('', keys.products) || index.has(undefined, keys.options);
  }

  /** Set if the project is a view. */
  get viewpoint(): Viewpoint | undefined {
    return viewOf.of(this.store).view;
  }

  get options(): readonly Option[] {
    return this.varies ? optionsOf(this.store) : [];
  }

  /** Each `require` over the options, and for each nested option that it needs its parent. */
  get constraints(): readonly OptionConstraint[] {
    return this.varies ? optionConstraintsOf(this.store) : [];
  }

  get products(): readonly Product[] {
    return this.varies ? productsOf(this.store) : [];
  }

  product(name: string): Product | undefined {
    return this.varies ? productNamed(this.store, name) : undefined;
  }

  /** A whole configuration, with defaults for the options that are not chosen. It need not be valid. */
  configure(chosen: Configuration = new Map()): Configuration {
    return completed(this.store, chosen);
  }

  /** `with { Gps: true; Cell: large }`: what a product would have to choose. */
  describe(configuration: Configuration): string {
    return describeExample(configuration, this.options);
  }

  /** Where a declaration or a link is written: under its own `when`, and those of all that it stands in. */
  presenceOf(thing: Entity | Link): Condition {
    return 'form' in thing ? presenceOf(thing) : presenceOfLink(thing);
  }

  /** What the `when`s of one fact say, such as those of a connection. */
  conditionOf(fact: MayBeAbsent, file: ProjectFile): Condition {
    return ownCondition(fact, file);
  }

  /** Whether declarations of one name each have a `when`, and no product has two of them. They are one thing to a reader. */
  areAlternatives(declarations: readonly Entity[]): boolean {
    const conditions = declarations.map(presenceOf);
    if (!this.varies || conditions.includes(true)) return false;
    const configurations = this.products.map(({ configuration }) => configuration);
    if (configurations.length === 0) configurations.push(this.configure());
    return configurations.every((one) => conditions.filter((condition) => holdsIn(condition, one)).length < 2);
  }

  /** The stretches of a file that a product lacks. */
  absentIn(file: ProjectFile, product: Product): Span[] {
    return absentSpansIn(file, configurationOf(product));
  }

  /** Whether what a review covers of an item may differ from one configuration to another. */
  dependsOnOptions(item: Item): boolean {
    return this.varies && dependsOnOptions(item);
  }

  /** In a view: the results of an item that do not count, since they name no product although they must. */
  uncountedResults(item: Item): TestResult[] {
    return uncountedResultsOf(item);
  }

  /**
   * The project as one product or any configuration sees it. That of a product is kept, and follows edits.
   * @param reused An earlier view of a configuration, to be turned to this one. Only what differs is computed again.
   */
  view(of: Product | Configuration, reused?: Project): Project {
    const product = 'configuration' in of ? of : undefined;
    const project = reused ?? (product ? this.keptView(product.name) : this.newView());
    viewOf.of(project.store).view!.show(product?.configuration ?? this.configure(of as Configuration), product);
    return project;
  }

  /** A view for the eyes of that product's customer. The text of its formulas lacks dead branches, and the names of other products. */
  viewToShare(product: Product): Project {
    return this.view(product, this.keptView(product.name, 'share'));
  }

  /** That view, if this project is the view of a product. Any other project is itself. */
  get shared(): Project {
    const { whole, product } = this.viewpoint ?? {};
    return product ? whole!.family.viewToShare(product) : this.project;
  }

  /**
   * The view of each product, or the project itself if it does not vary. Outside an editor these are not kept, so that
   * a caller who lets go of each needs the memory of only one.
   */
  *views(products?: readonly Product[]): Iterable<ProductView> {
    if (!this.varies) yield { product: this.viewpoint?.product, project: this.project };
    else if (!products && this.products.length === 0)
      yield { product: undefined, project: this.view(new Map(), this.keptView('')) };
    for (const product of products ?? this.products) {
      const isKept = this.store.host.isInteractive || this.kept.has(product.name) || this.products.length === 1;
      yield { product, project: this.view(product, isKept ? undefined : this.newView()) };
    }
  }

  /** @internal The same, where each is good only until the next is asked for. One view is turned to each in turn. */
  *sweep(products?: readonly Product[]): Iterable<ProductView> {
    if (!products || this.store.host.isInteractive) return yield* this.views(products);
    let turned: Project | undefined;
    for (const product of products) {
      const reused = this.kept.has(product.name) ? undefined : (turned ??= this.newView('sweep'));
      yield { product, project: this.view(product, reused) };
    }
  }

  /**
   * The views on which verdicts rest, which are kept: that of each product. Without products, they are of enough valid
   * configurations for each item to fare as badly in one as it does in any.
   */
  get judgedViews(): ProductView[] {
    const { products } = this;
    if (products.length > 0) return products.map((product) => ({ product, project: this.view(product) }));
    if (!this.varies) return [...this.views()];
    return this.surveyed.views.map((project) => ({ product: undefined, project }));
  }

  /** @internal */
  get survey(): Survey {
    return this.surveyed.survey;
  }

  /** The diagnostics of every valid configuration, named or not. Each has a `configuration` in which it arises. */
  diagnosticsOfAll(): Diagnostic[] {
    return this.varies ? diagnosticsOfFamily(this.project, this.survey) : this.project.diagnostics();
  }

  /** What a declaration of the whole or of any view is in this project. Nothing, if it is absent here. */
  counterpart<One extends Entity>(entity: One): One | undefined {
    return counterpartIn(this.project, entity);
  }

  /** The errors in conditions and products, which leave it in doubt what belongs to a product. In a view, its own. */
  get faults(): Diagnostic[] {
    const { view } = viewOf.of(this.store);
    const all = view ? faultsFor(view) : this.varies ? this.store.files.flatMap(faultsIn) : [];
    return all.filter(({ severity }) => severity === 'error');
  }

  /** @internal Nothing for a project that is neither a family nor a view. */
  diagnostics(): Diagnostic[] | undefined {
    const { view } = viewOf.of(this.store);
    if (!this.varies) return view && diagnosticsOfView(view);
    return diagnosticsOfFamily(this.project, this.products.length > 0 ? undefined : this.survey);
  }

  private keptView(name: string, purpose: Purpose = 'ask'): Project {
    const kept = purpose === 'share' ? this.keptToShare : this.kept;
    if (!kept.has(name)) {
      for (const other of kept.keys()) if (!this.product(other)) kept.delete(other);
      kept.set(name, this.newView(purpose));
    }
    return kept.get(name)!;
  }

  private newView(purpose: Purpose = 'ask'): Project {
    const project = this.createProject();
    viewOf.of(project.store).view = new View(this.project, project, purpose);
    return project;
  }
}
