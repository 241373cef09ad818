export type { Answer, Selection } from './analysis/questions.js';
export { nounOf, whereIs } from './core/entities/describe.js';
export {
  childrenOf,
  type Entity,
  type EntityFields,
  type EntityForm,
  type EntityOf,
  type Item,
  membersOf,
  ownMembersOf,
} from './core/entities/entity.js';
export type { Link } from './core/entities/link.js';
export { type Reference, spanOf } from './core/finding.js';
export type { CasesDefinition, Declared } from './core/language.js';
export type { ProjectFile } from './core/project-file.js';
export { closestName } from './data/closest-name.js';
export type { ConfigurationSpace, Weight } from './data/configuration-space.js';
export { coreVocabulary } from './data/core-vocabulary.js';
export { type Condition, type Configuration, holdsIn, optionsIn, type OptionValue } from './data/condition.js';
export type * from './data/diagnostic.js';
export { bodyOf, isOwnFact } from './data/facts/body.js';
export * from './data/facts/code.js';
export type * from './data/facts/declarations.js';
export type * from './data/facts/expressions.js';
export * from './data/facts/facts.js';
export type * from './data/facts/source.js';
export type * from './data/inputs.js';
export * from './data/line-index.js';
export { RESERVED_NAMES } from './data/reserved-names.js';
export type * from './data/vocabulary.js';
export { noteWording } from './data/wording/note-wording.js';
export { type Spend, UNDECIDED, withinSteps } from './data/work.js';
export type { Assessment, Evidence } from './evidence/assessment.js';
export type { Case } from './evidence/cases.js';
export { constraintReasons } from './evidence/constraint-reasons.js';
export type { Coverage } from './evidence/coverage.js';
export { fullNameOf } from './evidence/patterns.js';
export {
  failedBecause,
  type Ground,
  openBecause,
  type Reason,
  type Verdict,
  worstVerdict,
} from './evidence/reasons.js';
export { outcomeReasons, type TestResult, worstOf } from './evidence/result.js';
export type { PinRule } from './evidence/review/semantics.js';
export type { ReviewState, Standing } from './evidence/reviews.js';
export type { Snapshot, Snapshots } from './evidence/snapshots.js';
export { codeOfTag, type PlacedCode } from './evidence/tags/bodies.js';
export { unprovenGuardsOf } from './evidence/tags/guards.js';
export { codeLinesOf, codeNameOf } from './evidence/tags/tagged-code.js';
export type { VerdictRule } from './evidence/verdict-rules.js';
export type { ComputedMember } from './expressions/checker/computed-members.js';
export type { WrittenFormula } from './expressions/checker/formula.js';
export type {
  Application,
  Call,
  Checked,
  FunctionDefinition,
  Gap,
  SumOverParts,
} from './expressions/checker/language-functions.js';
export type { Residual } from './expressions/residuals/residual.js';
export { type Comparison, describeComparison } from './expressions/values/comparison.js';
export { compareConstraints } from './expressions/values/constraint-order.js';
export type { CopiesTaken } from './expressions/values/copies-taken.js';
export { type Constraint, describeConstraint, describeGaps } from './expressions/values/constraints.js';
export { caseLabels, type Figure, formatFigure } from './expressions/values/case-text.js';
export type { ByCase, Combination } from './expressions/values/each-case.js';
export type { Input } from './expressions/values/explanation.js';
export type { Supplies } from './expressions/values/interpreter.js';
export type { AttributeValue } from './expressions/values/item-attributes.js';
export { coherentUnitOf, magnitudeOf } from './expressions/values/magnitude.js';
export type { TextPart } from './expressions/values/rendered-text.js';
export { type JsonValue, valueToJson } from './expressions/values/value-json.js';
export { formatValue } from './expressions/values/value-text.js';
export type { NumberValue, Value } from './expressions/values/value.js';
export type { Attribute } from './meaning/declarations/attributes.js';
export { type Kind, mayHold } from './meaning/declarations/kinds.js';
export type { Need } from './meaning/declarations/needs.js';
export { BUILT_IN_TYPES, type Field, formatType, LATER_TYPES, type Type } from './meaning/types/type.js';
export { type Change, diffProjects, type FieldChange, type ProjectDiff } from './project/change/diff.js';
export { type Impact, impactOf } from './project/change/impact.js';
export type { OtherChange, WaiverChange } from './project/change/other-changes.js';
export type { Choice, Choices, Trial } from './project/completion/choice.js';
export type { ExpressionInfo } from './project/completion/expression-at.js';
export type { KindInFile } from './project/completion/kinds.js';
export type { Signature } from './project/completion/signatures.js';
export type { ComputedValue, OwnMember } from './project/contributions.js';
export type { Occurrence } from './project/editing/occurrences.js';
export { type Appearance, appearancesIn, describeViews } from './project/family/appearances.js';
export type { Family, ProductView, Viewpoint } from './project/family/family.js';
export type { Option, OptionConstraint } from './project/family/options.js';
export type { Product } from './project/family/products.js';
export { withProductsInMessage } from './project/family/products-in-message.js';
export type { Gate } from './project/gate.js';
export type { LanguageDefinition, Rule, RuleContext } from './project/language-definition.js';
export { coverageByLevel, type Level } from './project/levels.js';
export { Project } from './project/project.js';
export {
  type Acceptance,
  type BudgetLine,
  type Connection,
  type ConnectionEnd,
  type FaultTree,
  type FaultTreeAnalysis,
  isProbability,
  type ModeMachine,
  residualGuard,
  type Transition,
} from './project/released.js';
export type { Dependency, FactField, FormDefinition, Offer, Semantics, Typing, Waypoint } from './project/semantics.js';
export { remembered, rememberedForProject, type Tools, toolsOf, type WantedName } from './project/tools.js';
export type { Waiver, WaivingSettings } from './project/waivers.js';
