import type { Item } from '../core/entities/entity.js';
import { finding, type Finding } from '../core/finding.js';
import { Cell } from '../core/incremental/cell.js';
import { ProjectFile } from '../core/project-file.js';
import type { Store } from '../core/store.js';
import type { Diagnostic } from '../data/diagnostic.js';
import type { Expression } from '../data/facts/expressions.js';
import { emptyFacts } from '../data/facts/facts.js';
import { checkOnce } from '../expressions/checker/check.js';
import type { Formula } from '../expressions/checker/formula.js';
import { isFaulty, type Term } from '../expressions/checker/term.js';
import { undecidable } from '../expressions/values/branches.js';
import { type ByCase, differsByCase, FEWER_CASES, inEachCase } from '../expressions/values/each-case.js';
import { valueOrNothing } from '../expressions/values/failure.js';
import { interpret } from '../expressions/values/interpreter.js';
import { isUncertain } from '../expressions/values/truth.js';
import type { Value } from '../expressions/values/value.js';
import { shapeOf } from '../meaning/declarations/item-shape.js';
import { builtInKind, type Kind } from '../meaning/declarations/kinds.js';
import { BOOLEAN, type Type } from '../meaning/types/type.js';
import { complete } from './collect.js';
import { ruleBook } from './rules/rule-book.js';

/** The diagnostics' places are in the expression's own text, as a file called `expression`. */
export interface Answer {
  value: Value | undefined;
  /** In place of `value`, if it depends on the case that an item is in. */
  byCase?: ByCase<Value>;
  type: Type;
  diagnostics: Diagnostic[];
}

export interface Selection {
  items: Item[];
  diagnostics: Diagnostic[];
}

/** Asks about an expression that stands in no file, and leaves nothing behind. */
function withScratchFile<T>(
  store: Store,
  text: string,
  ask: (file: ProjectFile, diagnose: (findings: Finding[]) => Diagnostic[]) => T,
): T {
  const file = new ProjectFile(store, { path: 'expression', text, facts: emptyFacts() });
  try {
    return ask(file, (findings) =>
      complete(file, findings, ({ code }) => ruleBook.of(store).byCode.get(code)?.severity ?? 'error').map(
        ({ diagnostic }) => diagnostic,
      ),
    );
  } finally {
    Cell.forget(Object.values(file.layers));
  }
}

function restsOnFault(expression: Expression): Finding {
  return finding('evaluation', expression, 'This depends on something that has an error', {
    hint: 'Run `weft check` to see it.',
  });
}

export function answer(store: Store, text: string, expression: Expression): Answer {
  return withScratchFile(store, text, (file, diagnose) => {
    const { result, findings } = store.engine.isolated(() => {
      const term = checkOnce({ file, expression });
      return { type: term.type, values: inEachCase(store, () => valueOrNothing(interpret(term, file))) };
    });
    const { type, values } = result;
    if (values.tooMany) findings.push(tooManyCases(expression, values.tooMany));
    const hasValues = !values.tooMany && values.cases.every((one) => one.result !== undefined);
    const diagnostics = diagnose(hasValues || findings.length > 0 ? findings : [restsOnFault(expression)]);
    if (!differsByCase(values)) return { value: values.cases[0].result, type, diagnostics };
    return { value: undefined, type, diagnostics, ...(hasValues && { byCase: values as ByCase<Value> }) };
  });
}

function tooManyCases(expression: Expression, reason: string): Finding {
  return finding('limit-exceeded', expression, `This has too many values, because ${reason}`, {
    hint: `${FEWER_CASES}.`,
  });
}

/** An item is meant only if the condition holds in every case. One for which the cases disagree is a fault. */
function disagreement(expression: Expression, { cases, tooMany }: ByCase<unknown>): Finding[] {
  const [yes, no] = [true, false].map((holds) => cases.find(({ result }) => (result === true) === holds));
  if (!yes || !no) return tooMany ? [tooManyCases(expression, tooMany)] : [];
  const message = `The condition holds ${yes.combination.words}, but not ${no.combination.words}`;
  const hint = `Say which you mean, as in \`(...) at ${yes.combination.chosen[0].name}\`.`;
  return [finding('evaluation', expression, message, { hint })];
}

/**
 * The items for which a condition holds. An attribute that an item's kind lacks is `none` for it.
 * Kinds may give one attribute different types, so the condition is checked for each, and is wrong only if it suits none.
 */
export function select(store: Store, items: readonly Item[], text: string, expression: Expression): Selection {
  return withScratchFile(store, text, (file, diagnose) => {
    const { engine } = store;
    const anyKind = builtInKind(store, 'item')!;
    const checked = new Map<Kind, { result: Term; findings: Finding[] }>();
    const checkFor = (kind: Kind): { result: Term; findings: Finding[] } => {
      const formula: Formula = {
        file,
        expression,
        expected: { type: BOOLEAN, subject: 'A query' },
        self: { form: 'item', kinds: [kind, anyKind] },
      };
      if (!checked.has(kind))
        checked.set(
          kind,
          engine.isolated(() => checkOnce(formula)),
        );
      return checked.get(kind)!;
    };
    const faults: Finding[] = [];
    const selected = items.filter((self) => {
      const { result: term } = checkFor(shapeOf(self).kind ?? anyKind);
      if (isFaulty(term)) return false;
      const { result: values, findings: found } = engine.isolated(() =>
        inEachCase(store, () => interpret(term, file, { self })),
      );
      const findings = [...found, ...disagreement(expression, values)];
      if (values.cases.some(({ result }) => isUncertain(result)))
        findings.push(finding('evaluation', expression, undecidable('the item may or may not be meant').message));
      if (findings.length > 0 && faults.length === 0)
        faults.push({ ...findings[0], message: `For ${self.id}: ${findings[0].message}` });
      return !values.tooMany && values.cases.every(({ result }) => result === true);
    });
    const general = checkFor(anyKind);
    if ([...checked.values()].some(({ result, findings }) => !isFaulty(result) && findings.length === 0))
      return { items: selected, diagnostics: diagnose(faults) };
    return {
      items: [],
      diagnostics: diagnose(general.findings.length > 0 ? general.findings : [restsOnFault(expression)]),
    };
  });
}
