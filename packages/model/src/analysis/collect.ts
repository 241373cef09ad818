import { finding, type Finding } from '../core/finding.js';
import { fileQuery } from '../core/incremental/query.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Store } from '../core/store.js';
import type { Diagnostic, Severity } from '../data/diagnostic.js';
import type { Span } from '../data/facts/source.js';
import { append } from '../data/multimap.js';
import { quoted } from '../data/phrases.js';
import { compareText, counted } from '../data/prose.js';
import { outcomeOf } from '../expressions/values/failure.js';
import { type ItemShape, shapeOf } from '../meaning/declarations/item-shape.js';
import { findingsIn } from './analyse-file.js';
import { guarded } from './checked-form.js';
import { checkInEveryCase, oncePerFault } from './every-case.js';
import { checkProjectRules } from './rules/project-rules.js';
import { ruleBook, type RuleBook } from './rules/rule-book.js';
import type { CoreRule, RuleContextOver } from './rules/rule.js';

interface Found {
  diagnostic: Diagnostic;
  causes: readonly string[] | undefined;
}

/** A file with thousands of broken names gains nothing from a guess at each. */
const MOST_SUGGESTIONS = 50;

const foundIn = fileQuery('diagnostics', (file): Found[] => {
  const rules = ruleBook.of(file.store);
  const { problems } = file.facts;
  const { engine } = file.store;
  // The parser's guess at a malformed name need not name anything.
  const guessed = new Set(problems.flatMap(({ code, start, end }) => (code === 'syntax' ? `${start} ${end}` : [])));
  const isEcho = ({ code, start, end }: Finding): boolean =>
    code === 'unresolved-reference' && guessed.has(`${start} ${end}`);
  const findings: Finding[] = [...problems, ...findingsIn(file).filter((found) => !isEcho(found))];
  const note = (found: Finding): void => void findings.push(withSetting(found, file.store));
  const run = (rule: CoreRule, at: Span, check: () => void): void => runRule(rule, file, at, note, check);
  const active = rules.active().map((rule) => {
    const report: RuleContextOver<unknown>['report'] = (at, message, more) =>
      note(findingOf(rule, rules, at, message, more));
    return { rule, context: { project: rules.project, report } };
  });
  const byShape = new Map<ItemShape, typeof active>();
  for (const item of file.items) {
    if (!item.name) continue;
    const shape = shapeOf(item);
    if (!byShape.has(shape))
      byShape.set(
        shape,
        active.filter(({ rule }) => appliesTo(shape, rule)),
      );
    const applying = byShape.get(shape)!;
    // Few items meet a fault or a figure by case, and guarding each rule by itself costs as much as running it.
    const before = findings.length;
    engine.open = undefined;
    const outcome = outcomeOf(() => {
      for (const { rule, context } of applying) rule.checkItem!(item, context);
    });
    if (!outcome && !engine.open) continue;
    findings.length = before;
    for (const { rule, context } of applying) run(rule, item.nameSpan, () => rule.checkItem!(item, context));
  }
  for (const { rule, context } of active) run(rule, { start: 0, end: 0 }, () => rule.checkFile?.(file, context));
  checkProjectRules(file, note);
  return complete(file, findings);
});

function appliesTo({ kind }: ItemShape, { checkItem, kinds }: CoreRule): boolean | undefined {
  return checkItem && (kinds?.some((name) => kind?.builtIns.includes(name)) ?? true);
}

function withSetting(found: Finding, { engine: { setting } }: Store): Finding {
  return setting ? { ...found, setting } : found;
}

function runRule(rule: CoreRule, file: ProjectFile, at: Span, note: (found: Finding) => void, check: () => void): void {
  if (rule.sameInEveryCase) guarded(at, note, check);
  else checkInEveryCase(file, at, rule.code, note, () => guarded(at, note, check));
}

/** Without those of the rules that look at the whole project. */
export function diagnosticsIn(file: ProjectFile): Diagnostic[] {
  return foundIn(file).map(({ diagnostic }) => diagnostic);
}

function findingOf(
  rule: CoreRule,
  rules: RuleBook,
  ...[at, message, more]: Parameters<RuleContextOver<unknown>['report']>
): Finding {
  const isOwnCode = (more?.code ?? rule.code) === rule.code;
  return finding(rule.code, at, message, { ...more, byDefault: isOwnCode ? rules.defaultOf(rule) : undefined });
}

