import { compareEntities, type EntityOf, type Item } from '../../core/entities/entity.js';
import { finding, type Finding } from '../../core/finding.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import type { Expression } from '../../data/facts/expressions.js';
import { check } from '../../expressions/checker/check.js';
import { conditionAfter, kindsRuledBy, ruleFormula } from '../../expressions/checker/formula.js';
import type { Term } from '../../expressions/checker/term.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { describeInput, explain } from '../../expressions/values/explanation.js';
import { type Computed, Failure } from '../../expressions/values/failure.js';
import { interpret } from '../../expressions/values/interpreter.js';
import { mayBeTrue } from '../../expressions/values/truth.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { extendsKind } from '../../meaning/declarations/kinds.js';
import { TEXT } from '../../meaning/types/type.js';
import { checkInEveryCase } from '../every-case.js';
import { ruleBook } from './rule-book.js';

type ProjectRule = EntityOf<'rule'>;

export function projectRulesOf(store: Store): ProjectRule[] {
  return (store.index.get('', keys.all('rule')) as ProjectRule[]).toSorted(compareEntities);
}

/** Tries the project's `rule` declarations on the items of a file. */
export function checkProjectRules(file: ProjectFile, report: (finding: Finding) => void): void {
  for (const rule of projectRulesOf(file.store)) {
    const kinds = kindsRuledBy(rule);
    if (kinds.length < rule.fact.on.length || ruleBook.of(file.store).severityOf(rule.name, 'error') === 'off')
      continue;
    const terms = (conditions: Expression[], keyword: string): Term[] =>
      conditions.map((condition) => check(ruleFormula(rule, condition, conditionAfter(keyword))!));
    const [when, required] = [terms(rule.fact.when, 'when'), terms(rule.fact.require, 'require')];
    for (const item of file.items) {
      const kind = kindOf(item);
      if (!item.name || item.fact.broken || !kind || !kinds.some((on) => extendsKind(kind, on)) || isDropped(item))
        continue;
      checkInEveryCase(file, item.nameSpan, rule.name, report, () => tryRule(rule, when, required, item, report));
    }
  }
}

function tryRule(
  rule: ProjectRule,
  when: Term[],
  required: Term[],
  self: Item,
  report: (finding: Finding) => void,
): void {
  const related = (span: Term['at'], message: string): Finding['related'] => [{ file: rule.file, span, message }];
  const valueOf = (term: Term): Computed => {
    const { result, findings } = self.file.store.engine.isolated(() => interpret(term, rule.file, { self }));
    for (const { code, message } of findings) {
      report(
        finding(code, self.nameSpan, `The rule ${rule.name} cannot be decided for ${self.id}: ${message}`, {
          related: related(term.at, message),
        }),
      );
    }
    return result;
  };
  if (!when.every((term) => mayBeTrue(valueOf(term)))) return;
  const broken = required.find((term) => {
    const value = valueOf(term);
    return value !== true && !(value instanceof Failure);
  });
  if (!broken) return;
  const { message } = rule.fact;
  const said = message && valueOf(check(ruleFormula(rule, message, { type: TEXT, subject: 'The message' })!));
  const demand = `\`${rule.file.excerpt(broken.at)}\``;
  const inputs = explain(broken, rule.file, { self }, false).inputs().slice(0, 6).map(describeInput);
  report(
    finding(rule.name, self.nameSpan, typeof said === 'string' ? said : `${self.id} does not meet ${demand}`, {
      label: typeof said === 'string' ? `does not meet ${demand}` : undefined,
      hint: inputs.length > 0 ? inputs.join(', ') : undefined,
      related: related(broken.at, `The rule ${rule.name}`),
      byDefault: 'error',
    }),
  );
}
