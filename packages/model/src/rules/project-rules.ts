import { check } from '../checker/check.js';
import { conditionAfter, kindsRuledBy, ruleFormula } from '../checker/formula.js';
import type { Term } from '../checker/term.js';
import { kindOf } from '../declarations/item-shape.js';
import { extendsKind } from '../declarations/kinds.js';
import { finding, type Finding } from '../diagnostics/finding.js';
import { compareEntities, type EntityOf, type Item } from '../entities/entity.js';
import type { Expression } from '../facts/expressions.js';
import { keys } from '../names/name-index.js';
import type { ProjectFile } from '../project-file.js';
import type { Store } from '../store.js';
import { TEXT } from '../types/type.js';
import { isDropped } from '../values/attribute-values.js';
import { describeInput, explain } from '../values/constraints.js';
import { type Computed, Failure } from '../values/failure.js';
import { run } from '../values/interpreter.js';

type ProjectRule = EntityOf<'rule'>;

export function projectRulesOf(store: Store): ProjectRule[] {
  return (store.index.get('', keys.all('rule')) as ProjectRule[]).toSorted(compareEntities);
}

/** Tries the project's `rule` declarations on the items of a file. */
export function checkProjectRules(file: ProjectFile, report: (finding: Finding) => void): void {
  for (const rule of projectRulesOf(file.store)) {
    const kinds = kindsRuledBy(rule);
    if (kinds.length < rule.fact.on.length || file.store.rules.severityOf(rule.name, true) === 'off') continue;
    const terms = (conditions: Expression[], keyword: string): Term[] =>
      conditions.map((condition) => check(ruleFormula(rule, condition, conditionAfter(keyword))!));
    const [when, required] = [terms(rule.fact.when, 'when'), terms(rule.fact.require, 'require')];
    for (const item of file.items) {
      const kind = kindOf(item);
      if (!item.name || item.fact.broken || !kind || !kinds.some((on) => extendsKind(kind, on)) || isDropped(item))
        continue;
      tryRule(rule, when, required, item, report);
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
    const { result, findings } = self.file.store.engine.isolated(() => run(term, rule.file, { self }));
    for (const { code, message } of findings) {
      report(
        finding(code, self.nameSpan, `The rule ${rule.name} cannot be decided for ${self.id}: ${message}`, {
          related: related(term.at, message),
        }),
      );
    }
    return result;
  };
  if (!when.every((term) => valueOf(term) === true)) return;
  const broken = required.find((term) => {
    const value = valueOf(term);
    return value !== true && !(value instanceof Failure);
  });
  if (!broken) return;
  const { message } = rule.fact;
  const said = message && valueOf(check(ruleFormula(rule, message, { type: TEXT, subject: 'The message' })!));
  const demand = `\`${rule.file.excerpt(broken.at)}\``;
  const inputs = explain(broken, rule.file, { self }, false).inputs.slice(0, 6).map(describeInput);
  report(
    finding(rule.name, self.nameSpan, typeof said === 'string' ? said : `${self.id} does not meet ${demand}`, {
      label: typeof said === 'string' ? `does not meet ${demand}` : undefined,
      hint: inputs.length > 0 ? inputs.join(', ') : undefined,
      related: related(broken.at, `The rule ${rule.name}`),
      ofProjectRule: true,
    }),
  );
}
