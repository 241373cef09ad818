import { projectRulesOf } from '../analysis/rules/project-rules.js';
import { ruleBook } from '../analysis/rules/rule-book.js';
import type { Entity } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import type { ProjectFile } from '../core/project-file.js';
import { Slot } from '../core/slot.js';
import type { Store } from '../core/store.js';
import type { Ignore } from '../data/facts/facts.js';
import type { Span } from '../data/facts/source.js';
import { changedEnds } from '../evidence/review/ends.js';
import { pinsIn } from '../evidence/review/recorded.js';
import { pinRuleFor } from '../evidence/review/semantics.js';
import { standingOf } from '../evidence/reviews.js';
import { linksFrom } from '../meaning/trace/graph.js';
import { isDeclaration } from './change/dependencies.js';

/** A place where someone has chosen to overrule Weft. */
export interface Waiver {
  /** `weft-ignore`, `rule turned down`, `ignored failure`, `result carried over` or `run carried over`. There may be more in future. */
  kind: string;
  /** The code of a rule, a pattern of JUnit cases, or the ID of a test or an environment. */
  name: string;
  /** The severity that a rule is turned down to. */
  severity?: string;
  /** The declaration that a comment stands on or in, or the run whose result is carried over. */
  holder?: Entity;
  /** The test whose result is carried over, or the environment that a run is carried over to. */
  target?: Entity;
  /** What it applies to. Absent if it is in `weft.json`. */
  at?: { file: ProjectFile; span: Span };
  reason: string | undefined;
}

/** What only the settings can tell of waivers. */
export interface WaivingSettings {
  ignoredFailures: readonly string[];
  /** Those of the `results` entries that name a product, each after that name. */
  ignoredByProduct?: readonly (readonly [product: string, pattern: string])[];
  /** The comment beside each rule code and each pattern. */
  reasons: ReadonlyMap<string, string>;
}

export const waivingSettings = new Slot<WaivingSettings>(() => ({ ignoredFailures: [], reasons: new Map() }));

const WEIGHTS = ['off', 'info', 'warning', 'error'];

export function waiversIn(store: Store): Waiver[] {
  const { ignoredFailures: forAll, ignoredByProduct = [], reasons } = waivingSettings.of(store);
  const ignoredFailures = [...forAll, ...ignoredByProduct.map(([, pattern]) => pattern)];
  return [
    ...store.files.flatMap((file) => (file.library ? [] : file.facts.ignores.map((one) => ofComment(file, one)))),
    ...rulesTurnedDown(store).map(([name, severity]) => ({
      kind: 'rule turned down',
      name,
      severity,
      reason: reasons.get(name),
    })),
    ...[...new Set(ignoredFailures)].map((name) => ({ kind: 'ignored failure', name, reason: reasons.get(name) })),
    ...pinsIn(store).flatMap((pin) => carriedOver('result carried over', pin)),
    ...[...new Set(pinsIn(store).map(({ source }) => source))]
      .flatMap(linksFrom)
      .flatMap((link) => carriedOver('run carried over', link)),
  ];
}

const carriedLinks = new WeakMap<Waiver, Link>();

function carriedOver(kind: string, link: Link): Waiver[] {
  const reason = standingOf(link).holding?.reason;
  if (reason === undefined) return [];
  const { source: holder, target, targetId: name, start, end } = link;
  const waiver = { kind, name, holder, target, at: { file: holder.file, span: { start, end } }, reason };
  carriedLinks.set(waiver, link);
  return [waiver];
}

/** Whether a waiver carries over what an earlier one did, to something that the earlier one does not cover. */
export function carriesFurther(waiver: Waiver, earlier: Waiver): boolean {
  const [link, former] = [waiver, earlier].map((one) => carriedLinks.get(one));
  if (!link || !former) return false;
  const [is, was] = [link, former].map((one) => standingOf(one).holding!);
  return changedEnds(link, was).includes('target') || (!!pinRuleFor(link) && is.fingerprint !== was.fingerprint);
}

function rulesTurnedDown(store: Store): [code: string, severity: string][] {
  const { configured, byCode } = ruleBook.of(store);
  const ownRules = new Set(projectRulesOf(store).map(({ name }) => name));
  return [...configured.get()].filter(([code, severity]) => {
    const usual = ownRules.has(code) ? 'error' : (byCode.get(code)?.severity ?? 'error');
    return WEIGHTS.indexOf(severity) < WEIGHTS.indexOf(usual);
  });
}

function ofComment(file: ProjectFile, { code, start, end }: Ignore): Waiver {
  const comment = lastStartingBy(file.facts.comments, code.start, (span) => span.start)!;
  const rest = file.excerpt({ start: code.end, end: comment.end }).replace(/\*\/$/, '');
  // Other codes may follow this one, and the colon before the reason may be missing.
  const reason = rest.replace(/^(\s*,\s*[^\s,:]+)*\s*:?/, '').trim() || undefined;
  let holder = lastStartingBy(file.entities, start, ({ fact }) => fact.start);
  while (holder && !(isDeclaration(holder) && start < holder.fact.end)) holder = holder.parent;
  return { kind: 'weft-ignore', name: code.text, holder, at: { file, span: { start, end } }, reason };
}

/** A file may have an ignore on each of thousands of items. */
function lastStartingBy<T>(sorted: readonly T[], offset: number, startOf: (one: T) => number): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (startOf(sorted[middle]) <= offset) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}
