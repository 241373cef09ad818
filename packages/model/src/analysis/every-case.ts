import { finding, type Finding } from '../core/finding.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Span } from '../data/facts/source.js';
import { groupBy } from '../data/multimap.js';
import { compareText } from '../data/prose.js';
import { describeSetting, FEWER_CASES, inEachCase } from '../expressions/values/each-case.js';

/**
 * Runs a check. A figure that differs by case has no value for it, so a check that has read one runs again in each.
 * @param code That of the rule, if it is one.
 */
export function checkInEveryCase(
  { store }: Pick<ProjectFile, 'store'>,
  at: Span,
  code: string | undefined,
  report: (found: Finding) => void,
  check: () => void,
): void {
  const { engine } = store;
  engine.open = undefined;
  check();
  const { open } = engine;
  if (!open) return;
  // The run with no case chosen is done, and would only repeat its findings.
  const { tooMany } = inEachCase(store, () => (engine.setting ? check() : engine.caseOn(open)));
  if (!tooMany) return;
  const subject = code ? `The rule ${code}` : 'A check of this';
  report(finding('undecided', at, `${subject} is undecided, because ${tooMany}`, { hint: `${FEWER_CASES}.` }));
}

/** A fault is told once, with one of the cases in which it arises, unless it arises whatever the case. */
export function oncePerFault(findings: Finding[]): Finding[] {
  if (findings.every(({ setting }) => !setting)) return findings;
  return [...groupBy(findings, ({ code, start, end }) => `${code} ${start} ${end}`).values()].flatMap((group) => {
    const always = group.filter(({ setting }) => !setting);
    const others = group
      .filter(({ message }) => !always.some((one) => one.message === message))
      .map((found) => ({ found, words: describeSetting(found.setting) }))
      .sort((a, b) => compareText(a.words, b.words));
    const inFirst = others.filter(({ words }) => words === others[0].words);
    const told = inFirst.map(({ found, words }) => ({ ...found, message: `${found.message} (${words})` }));
    return [...always, ...new Map(told.map((one) => [one.message, one])).values()];
  });
}
