import { finding } from '../core/finding.js';
import type { Axis } from '../core/incremental/setting.js';
import { quoted } from '../data/phrases.js';
import { check } from '../expressions/checker/check.js';
import { asWritten, type Formula } from '../expressions/checker/formula.js';
import { withFaultsAtHeir } from '../expressions/checker/inherited-formulas.js';
import { subterms, type Term } from '../expressions/checker/term.js';
import { inEachCase } from '../expressions/values/each-case.js';
import { evaluate } from '../expressions/values/evaluate.js';
import { interpret } from '../expressions/values/interpreter.js';
import { specialisationOf } from '../meaning/declarations/part-bodies.js';
import { numeric, type Type } from '../meaning/types/type.js';
import { checkCopiesIn } from './miscounted-copies.js';

/** For a formula that differs by case: its faults in each, and whether it may differ at all. */
export function analyseCases(formula: Formula): void {
  inEachCase(formula.file.store, () => [evaluate(formula), checkCopiesIn(formula)]);
  withFaultsAtHeir(formula, reportMisuse, () =>
    formula.within?.form === 'attribute' ? undefined : asWritten(formula),
  );
}

function reportMisuse(formula: Formula): void {
  const { engine } = formula.file.store;
  const axis = engine.tryIn(undefined, () => evaluate(formula)).open;
  const subject = axis && whatNeedsOneValue(formula);
  if (!subject) return reportSharedCase(formula);
  const message = `${subject} must have one value, but this depends on the ${axis.noun} of ${axis.owner.id}`;
  const hint = `Choose a ${axis.noun}, as in \`(...) at ${axis.cases[0].name}\`.`;
  engine.report(finding('evaluation', formula.expression, message, { hint }));
}

const isFigure = (type: Type): boolean =>
  type.form === 'list' ? isFigure(type.element) : !!numeric(type) || type.form === 'boolean' || type.form === 'record';

/** A status, a rating or a file's name is read in many places that know nothing of cases. */
function whatNeedsOneValue({ needsOneValue, expected, attribute, within }: Formula): string | undefined {
  if (within?.form === 'unit') return 'A unit';
  if (attribute && expected && !isFigure(expected.type)) return `${quoted(attribute)} is no figure, and so`;
  return needsOneValue && (expected?.subject ?? 'This');
}

/** Two parts without a body are one item, and so in one case. That leaves the extremes of their sum right, and little else. */
function reportSharedCase(formula: Formula): void {
  const { file } = formula;
  const { engine } = file.store;
  const root = check(formula);
  const readsOwnCase = (figure: Term): Axis | undefined => {
    const owners = figure.through!.map(specialisationOf);
    const { cases } = inEachCase(file.store, () => engine.isolated(() => interpret(figure, file)));
    return cases.flatMap(({ combination }) => combination.axes).find(({ owner }) => owners.includes(owner));
  };
  const seen = new Map<Axis, Term>();
  const pathOf = ({ through }: Term): string => through!.map(({ id }) => id).join();
  for (const figure of figuresIn(root)) {
    const axis = readsOwnCase(figure);
    const other = axis && seen.get(axis);
    if (axis && !other) seen.set(axis, figure);
    if (!other || pathOf(other) === pathOf(figure) || areOnlyAdded(root, [other, figure])) continue;
    const [first, second] = [other, figure].map(({ at }) => quoted(file.excerpt(at)));
    const message = `${first} and ${second} are both figures of ${axis.owner.id}, and so would always be in one ${axis.noun}`;
    const hint = `To give each part its own ${axis.noun}, end its line with \`{}\`.`;
    return engine.report(finding('ambiguous-reference', figure.at, message, { hint }));
  }
}

function figuresIn(term: Term): Term[] {
  return term.through ? [term] : term.op === 'at' ? [] : term.operands.flatMap(figuresIn);
}

/** Whether the innermost operation that has both is an addition. */
function areOnlyAdded(term: Term, both: Term[]): boolean {
  const inner = term.operands.find((operand) => both.every((one) => subterms(operand).includes(one)));
  if (inner) return areOnlyAdded(inner, both);
  return term.op === 'list' || (term.op === 'apply' && (term.name === '+' || term.name === 'sum'));
}
