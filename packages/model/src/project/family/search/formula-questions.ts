import { attributesComputedFor, formulasIn, waits } from '../../../analysis/formulas.js';
import { projectRulesOf } from '../../../analysis/rules/project-rules.js';
import type { Entity, EntityOf, Item } from '../../../core/entities/entity.js';
import type { ProjectFile } from '../../../core/project-file.js';
import { conditionAfter, type Formula, ruleFormula } from '../../../expressions/checker/formula.js';
import { mayBeTrue } from '../../../expressions/values/truth.js';
import { heirOf } from '../../../meaning/declarations/inheritance.js';
import { shapeOf } from '../../../meaning/declarations/item-shape.js';
import { copiesIn } from '../../../meaning/declarations/part-bodies.js';
import { isOption } from '../../../meaning/presence/options.js';
import { presenceOf } from '../../../meaning/presence/presence.js';
import { BOOLEAN } from '../../../meaning/types/type.js';
import { allOf } from '../../../data/condition.js';
import { distinctConditions } from '../variations/distinct-conditions.js';
import { whereSet } from '../variations/each-value.js';
import { formulas, triedOn } from '../variations/formulas.js';
import { whereLive } from '../variations/members.js';
import { quantified } from '../variations/operations.js';
import { conditionOf, derived } from '../variations/outcomes.js';
import { choice, fixed, type Variation } from '../variations/variation.js';
import { namedItemAround, presenceAt } from './places.js';
import type { Question } from './question.js';
import { isAbout, type Surroundings } from './surroundings.js';

/** Whether each formula has a value, and whether each constraint and rule holds. */
export function* questionsOnFormulas(file: ProjectFile, surroundings: Surroundings): Iterable<Question> {
  for (const entity of file.entities.flatMap((written) => [written, ...copiesIn(written)])) {
    if (isOption(entity) || ['function', 'rule', 'policy', 'attribute'].includes(entity.form)) continue;
    const computed = entity.form === 'item' && !entity.origin ? attributesComputedFor(entity) : [];
    for (const formula of [...formulasIn(entity), ...computed]) yield* questionOn(formula, entity, surroundings);
  }
  for (const rule of projectRulesOf(file.store)) for (const item of file.items) yield* questionOnRule(rule, item);
}

function questionOn(formula: Formula, entity: Entity, surroundings: Surroundings): Question[] {
  const value = formulas.ofFormula(formula);
  // A result counts for a test that depends on an option only if it names a product.
  const isMeasured = formula.in === 'constraint' && waits(formula);
  if (value.form === 'fixed' || isMeasured) return [];
  const [heir, item] = [heirOf(entity), namedItemAround(entity)];
  const isWrittenHere = !entity.origin && !formula.heir;
  const question: Question = {
    file: heir.file,
    span: isWrittenHere ? formula.expression : heir.nameSpan,
    subject: formula.in === 'constraint' ? `This constraint of ${entity.id}` : `This value of ${entity.id || item?.id}`,
    item,
    given: allOf([presenceOf(entity), isWrittenHere ? presenceAt(entity.file, formula.expression) : true]),
    value,
  };
  if (formula.in === 'constraint') return onDemand({ ...question, given: whereLive(entity, formulas) });
  const attribute = entity.form === 'item' ? shapeOf(entity).attributes.get(formula.attribute ?? '') : undefined;
  const isFree = attribute && !attribute.entity.file.builtIn;
  if (isFree && attribute.entity.fact.required && attribute.type.form !== 'list') {
    const isSet = whereSet(value, entity.file.store);
    if (isSet !== undefined) return [{ ...question, distinctions: [isSet] }];
  } else if (entity.form === 'constant' || entity.form === 'property' || formula.expression.form === 'text')
    return [question];
  else if (isFree && !attribute.entity.fact.required) return [question];
  // A language may have anything to say about this value, as about a number of parts or a probability.
  return [{ ...question, distinctions: surroundings.readBy([value]) }];
}

function questionOnRule(rule: EntityOf<'rule'>, item: Item): Question[] {
  const [when, required] = (['when', 'require'] as const).map((keyword) =>
    rule.fact[keyword].flatMap((condition) => ruleFormula(rule, condition, conditionAfter(keyword)) ?? []),
  );
  if (required.length === 0 || !isAbout(required[0], item)) return [];
  const demand = quantified(
    'all',
    required.map((formula) => triedOn(item, formula)),
  );
  const value = when.reduceRight((rest, formula) => onlyIf(triedOn(item, formula), rest, item), demand);
  if (value.form === 'fixed') return [];
  const subject = `The rule ${rule.name} for ${item.id}`;
  return onDemand({ file: item.file, span: item.nameSpan, subject, given: whereLive(item, formulas), value });
}

/** Each has its own allowance, so a failure that is found is not lost over a doubt that takes too long. */
function onDemand(question: Question): Question[] {
  return (['failures', 'doubts'] as const).map((seeks) => ({ ...question, seeks }));
}

function onlyIf(condition: Variation, demand: Variation, { file }: Item): Variation {
  const when = conditionOf(condition, distinctConditions.of(file.store));
  if (when !== undefined) return choice(when, demand, fixed(true));
  const operands = [condition, demand];
  return derived({
    name: 'implies',
    type: BOOLEAN,
    operands,
    compute: (operand) => !mayBeTrue(operand(0)) || operand(1),
  });
}
