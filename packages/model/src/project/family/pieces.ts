import { type Entity, isProduct, type Item, membersOf } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { fileQuery, projectQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { allOf, anyOf, type Condition } from '../../data/condition.js';
import { bodyOf } from '../../data/facts/body.js';
import type { MayBeAbsent } from '../../data/facts/declarations.js';
import type { Assignment } from '../../data/facts/expressions.js';
import type { QualifiedName, Span } from '../../data/facts/source.js';
import type { TestCase } from '../../data/inputs.js';
import { append } from '../../data/multimap.js';
import { lookUpTag, ownCasesOf } from '../../evidence/cases.js';
import { verdictRuleFor } from '../../evidence/verdict-rules.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { conditionalHeadsIn, ownCondition, presenceOf, presenceOfName } from '../../meaning/presence/presence.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import { formDefinition } from '../semantics.js';
import { PRODUCT } from './products.js';

/** Something in a file that not every view has. It is known by the identity of its `fact`. */
export interface Piece {
  fact: object;
  /** The text that goes with it. */
  span?: Span;
  condition: Condition;
}

export const isOneOfProducts = (names: readonly string[]): Condition =>
  anyOf(names.map((value) => ({ form: 'is', option: PRODUCT, value })));

export const piecesIn = fileQuery('diagnostics', (file): readonly Piece[] => {
  const pieces: Piece[] = file.conditionalFacts.map(({ fact }) => ({
    fact,
    span: wholeSpanOf(fact),
    condition: ownCondition(fact, file),
  }));
  for (const [{ fact }, head] of conditionalHeadsIn(file))
    pieces.push({ fact, span: fact, condition: presenceOf(head) });
  for (const fact of file.facts.declarations)
    if (fact.form === 'constraint') pieces.push({ fact, span: fact, condition: false });
  for (const entity of file.entities) for (const piece of piecesOf(entity)) pieces.push(piece);
  return pieces.concat(casesIn(file)).filter(({ condition, fact }) => condition !== true || 'presence' in fact);
});

/** The span of a link is that of its keywords. */
function wholeSpanOf({ start, end, presence }: Span & MayBeAbsent): Span {
  return { start, end: Math.max(end, presence!.at(-1)!.end) };
}

const NONE: readonly Piece[] = [];

function piecesOf(entity: Entity): readonly Piece[] {
  const { fact, file } = entity;
  if (entity.form === 'tag') return linksFrom(entity).flatMap((link) => targetOfTag(link, entity.fact.link.targets));
  if (entity.form !== 'item') return NONE;
  if (isProduct(entity)) return [{ fact, span: fact, condition: !file.library && isOneOfProducts([entity.id]) }];
  const selection = selectionOf(entity);
  if (!selection && !entity.fact.members && !entity.fact.ownMembers) return NONE;
  if (!selection) return [{ fact, span: fact, condition: whereItHasResults(entity) }, ...linesAboutOthers(entity)];
  const { assignment, products } = selection;
  return [
    { fact, span: fact, condition: isOneOfProducts(products) },
    { fact: assignment, span: { start: assignment.name.start, end: assignment.value.end }, condition: false },
    // A result for one product, of a test that this product lacks, is a mistake and stays to be reported.
    ...(products.length === 1 ? [] : linesAboutOthers(entity)),
  ];
}

/** The products that an item such as a run names as the only ones that have it. */
export function selectionOf(item: Item): { assignment: Assignment; products: string[] } | undefined {
  const { builtIns } = item.file.store;
  const assignment = item.fact.attributes?.find(({ name }) => {
    if (!builtIns.selecting.has(name.text)) return false;
    const attribute = shapeOf(item).attributes.get(name.text);
    return attribute && builtIns.attributes.get(attribute.entity.fact)?.selects;
  });
  if (!assignment || assignment.value.form === 'none') return undefined;
  const named = linksFrom(item).filter(({ type, attribute }) => attribute && type === assignment.name.text);
  return { assignment, products: named.flatMap(({ target }) => (target && !target.file.library ? target.id : [])) };
}

function linesAboutOthers(item: Item): Piece[] {
  return bodyOf(item.fact).flatMap((fact) => {
    const subject = formDefinition(fact.form, item.file)?.about?.(fact, item);
    return subject ? { fact, span: fact, condition: presenceOfName(subject) } : [];
  });
}

/** A run that names no product is of those that have one of its tests. */
function whereItHasResults(item: Item): Condition {
  const lines = membersOf(item, 'result');
  if (lines.length === 0) return true;
  const tests = lines.map((line) => formDefinition(line.form, item.file)?.about?.(line, item));
  return anyOf(tests.map((test) => (test ? presenceOfName(test) : true)));
}

/** Source code has no `when`, so a tag counts in the products that have its target. */
function targetOfTag({ target, start }: Link, written: readonly object[]): Piece[] {
  const name = written.find((one) => Array.isArray(one) && one[0].start === start) as QualifiedName | undefined;
  return target && name ? [{ fact: name, condition: presenceOfName(target) }] : [];
}

/** A JUnit case is in the products that have something for which it counts. One that counts for nothing is in all. */
function casesIn(file: ProjectFile): Piece[] {
  return (file.results?.cases ?? []).flatMap((testCase) => [
    { fact: testCase, condition: anyOf(presenceByCase(file.store).get(testCase) ?? [true]) },
    ...testCase.verifies.map((path) => {
      const { outcome, chain } = lookUpTag(path, file);
      return { fact: path, condition: outcome === 'found' ? presenceOfName(chain.at(-1)!) : true };
    }),
  ]);
}

const presenceByCase = projectQuery((store) => {
  const conditions = new Map<TestCase, Condition[]>();
  const files = store.allFiles.get();
  if (files.some((file) => file.conditionalFacts.length > 0))
    for (const [testCase, condition] of files.flatMap(casesCountedIn)) append(conditions, testCase, condition);
  return conditions;
});

const casesCountedIn = fileQuery('diagnostics', ({ items }): [TestCase, Condition][] =>
  items
    .filter((item) => item.name && verdictRuleFor(item)?.results)
    .flatMap((item) => ownCasesOf(item).map(({ testCase }): [TestCase, Condition] => [testCase, presenceOfName(item)])),
);

/** Where a whole item is, such as a run of one product. */
export function presenceInProducts(entity: Entity): Condition {
  if (entity.form !== 'item') return presenceOf(entity);
  const selection = selectionOf(entity);
  return allOf([presenceOf(entity), selection ? isOneOfProducts(selection.products) : whereItHasResults(entity)]);
}
