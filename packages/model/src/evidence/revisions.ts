import { childrenOf, type Entity, type Item } from '../core/entities/entity.js';
import { projectQuery, query } from '../core/incremental/query.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Store } from '../core/store.js';
import { type CodeScope, nameOfScope } from '../data/facts/code.js';
import { append, groupBy } from '../data/multimap.js';
import { isDropped } from '../expressions/values/attribute-values.js';
import { isA } from '../meaning/declarations/item-shape.js';
import { linksFrom, linksTo } from '../meaning/trace/graph.js';
import type { Case } from './case.js';
import { casesJoinedTo } from './cases.js';
import { ownFileOf } from './own-file.js';
import { type Ground, openBecause } from './reasons.js';
import { revisionNamedBy } from './revision-order.js';
import { type End, itemEnd } from './review/ends.js';
import { reviewSemanticsOf } from './review/semantics.js';
import { fileDigest } from './review/shown-files.js';
import { type Code, type Snapshot, snapshots } from './snapshots.js';
import { codeOfTag, onlyRepeatsItsBody } from './tags/bodies.js';

const withTheWord = new WeakMap<ProjectFile, boolean>();

/** An editor asks at every keystroke. */
function mayNameRevision(file: ProjectFile): boolean {
  if (!withTheWord.has(file)) withTheWord.set(file, file.text.includes('revision'));
  return withTheWord.get(file)!;
}

/** Those that runs and JUnit cases name. Without any, this resolves nothing. */
export function revisionsIn({ files }: Store): string[] {
  const named = new Set<string | undefined>();
  for (const { items, results, library } of files.filter(mayNameRevision)) {
    for (const item of library ? [] : items) named.add(revisionNamedBy(item));
    for (const { revision } of results?.cases ?? []) named.add(revision);
  }
  return [...named].filter((revision) => revision !== undefined).sort();
}

const PROTOTYPE = 'prototype';

const codeOf = (file: ProjectFile, scope: CodeScope): Code => [file.path, nameOfScope(scope), scope.digest];

/** An item stands for the whole of its `file`. */
function codeOfItem(item: Item): Code[] {
  const path = item.file.library || isDropped(item) ? undefined : ownFileOf(item);
  return path === undefined ? [] : [[path, '', fileDigest(path, item.file) ?? 'missing']];
}

function codeBehind(source: Entity): Code[] {
  if (source.form === 'item') return codeOfItem(source);
  return codeOfTag(source).map((code): Code => {
    const [path, name, hash] = codeOf(code.file, code.scope);
    return onlyRepeatsItsBody(code) ? [path, name, hash, PROTOTYPE] : [path, name, hash];
  });
}

function procedureOf(test: Item): End {
  const [pin] = reviewSemanticsOf(test.file.store).pins;
  return itemEnd(test, pin?.extent);
}

export function belowOf(item: Item): { code: Code[]; refiners: Item[] } {
  const sources = (wanted: string): Entity[] =>
    linksTo(item).flatMap(({ type, source }) => (type === wanted ? source : []));
  return {
    code: sources('satisfies').flatMap(codeBehind),
    refiners: (sources('refines') as Item[]).filter((refiner) => !isDropped(refiner)),
  };
}

const allCode = projectQuery((store): Pick<Snapshot, 'code' | 'paths'> => {
  const code = new Map<string, string[]>();
  const files = store.sourceFiles.get();
  for (const file of files) {
    const { scopes, variables = [] } = file.facts.code!;
    const pieces = [
      ...[...scopes, ...variables].map((scope) => codeOf(file, scope)),
      ...file.entities.flatMap(codeBehind),
    ];
    const prototypes = scopes.flatMap((scope) => (scope.bodiless ? `${nameOfScope(scope)} ${PROTOTYPE}` : []));
    const keys = [...pieces.map(([, name, hash]) => `${name} ${hash}`), ...prototypes];
    for (const key of new Set(keys)) append(code, key, file.path);
  }
  const named = store.files.flatMap(({ items }) =>
    items.flatMap((item) => (isA(item, 'test') ? [] : codeOfItem(item))),
  );
  for (const [path, name, hash] of named) append(code, `${name} ${hash}`, path);
  return { code, paths: new Set([...files.map(({ path }) => path), ...named.map(([path]) => path)]) };
});

