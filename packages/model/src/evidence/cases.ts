import type { Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { projectQuery } from '../core/incremental/query.js';
import type { ProjectFile } from '../core/project-file.js';
import { Slot } from '../core/slot.js';
import type { Store } from '../core/store.js';
import type { TestCase } from '../data/inputs.js';
import { append } from '../data/multimap.js';
import { compareText } from '../data/prose.js';
import { attributeValue } from '../expressions/values/attribute-values.js';
import { valueOrNothing } from '../expressions/values/failure.js';
import { elementsOf } from '../expressions/values/value.js';
import { itemsOf } from '../meaning/declarations/item-shape.js';
import { lookUp, type Lookup } from '../meaning/names/lookup.js';
import { linksTo } from '../meaning/trace/graph.js';
import type { Case } from './case.js';
import { fits, fullNameOf, namesOf, piecesOf } from './patterns.js';
import { productEvidence, productLackedBy } from './product-evidence.js';
import { casesInScope, isOfKnownTest } from './tags/joined-cases.js';
import { verdictRulesOf } from './verdict-rules.js';

export type { Case };

/** `The case "pump.stops"`, or `The suite "pump"` for a failure outside any case. */
export function describeCase(testCase: TestCase): string {
  const { ofSuite, classname, name, otherNames = [] } = testCase;
  if (!ofSuite) return `The case ${JSON.stringify(classname === name ? name : fullNameOf(testCase))}`;
  const suite = classname || (otherNames.at(-1) ?? name).replace(/\.$/, '');
  return suite ? `The suite ${JSON.stringify(suite)}` : 'The whole run';
}

const caseIndex = projectQuery((store) => {
  const byName: { name: string; found: Case }[] = [];
  const byTaggedName = new Map<string, { path: string[]; found: Case }[]>();
  for (const file of store.resultFiles.get()) {
    for (const testCase of file.results!.cases) {
      const found = { file, testCase };
      for (const name of namesOf(testCase)) byName.push({ name, found });
      for (const path of testCase.verifies) append(byTaggedName, path[path.length - 1].normalize(), { path, found });
    }
  }
  return { byName: byName.sort((a, b) => compareText(a.name, b.name)), byTaggedName };
});

export function casesMatching(pattern: string, { store }: ProjectFile): Case[] {
  const { byName } = caseIndex(store);
  const pieces = piecesOf(pattern);
  let [low, high] = [0, byName.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (byName[middle].name < pieces[0]) low = middle + 1;
    else high = middle;
  }
  const cases = new Set<Case>();
  for (let i = low; byName[i]?.name.startsWith(pieces[0]); i++)
    if (fits(byName[i].name, pieces)) cases.add(byName[i].found);
  return [...cases];
}

function patternsOf(test: Item): string[] {
  return elementsOf(valueOrNothing(attributeValue(test, 'automated')) ?? null).filter(
    (pattern) => typeof pattern === 'string',
  );
}

/** The kinds of item that a case may name. */
export function verifiableKinds(store: Store): string[] {
  return verdictRulesOf(store).flatMap(({ kind, results }) => (results ? kind : []));
}

const verifiable = new Slot((store) => itemsOf(verifiableKinds(store)));

/** What a name in a case's tag or `verifies` property stands for. An ID such as 3.1.4 needs no backticks there. */
export function lookUpTag(path: string[], file: ProjectFile): Lookup {
  const find = (segments: string[]): Lookup =>
    lookUp(
      segments.map((text) => ({ text: text.normalize(), start: 0, end: 0 })),
      { file },
      verifiable.of(file.store),
    );
  const lookup = find(path);
  return lookup.outcome === 'missing' && path.length > 1 ? find([path.join('.')]) : lookup;
}

/** The cases that count for an item, and the failures of their suites. */
export function casesFor(item: Item): Case[] {
  return withSuiteFailures(ownCasesOf(item));
}

export function withSuiteFailures(cases: Case[]): Case[] {
  if (!cases.some(({ testCase }) => testCase.suiteFailures)) return cases;
  const failures = cases.flatMap(({ file, testCase: { suiteFailures = [] } }) =>
    suiteFailures.map((testCase) => ({ file, testCase })),
  );
  return [...new Map([...cases, ...failures].map((found) => [found.testCase, found])).values()];
}

/** Those that are meant for it, less those that name no product where they must. */
export function ownCasesOf(item: Item): Case[] {
  return countingFor(item, casesMeantFor(item));
}

/** A failure counts for whichever product it may be of. */
function countingFor(item: Item | undefined, cases: Case[]): Case[] {
  if (!item || cases.length === 0 || productEvidence.of(item.file.store).get().dependent.size === 0) return cases;
  return cases.filter(
    ({ file, testCase }) =>
      testCase.outcome === 'failed' ||
      testCase.suiteFailures?.length ||
      !productLackedBy(item, { file, environment: environmentOf(file) }),
  );
}

/** The others, which do not count. */
export function casesWithoutProduct(item: Item): Case[] {
  if (productEvidence.of(item.file.store).get().dependent.size === 0) return [];
  const meant = casesMeantFor(item);
  const counting = new Set(countingFor(item, meant));
  return meant.filter((one) => !counting.has(one));
}

/** A case of a pattern that matches only such cases, and so has not run for this product. */
export function soleMatchWithoutProduct(item: Item): Case | undefined {
  if (casesWithoutProduct(item).length === 0) return undefined;
  const matches = patternsOf(item).map((pattern) => casesMatching(pattern, item.file));
  return matches.find((cases) => cases.length > 0 && countingFor(item, cases).length === 0)?.[0];
}

/** Those that its `automated` patterns match, those that name it, and those that its tags join. */
export function casesMeantFor(item: Item): Case[] {
  const { store, library } = item.file;
  if (caseIndex(store).byName.length === 0 || library) return [];
  const matched = patternsOf(item).flatMap((pattern) => casesMatching(pattern, item.file));
  const joined = linksTo(item).flatMap(({ source, type }) =>
    source.form === 'tag' && type === 'verifies' ? casesInScope(source) : [],
  );
  const all = new Map([...matched, ...casesNaming(item), ...joined].map((found) => [found.testCase, found]));
  return [...all.values()].sort((a, b) => compareText(a.file.path, b.file.path) || a.testCase.start - b.testCase.start);
}

/** For the link of a `[verifies]` tag: the cases of its scope; or else those that have the same tag in their names. */
export function casesJoinedTo({ source, type, target }: Link): Case[] {
  if (source.form !== 'tag' || type !== 'verifies') return [];
  const inScope = casesInScope(source);
  if (inScope.length > 0 || !target || source.fact.scope?.disabled) return countingFor(target, inScope);
  const hasTag = ({ testCase: { classname, name, suites = [] } }: Case): boolean =>
    [classname, name, ...suites].some((text) => /\[\s*verifies\s/.test(text));
  return countingFor(target, casesNaming(target)).filter((found) => hasTag(found) && !isOfKnownTest(found));
}

export function casesNaming(item: Item): Case[] {
  const { byTaggedName } = caseIndex(item.file.store);
  const tagging = (byTaggedName.get(item.name.split('.').at(-1)!) ?? []).concat(
    item.name.includes('.') ? (byTaggedName.get(item.name) ?? []) : [],
  );
  const tagged = tagging.filter(({ path, found }) => {
    const { outcome, chain } = lookUpTag(path, found.file);
    return outcome === 'found' && chain.at(-1) === item;
  });
  return [...new Set(tagged.map(({ found }) => found))];
}

/** The environment that a results file was obtained in, if one is named and it exists. */
export function environmentOf(file: ProjectFile): Item | undefined {
  const name = file.results?.environment;
  if (name === undefined) return undefined;
  const lookups = [name.split('.'), [name]].map((segments) =>
    lookUp(
      segments.map((text) => ({ text: text.normalize(), start: 0, end: 0 })),
      { file },
      itemsOf(['environment']),
    ),
  );
  return lookups.find(({ outcome }) => outcome === 'found')?.chain.at(-1) as Item | undefined;
}
