import { referencesIn } from '../analysis/analyse-file.js';
import { collectDiagnostics } from '../analysis/collect.js';
import { isAllocated, isTargetOf, isTested, mindsGaps, updateContents } from '../analysis/gaps.js';
import { answer, type Answer, select, type Selection } from '../analysis/questions.js';
import { projectRulesOf } from '../analysis/rules/project-rules.js';
import { ruleBook, RuleBook } from '../analysis/rules/rule-book.js';
import type { Entity, EntityForm, EntityOf, Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import type { Reference } from '../core/finding.js';
import type { ProjectFile } from '../core/project-file.js';
import { sameElements, Store } from '../core/store.js';
import type { Diagnostic, Severity } from '../data/diagnostic.js';
import type { ResultFact } from '../data/facts/declarations.js';
import type { Expression, TextExpression } from '../data/facts/expressions.js';
import type { FileInput, ProjectHost, Review } from '../data/inputs.js';
import { groupBy } from '../data/multimap.js';
import { RESERVED_NAMES } from '../data/reserved-names.js';
import type { Assessment } from '../evidence/assessment.js';
import { type Case, casesFor, casesMatching, environmentOf } from '../evidence/cases.js';
import { needsReason } from '../evidence/changed-environments.js';
import { type Coverage, coverageOf } from '../evidence/coverage.js';
import { carriedFingerprint, outdatedResult } from '../evidence/outdated-results.js';
import { missingFileOf } from '../evidence/own-file.js';
import type { Ground, Verdict } from '../evidence/reasons.js';
import type { TestResult } from '../evidence/result.js';
import { caseLinksIn, linkFromCasesTo } from '../evidence/review/case-links.js';
import { pinsIn, recordedReviews, reviewKey } from '../evidence/review/recorded.js';
import { pinRuleFor } from '../evidence/review/semantics.js';
import { ignoredAttributes } from '../evidence/review/unreviewed-attributes.js';
import { changedSince, reviewFor, type ReviewState, type Standing, standingOf } from '../evidence/reviews.js';
import { revisionDoubt } from '../evidence/revision-order.js';
import { revisionsIn, snapshotOf } from '../evidence/revisions.js';
import { type Snapshot, type Snapshots, snapshots } from '../evidence/snapshots.js';
import { casesAsSources, tagAsSource, verdictOfTag } from '../evidence/tags/tag-verdicts.js';
import { resultsOf } from '../evidence/test-results.js';
import { verdictRulesOf } from '../evidence/verdict-rules.js';
import { assessmentOf, verdictValue } from '../evidence/verdicts.js';
import { sourceReader, verdictReader } from '../expressions/checker/item-members.js';
import { productPins } from '../expressions/checker/product-pins.js';
import { reverseNameOf } from '../expressions/checker/reverse-links.js';
import type { Residual } from '../expressions/residuals/residual.js';
import { typeOfEntity } from '../expressions/type-of-entity.js';
import { attributeValue, isDropped } from '../expressions/values/attribute-values.js';
import { extremeCase, type Figure, figureOf } from '../expressions/values/case-text.js';
import { type Constraint, constraintsOf } from '../expressions/values/constraints.js';
import { type ByCase, type Combination, inEachCase } from '../expressions/values/each-case.js';
import { definitionValue } from '../expressions/values/evaluate.js';
import { valueOrNothing } from '../expressions/values/failure.js';
import { attributesOf, type AttributeValue } from '../expressions/values/item-attributes.js';
import { joinParts, renderAttribute, renderText, type TextPart } from '../expressions/values/rendered-text.js';
import type { Value } from '../expressions/values/value.js';
import { type Attribute, attributeFor } from '../meaning/declarations/attributes.js';
import { baseOf, featuresOf } from '../meaning/declarations/inheritance.js';
import { isA, kindOf, shapeOf } from '../meaning/declarations/item-shape.js';
import { type Kind, kindFor } from '../meaning/declarations/kinds.js';
import { copiesIn, specialisationOf } from '../meaning/declarations/part-bodies.js';
import { itemUsedBy } from '../meaning/declarations/parts.js';
import { findItems } from '../meaning/names/find-items.js';
import { linksFrom, linksTo, updateGraph } from '../meaning/trace/graph.js';
import { nameToType } from '../meaning/trace/imported-names.js';
import { updateRefinementCycles } from '../meaning/trace/refinement-cycles.js';
import { resolveLinks } from '../meaning/trace/resolve-links.js';
import { fieldsOf } from '../meaning/types/records.js';
import { explainMismatch, isSubtype } from '../meaning/types/relations.js';
import { BUILT_IN_TYPES, type Field, type RecordType, type Type } from '../meaning/types/type.js';
import type { Choices, Trial } from './completion/choice.js';
import { choicesFor } from './completion/choices.js';
import { expressionAt, type ExpressionInfo } from './completion/expression-at.js';
import { type KindInFile, kindsIn } from './completion/kinds.js';
import { shortestName } from './completion/shortest-name.js';
import { type Signature, signaturesNamed } from './completion/signatures.js';
import { type ComputedValue, computedValuesOf, type OwnMember, ownMembersIn, textsIn } from './contributions.js';
import { nameAt } from './editing/name-at.js';
import { type Occurrence, occurrencesOf } from './editing/occurrences.js';
import { Family } from './family/family.js';
import { nameInProducts, occurrencesInFamily, referencesInSweep } from './family/occurrences.js';
import { inferAtProduct } from './family/pins.js';
import { commonReview, worstStanding } from './family/reviews.js';
import { gateOverProducts, inEachProductOf, worstAssessment } from './family/verdicts.js';
import { keepFormerReadings } from './former-readings.js';
import { type Gate, gateOver } from './gate.js';
import { distinctSemantics, type LanguageDefinition, type Rule } from './language-definition.js';
import { needsForm } from './needs-form.js';
import { createTools } from './project-tools.js';
import {
  type Acceptance,
  answers,
  type BudgetLine,
  type Connection,
  type FaultTreeAnalysis,
  type ModeMachine,
  type Transition,
} from './released.js';
import { withoutYieldedNames } from './yielded-names.js';
import { type Waiver, waiversIn, type WaivingSettings, waivingSettings } from './waivers.js';
import { watched } from './range-watch.js';

/**
 * A set of files and all that follows from them. Answers are computed when first asked for, and again only after an
 * edit that reaches them. Entities and links are good until the next edit; ask for them anew after one.
 *
 * A value is `undefined` where it rests on a fault or differs by case (see `inEachCase`), and `null` where it is `none`.
 */
export class Project {
  /** @internal */
  readonly store: Store;
  /** Its options and products, and a view of the project for each. */
  readonly family: Family;

  constructor(
    readonly languages: readonly LanguageDefinition[],
    host: ProjectHost = {},
  ) {
    const installed = withoutYieldedNames(languages);
    const store: Store = new Store({
      languages: installed,
      semantics: [...distinctSemantics(installed), { forms: [needsForm] }],
      host,
      builtInTypes: BUILT_IN_TYPES.keys(),
      afterEdit(removed) {
        updateGraph(store.files, removed);
        updateContents(store);
        updateRefinementCycles(store);
      },
    });
    this.store = store;
    this.family = new Family(this, () => new Project(languages, host));
    store.tools = createTools(this);
    const rules = installed.flatMap((language) => language.rules);
    ruleBook.set(store, new RuleBook(this, rules));
    productPins.set(store, (checker, call, hints) => inferAtProduct(this, checker, call, hints));
    verdictReader.set(store, verdictValue);
    sourceReader.set(store, { ofTag: tagAsSource, casesOf: casesAsSources });
  }

  // Edits

  setFile(input: FileInput): void {
    this.store.replace(input.path, input.library ?? '', input);
    keepFormerReadings(this.store, input);
  }

  removeFile(path: string, library = ''): void {
    this.store.replace(path, library, undefined);
    keepFormerReadings(this.store, { path, library });
  }

  setSeverities(severities: Readonly<Record<string, Severity | 'off'>>): void {
    this.store.edition++;
    ruleBook
      .of(this.store)
      .configured.set(new Map(Object.entries(severities)), (a, b) => JSON.stringify([...a]) === JSON.stringify([...b]));
  }

  setReviews(reviews: readonly Review[]): void {
    this.store.edition++;
    recordedReviews.of(this.store).set(groupBy(reviews, reviewKey), (a, b) => a.size + b.size === 0);
  }

  /** The attributes that no review covers, besides `status`, `owner`, `issues`, `uid` and `rationale`. */
  setReviewIgnores(attributes: readonly string[]): void {
    this.store.edition++;
    ignoredAttributes.of(this.store).set([...attributes], sameElements);
  }

  setSnapshots(byRevision: Snapshots): void {
    this.store.edition++;
    snapshots.of(this.store).set(byRevision);
  }

  setWaivingSettings(settings: WaivingSettings): void {
    this.store.edition++;
    waivingSettings.set(this.store, settings);
  }

  /** Call this when the host's `fileExists`, `fileDigest` or `doubt` may answer differently. */
  hostChanged(): void {
    this.store.hostEdition = ++this.store.edition;
    this.store.hostAnswers.set(undefined);
  }

  // Files and diagnostics

  /** The project's own files by path, then the imported ones. */
  get files(): readonly ProjectFile[] {
    return this.store.files;
  }

  file(path: string, library = ''): ProjectFile | undefined {
    return this.store.file(path, library);
  }

  /** Whether a path from the project root exists, if the host can tell. */
  fileExists(path: string): boolean | undefined {
    this.store.hostAnswers.get();
    return this.store.host.fileExists?.(path);
  }

  /** The `file` of a test, a component or a function, if it does not exist. */
  missingFile(item: Item): string | undefined {
    return missingFileOf(item);
  }

  /** Those of the project's own files, by path and position. Where it has products, those of all, each once. */
  diagnostics(): Diagnostic[] {
    return this.family.diagnostics() ?? collectDiagnostics(this.store);
  }

  /** One for each built-in diagnostic code. */
  get rules(): Rule[] {
    return [...ruleBook.of(this.store).byCode.values()];
  }

  /** The project's own `rule` declarations. */
  get projectRules(): EntityOf<'rule'>[] {
    return projectRulesOf(this.store);
  }

  severityOf(code: string): Severity | 'off' {
    const isOwn = !RESERVED_NAMES.codes.has(code) && this.projectRules.some(({ name }) => name === code);
    return ruleBook.of(this.store).severityOf(code, isOwn ? 'error' : undefined);
  }

  /** Every name in a file that stands for something, in source order. */
  references(file: ProjectFile): readonly Reference[] {
    return this.store.recycling ? referencesInSweep(this, file) : referencesIn(file);
  }

  /** The declared or used name at an offset, and what it stands for. */
  nameAt(file: ProjectFile, offset: number): Reference | undefined {
    return nameAt(file, offset) ?? (this.isAskedAsFamily ? nameInProducts(this, file, offset) : undefined);
  }

  /**
   * Where an entity is declared and used. Declarations that a use cannot tell apart count as one: overloads, the
   * `package` lines of one package, the properties that a `total` adds up.
   */
  occurrences(entity: Entity, files = this.files): Occurrence[] {
    return this.isAskedAsFamily ? occurrencesInFamily(this, entity, files) : occurrencesOf(entity, files);
  }

  // Items

  /** The items of the project's own files that have an ID, by path and position. */
  get items(): Item[] {
    const named: Item[] = [];
    for (const { library, items } of this.files)
      if (!library) for (const item of items) if (item.name) named.push(item);
    return named;
  }

  /** The items that a name typed by a user may mean: a full name, or one without its package or component. */
  findItems(name: string): Item[] {
    return findItems(this.store, name);
  }

  /** What a user calls an item in a command: its full name, after an alias if it is imported. */
  nameToType(item: Item): string {
    return nameToType(item);
  }

  /** Absent if the kind is unknown. Given a `kind` declaration, the kind that it declares. */
  kindOf(entity: EntityOf<'item' | 'kind'>): Kind | undefined {
    return entity.form === 'item' ? kindOf(entity) : kindFor(entity);
  }

  /** Whether it is an item of a built-in kind, or of one that extends it. */
  isA(entity: Entity, kind: string): boolean {
    return isA(entity, kind);
  }

  isDropped(item: Item): boolean {
    return isDropped(item);
  }

  title(item: Item): string | undefined {
    return item.fact.title && joinParts(renderText(item, item.fact.title));
  }

  /** An attribute as text, with its values filled in. */
  text(item: Item, attribute = 'text'): string | undefined {
    const parts = renderAttribute(item, attribute);
    return parts && joinParts(parts);
  }

  /** An attribute, or the item's title or one of its steps, with mentions and values told apart from the prose. */
  textParts(item: Item, text: string | TextExpression): TextPart[] {
    return typeof text === 'string' ? (renderAttribute(item, text) ?? []) : renderText(item, text);
  }

  attribute(item: Item, name: string): Value | undefined {
    return watched(this.store, valueOrNothing(attributeValue(item, name)), `${item.id}.${name}`);
  }

  /** Those that are set: the written ones in source order, then the defaults. */
  attributes(item: Item): AttributeValue[] {
    return attributesOf(item).map((one) => ({
      ...one,
      value: watched(this.store, one.value, `${item.id}.${one.name}`),
    }));
  }

  /** Those that it may have, by name. */
  allowedAttributes(item: Item): ReadonlyMap<string, Attribute> {
    return shapeOf(item).attributes;
  }

  declaredAttribute(entity: EntityOf<'attribute'>): Attribute {
    return attributeFor(entity);
  }

  /** What languages work out for it, such as the probability of a fault tree. */
  computedValues(item: Item): ComputedValue[] {
    return computedValuesOf(item);
  }

  /** What it says in the forms of fact that languages add. */
  ownMembers(item: Item): OwnMember[] {
    return ownMembersIn(item);
  }

  /** Its title, its steps and the other prose in its body that is no attribute. `textParts` fills them in. */
  texts(item: Item): TextExpression[] {
    return textsIn(item);
  }

  // Links

  /** All that are written in the project's own files, broken ones too. */
  get links(): Link[] {
    const links: Link[] = [];
    for (const file of this.files) if (!file.library) for (const link of resolveLinks(file)) links.push(link);
    return links;
  }

  linksFrom(source: Link['source']): readonly Link[] {
    return linksFrom(source);
  }

  linksTo(target: Item): readonly Link[] {
    return linksTo(target);
  }

  /** The member under which the targets of a type of link list its sources, such as `refinedBy`. */
  reverseOf(type: string): string | undefined {
    return reverseNameOf(this.store, type);
  }

  /** Whether something that is not dropped has a link of one of these types to it. */
  isTargetOf(item: Item, types: readonly string[]): boolean {
    return isTargetOf(item, types);
  }

  /** What it `needs`, and what meets each need. */
  coverage(item: Item): readonly Coverage[] {
    return coverageOf(item);
  }

  /** Something refines or verifies it, or its method is analysis and it has a constraint. In each product that has it. */
  isTested(item: Item): boolean {
    return isTested(item, this.isAskedAsFamily ? inEachProductOf(this, item) : undefined);
  }

  /** Something refines or satisfies it, in each product that has it. */
  isAllocated(item: Item): boolean {
    return isAllocated(item, this.isAskedAsFamily ? inEachProductOf(this, item) : undefined);
  }

  /**
   * Whether a gap rule should speak of an item: it is neither draft nor dropped, and the project has one of `closers`.
   * These are built-in kinds, and `[verifies]` or `[satisfies]` for source tags.
   */
  mindsGaps(item: Item, closers: readonly string[]): boolean {
    return mindsGaps(item, closers);
  }

  reviewState(link: Link): ReviewState {
    return this.standing(link).state;
  }

  /** The state of a link or a pin, and the lines of the lock that it rests on. */
  standing(link: Link): Standing {
    const hasLock = recordedReviews.of(this.store).get().size > 0;
    return hasLock && this.isAskedAsFamily ? worstStanding(this, link) : standingOf(link);
  }

  /** The ends of a line of the lock that still exist and have changed since. Its link need not exist. */
  changedSince(review: Review): Item[] {
    return changedSince(review, this.store, (id) => this.findItems(id).find((item) => item.id === id));
  }

  /** One link for each goal or requirement that JUnit cases name. The lock records it like any other. */
  get caseLinks(): Link[] {
    return this.files.flatMap(caseLinksIn);
  }

  /** The link that JUnit cases would have to an item, whether or not any names it. */
  linkFromCasesTo(item: Item): Link {
    return linkFromCasesTo(item);
  }

  /** Whether to review a link would make results count again, so that it may only be carried over. */
  needsReason(link: Link): boolean {
    return needsReason(link);
  }

  /** What would record a stale result, or a link that needs a reason, as carried over. */
  carriedOver(link: Link, reason: string): Review | undefined {
    const review = reviewFor(link);
    return review && { ...review, ...(pinRuleFor(link) && { fingerprint: carriedFingerprint(link) }), reason };
  }

  /** What the lock records besides links: each recorded result, as a link from its run to its test. */
  get pins(): Link[] {
    return pinsIn(this.store);
  }

  get reviewIgnores(): readonly string[] {
    return ignoredAttributes.of(this.store).get();
  }

  /** Every place where someone has overruled a check, a failure or a stale result. */
  get waivers(): Waiver[] {
    return waiversIn(this.store);
  }

  /** What would record the link as reviewed now. An external or broken link cannot be, nor one that differs by product. */
  reviewFor(link: Link): Review | undefined {
    return this.isAskedAsFamily ? commonReview(this, link) : reviewFor(link);
  }

  // Types and values

  /** Of anything that has one. For a function, that of its result; for an enum, record or kind, the type that it declares. */
  typeOf(entity: Entity): Type | undefined {
    return typeOfEntity(entity);
  }

  /** Inherited ones first. */
  fieldsOf(type: RecordType): ReadonlyMap<string, Field> {
    return fieldsOf(type).byName;
  }

  /** Nothing if one type fits another; else the lines, perhaps none, that name the field which disagrees. */
  mismatch(found: Type, expected: Type): string | undefined {
    return isSubtype(found, expected) ? undefined : explainMismatch(found, expected);
  }

  valueOf(entity: EntityOf<'constant' | 'property'>): Value | undefined {
    return watched(this.store, valueOrNothing(definitionValue(entity)), entity.id);
  }

  /**
   * A figure that depends on a mode, or on the like in another language, has no value until one is chosen. This runs
   * a computation once for each combination of those that it turns out to read.
   */
  inEachCase<T>(compute: () => T): ByCase<T> {
    return inEachCase(this.store, compute);
  }

  /** Its value, or else a text with its value in each mode. */
  figureOf(entity: EntityOf<'constant' | 'property'>): Figure {
    return figureOf(this.inEachCase(() => this.valueOf(entity)));
  }

  /** The modes in which a figure is greatest. For one that depends on none, nothing is `chosen`. */
  greatestCase(figure: () => Value | undefined): Combination {
    const { cases } = this.inEachCase(figure);
    return (extremeCase(cases) ?? cases[0]).combination;
  }

  constraints(item: Item): Constraint[] {
    return constraintsOf(item);
  }

  /** @param text What `expression` was read from. */
  evaluate(text: string, expression: Expression): Answer {
    return answer(this.store, text, expression);
  }

  /** The items for which a condition holds. */
  query(text: string, expression: Expression): Selection {
    return select(this.store, this.items, text, expression);
  }

  // What the built-in languages work out

  componentOf(part: EntityOf<'part'>): Item | undefined {
    return itemUsedBy(part);
  }

  /** What holds the figures of a part: the nameless component that its body makes, or else its `componentOf`. */
  specialisationOf(part: EntityOf<'part'>): Item | undefined {
    return specialisationOf(part);
  }

  /** The component that it extends. For the body of a part, the part's component. */
  baseOf(component: Item): Item | undefined {
    return baseOf(component);
  }

  /** Its properties, parts, ports or modes, with those that it inherits. These have an `origin`. */
  featuresOf<Form extends EntityForm>(item: Item, form: Form): EntityOf<Form>[] {
    return featuresOf(item, form);
  }

  /** All that an item inherits, with what is in the bodies of its inherited parts. No file lists these. */
  inheritedBy(item: Item): Entity[] {
    return copiesIn(item);
  }

  /** What a property's formula takes the `total` of: names, and expressions as they are written. */
  totalsIn(property: EntityOf<'property'>): string[] {
    return answers.of(this.store).totalsIn(property);
  }

  /** `total(property)` in a component, part by part. */
  breakdown(component: Item, property: string): BudgetLine[] {
    return answers.of(this.store).breakdown(component, property);
  }

  connections(component: Item): Connection[] {
    return answers.of(this.store).connections(component);
  }

  modeMachine(component: Item): ModeMachine | undefined {
    return answers.of(this.store).modeMachine(component);
  }

  /** What is left of a transition's guard once all that reads no input is computed, or why it has no such form. */
  residualGuard(component: Item, transition: Transition): Residual | string {
    return answers.of(this.store).residualGuard(component, transition);
  }

  faultTree(hazard: Item): FaultTreeAnalysis | undefined {
    return answers.of(this.store).faultTree(hazard);
  }

  /** Where that differs by mode, the worst. */
  acceptance(hazard: Item): Acceptance {
    const all = this.inEachCase(() => answers.of(this.store).acceptance(hazard)).cases.map(({ result }) => result);
    return all.find(({ refusal }) => refusal) ?? all.find(({ fault }) => fault) ?? all[0];
  }

  // Editing

  /** The names that may stand where one is being typed. The file is left out if the project does not hold it yet. */
  choices(trial: Omit<Trial, 'file'> & { file?: ProjectFile }): Choices {
    return choicesFor(this.store, trial);
  }

  /** The ways to call the function that a name means in a file. */
  signatures(file: ProjectFile, name: readonly string[]): Signature[] {
    return signaturesNamed(name, file);
  }

  /** The fewest segments that mean an entity in a file, among those of its form. Nothing, if no name does. */
  shortestName(entity: Entity, file: ProjectFile): string[] | undefined {
    return shortestName(entity, { file }, ({ form }) => form === entity.form);
  }

  /** The kinds of item that a file can name, each with the attributes that it may have there. */
  kindsIn(file: ProjectFile): KindInFile[] {
    return kindsIn(file);
  }

  /** The innermost expression around an offset. */
  expressionAt(file: ProjectFile, offset: number): ExpressionInfo | undefined {
    return expressionAt(file, offset);
  }

  // Evidence

  /** The built-in kinds whose items have verdicts, in the order of their languages. */
  get judgedKinds(): { kind: string; plural: string }[] {
    return verdictRulesOf(this.store).map(({ kind, plural = `${kind}s` }) => ({ kind, plural }));
  }

  /** An item of one of the `judgedKinds` has one, unless it is dropped. It is the worst among the products that have it. */
  verdict(item: Item): Verdict | undefined {
    return this.assessment(item)?.verdict;
  }

  /** That of a link's source. A `[verifies]` tag has the outcome of its JUnit cases, once results are given. */
  verdictOfSource(link: Link): Verdict | undefined {
    return link.source.form === 'tag' ? verdictOfTag(link) : this.verdict(link.source);
  }

  /** The verdict, and what it rests on. */
  assessment(item: Item): Assessment | undefined {
    return this.isAskedAsFamily ? worstAssessment(this, item) : assessmentOf(item);
  }

  /** The release gate over the whole project, or over one item, set, section or component. */
  gate(part?: Item): Gate {
    return this.isAskedAsFamily ? gateOverProducts(this, part) : gateOver(this, part);
  }

  /** What is computed within the whole cannot rest on its views, which rest on it. */
  private get isAskedAsFamily(): boolean {
    return !this.store.engine.isRunning && this.family.varies;
  }

  /** The test that a line of a run is about. */
  testOf(run: Item, line: ResultFact): Item | undefined {
    return answers.of(this.store).testOf(run, line);
  }

  /** The latest in each environment. */
  results(item: Item): TestResult[] {
    return resultsOf(item);
  }

  /** The JUnit cases that count for an item, or those that one of its `automated` patterns matches. */
  cases(item: Item, pattern?: string): Case[] {
    return pattern === undefined ? casesFor(item) : casesMatching(pattern, item.file);
  }

  /** Whether a JUnit file is given for this environment. */
  hasResultsFrom(environment: Item): boolean {
    return this.store.resultFiles.get().some((file) => environmentOf(file) === environment);
  }

  /** Why a result that names a git revision says nothing about the item as it is now. */
  outdated(item: Item, result: TestResult): Ground | undefined {
    return outdatedResult(item, result);
  }

  /**
   * Whether a pass is of an `older` revision than a failure, or of one that is `apart`: git knows of no line between the two.
   * Nothing if it is of the same or a later one, or if one of them names none.
   */
  revisionDoubt(pass: TestResult, failure: NonNullable<TestResult['cleared']>): 'older' | 'apart' | undefined {
    return revisionDoubt(this.store, pass, failure);
  }

  /** The git revisions that runs and JUnit cases name. Their results are open until `setSnapshots` has them. */
  get revisions(): string[] {
    return revisionsIn(this.store);
  }

  /** What results rest on, for a later state of the project to compare itself with. */
  snapshot(): Snapshot {
    const { family, store } = this;
    if (!family.varies) return snapshotOf(store);
    const products = new Map<string, Snapshot>();
    for (const { product, project } of family.views()) products.set(product?.name ?? '', project.snapshot());
    return { ...snapshotOf(store), products };
  }

  get hasResults(): boolean {
    return this.store.resultFiles.get().length > 0;
  }
}