/** Gives findings their severities and lines, and leaves out those that are switched off or ignored. */
export function complete(
  file: ProjectFile,
  findings: Finding[],
  severityOf = ({ code, byDefault }: Finding): Severity | 'off' => ruleBook.of(file.store).severityOf(code, byDefault),
): Found[] {
  let suggestions = 0;
  const ignores = ignoresByCode(file);
  return oncePerFault(findings)
    .sort(compareFindings)
    .flatMap((found): Found[] => {
      const { code, start, label, hint, data, causes } = found;
      const severity = severityOf(found);
      if (severity === 'off' || ignores(code, start)) return [];
      const meant = found.suggest && suggestions++ < MOST_SUGGESTIONS ? found.suggest() : undefined;
      const message = meant ? `${found.message}. Did you mean ${quoted(meant)}?` : found.message;
      const related = found.related?.flatMap((other) =>
        other.file.builtIn ? [] : { ...other.file.locate(other.span), message: other.message },
      );
      const optional = Object.entries({ label, hint, related, replacement: found.replacement ?? meant, data }).filter(
        ([, value]) => value !== undefined,
      );
      return [
        { diagnostic: { code, severity, message, ...file.locate(found), ...Object.fromEntries(optional) }, causes },
      ];
    });
}

/** Answers for offsets in rising order, so that a file with an ignore on every item costs no more than one pass. */
function ignoresByCode({ facts }: ProjectFile): (code: string, offset: number) => boolean {
  const pending = facts.ignores.toSorted((a, b) => b.start - a.start);
  const silentUntil = new Map<string, number>();
  return (code, offset) => {
    while (pending.length > 0 && pending[pending.length - 1].start <= offset) {
      const ignore = pending.pop()!;
      silentUntil.set(ignore.code.text, Math.max(silentUntil.get(ignore.code.text) ?? 0, ignore.end));
    }
    return offset < (silentUntil.get(code) ?? 0);
  };
}

function compareFindings(a: Finding | Diagnostic, b: Finding | Diagnostic): number {
  return a.start - b.start || a.end - b.end || compareText(a.code, b.code) || compareText(a.message, b.message);
}

/** All diagnostics of the project's own files, by path and position. */
export function collectDiagnostics(store: Store): Diagnostic[] {
  const own = store.files.filter(({ library }) => !library);
  const byFile = own.map(foundIn);
  const projectWide = new Map<ProjectFile, Finding[]>(own.map((file) => [file, []]));
  const rules = ruleBook.of(store);
  for (const rule of rules.active()) {
    if (!rule.checkProject) continue;
    const note = (file: ProjectFile, found: Finding): unknown => projectWide.get(file)?.push(withSetting(found, store));
    checkInEveryCase(
      { store },
      { start: 0, end: 0 },
      rule.code,
      (found) => note(own[0], found),
      () =>
        rule.checkProject!(rules.project, (file, at, message, more) =>
          note(file, findingOf(rule, rules, at, message, more)),
        ),
    );
  }
  const all = own.map((file, i) => {
    const extra = projectWide.get(file)!;
    return extra.length === 0
      ? byFile[i]
      : [...byFile[i], ...complete(file, extra)].sort((a, b) => compareFindings(a.diagnostic, b.diagnostic));
  });
  return mergeByCause(all);
}

/** An editor runs this on every keystroke, so a diagnostic without causes costs no more than its place in the list. */
function mergeByCause(byFile: Found[][]): Diagnostic[] {
  const kept: Diagnostic[] = [];
  /** The position in `kept` of the first diagnostic with a cause. */
  const firstByCause = new Map<string, number>();
  const echoes = new Map<number, Diagnostic[]>();
  for (const found of byFile) {
    for (const { diagnostic, causes } of found) {
      const first = causes?.map((cause) => firstByCause.get(cause)).find((position) => position !== undefined);
      if (first !== undefined) append(echoes, first, diagnostic);
      else {
        if (causes) for (const cause of causes) firstByCause.set(cause, kept.length);
        kept.push(diagnostic);
      }
    }
  }
  for (const [position, others] of echoes) {
    const diagnostic = kept[position];
    const hint = `${diagnostic.hint ? `${diagnostic.hint.replace(/\.$/, '')}. ` : ''}The same mismatch shows in ${counted(others.length, 'more place')}.`;
    const related = others.slice(0, 5).map(({ file, start, end, line, column, endLine, endColumn, message }) => ({
      file,
      start,
      end,
      line,
      column,
      endLine,
      endColumn,
      message,
    }));
    kept[position] = { ...diagnostic, hint, related: [...(diagnostic.related ?? []), ...related] };
  }
  return kept;
}