/** Code whose file is gone may have moved with it. A header without tags is not read, so its prototypes are not known. */
function holds({ code, paths }: Pick<Snapshot, 'code' | 'paths'>, [path, name, hash, role]: Code): boolean {
  if (role === PROTOTYPE && !code.has(`${name} ${PROTOTYPE}`)) return true;
  const homes = code.get(`${name} ${hash}`);
  return homes !== undefined && (!paths.has(path) || homes.includes(path));
}

export function snapshotOf(store: Store): Snapshot {
  const snapshot: Snapshot = { procedures: new Map(), below: new Map(), ...allCode(store) };
  for (const item of store.files.flatMap(({ library, items }) => (library ? [] : items))) {
    if (isA(item, 'test')) snapshot.procedures.set(item.id, procedureOf(item).mark());
    const { code, refiners } = belowOf(item);
    if (code.length + refiners.length > 0)
      snapshot.below.set(item.id, { code, refiners: refiners.map(({ id }) => id) });
  }
  return snapshot;
}

function describeCode([path, name]: Code): string {
  return name ? `${name} in ${path}` : path;
}

/** The first code that differs, of all that satisfies an item or what refines it, then or now. */
const changedCodeBelow = query(
  'verdicts',
  ({ item, revision }: { file: ProjectFile; item: Item; revision: string }): Code | undefined => {
    const then = snapshots.of(item.file.store).get().get(revision) as Snapshot;
    const items = new Set([item]);
    for (const one of items) {
      const { code, refiners } = belowOf(one);
      const changed = code.find((piece) => !holds(then, piece));
      if (changed) return changed;
      for (const refiner of refiners) items.add(refiner);
    }
    const ids = new Set([...items].map(({ id }) => id));
    for (const id of ids) {
      const { code = [], refiners = [] } = then.below.get(id) ?? {};
      const gone = code.find((piece) => !holds(allCode(item.file.store), piece));
      if (gone) return gone;
      for (const refiner of refiners) ids.add(refiner);
    }
    return undefined;
  },
  { key: ({ item, revision }) => `${item.fact.start} ${revision}` },
);

/**
 * Why a result for an item, obtained at a git revision, says nothing about today's project.
 * @param cases Those of the result that are of this revision.
 */
export function outdatedSince(item: Item, revision: string, cases: readonly Case[]): Ground | undefined {
  const then = snapshots.of(item.file.store).get().get(revision) ?? 'Weft has not been given that revision';
  if (typeof then === 'string') {
    const brief = `Its result is of the revision ${JSON.stringify(revision)}, which cannot be compared: ${then}`;
    return openBecause('unknown-revision', brief, 'Fetch that revision, or correct its name');
  }
  const stale = (what: string): Ground =>
    openBecause(
      'stale-result',
      `${what} has changed since ${revision}, which was tested`,
      'Test again at a later revision',
    );

  const isTest = isA(item, 'test');
  if (isTest) {
    const [was, is] = [then.procedures.get(item.id), procedureOf(item)];
    // A test that had another ID then is known by its procedure.
    const candidates = was === undefined ? [...then.procedures.values()] : [was];
    if (!candidates.some((mark) => is.agrees(mark))) return stale('Its procedure');
  }
  const counted = new Set(cases.map(({ testCase }) => testCase));
  const tests = linksTo(item).filter((link) => casesJoinedTo(link).some(({ testCase }) => counted.has(testCase)));
  const changedTest = tests.flatMap(({ source }) => codeBehind(source)).find((piece) => !holds(then, piece));
  if (changedTest) return stale(`The test ${describeCode(changedTest)}`);

  for (const target of isTest ? verifiedBy(item) : [item]) {
    const changed = changedCodeBelow({ file: target.file, item: target, revision });
    if (changed) return stale(`The code of ${describeCode(changed)}`);
  }
  return undefined;
}

/** The same for JUnit cases, each of which may name a revision. */
export function outdatedAmong(item: Item, cases: readonly Case[]): Ground | undefined {
  // A test may measure something of that name, such as the revision of a board.
  const isMeasured = childrenOf(item, 'measure').some(({ name }) => name === 'revision');
  const revisionOf = ({ testCase }: Case): string | undefined =>
    isMeasured && testCase.properties.some(({ name }) => name === 'revision') ? undefined : testCase.revision;
  for (const [revision, own] of groupBy(cases, revisionOf)) {
    const ground = revision === undefined ? undefined : outdatedSince(item, revision, own);
    if (ground) return ground;
  }
  return undefined;
}

export function verifiedBy(test: Item): Item[] {
  return linksFrom(test).flatMap(({ type, target }) => (type === 'verifies' && target) || []);
}
