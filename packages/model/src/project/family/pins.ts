import { type Entity, isProduct, type Item } from '../../core/entities/entity.js';
import { Signal } from '../../core/incremental/signal.js';
import { ProjectFile } from '../../core/project-file.js';
import { Slot } from '../../core/slot.js';
import type { CallExpression, Expression } from '../../data/facts/expressions.js';
import { emptyFacts } from '../../data/facts/facts.js';
import { nameChain } from '../../data/facts/name-chain.js';
import { checkOnce } from '../../expressions/checker/check.js';
import type { Checker } from '../../expressions/checker/checker.js';
import { type Formula, typeOfItem } from '../../expressions/checker/formula.js';
import { isValue } from '../../expressions/checker/references.js';
import { faulty, subterms, term, type Term } from '../../expressions/checker/term.js';
import { inEachCase } from '../../expressions/values/each-case.js';
import { Failure } from '../../expressions/values/failure.js';
import { gapsIn } from '../../expressions/values/gaps.js';
import { interpret } from '../../expressions/values/interpreter.js';
import { elementsOf, is, listValue, type Value } from '../../expressions/values/value.js';
import { wordForCaseNamed } from '../../meaning/declarations/axes.js';
import { bareNamesIn } from '../../meaning/declarations/part-bodies.js';
import { enclosing, lookUp } from '../../meaning/names/lookup.js';
import { listOf, type Type } from '../../meaning/types/type.js';
import type { Project } from '../project.js';
import { counterpartIn } from './counterpart.js';
import { chosenByCase } from './pinned-cases.js';
import { productsOf } from './products.js';

/** Changes with any edit of the whole, since a view cannot tell which of them reach another view. */
export const editsOfWhole = new Slot(({ engine }) => new Signal(engine, 0));

/** `Computer.mass at Pro`: the figure is checked and computed in the view of that product, and comes back as a constant. */
export function inferAtProduct(
  project: Project,
  checker: Checker,
  call: CallExpression,
  hints: readonly Type[],
): Term | undefined {
  const [written, after] = call.arguments;
  const { viewpoint } = project.family;
  const whole = viewpoint?.whole ?? project;
  editsOfWhole.of(project.store).get();
  const path = nameChain(after);
  const lookup = path && lookUp(path, { file: fileIn(whole, checker.formula.file) }, isProduct);
  if (!path || lookup?.outcome !== 'found') return undefined;
  const entity = lookup.chain.at(-1)!;
  const refuse = (code: string, message: string, hint?: string): Term => {
    checker.report(code, call, message, { hint });
    return faulty(call);
  };
  const rival = path.length === 1 ? wordForCaseNamed(whole.store, entity.name) : undefined;
  if (rival)
    return refuse(
      'ambiguous-reference',
      `${checker.show(after)} could mean a product or a ${rival}`,
      'Rename one of them.',
    );
  if (!viewpoint) {
    lookup.chain.forEach((target, i) => checker.engine.refer(path[i], target));
    return unknownInWhole(checker.infer(written, hints), call);
  }
  const product = productsOf(whole.store).find((one) => one.entity === entity);
  if (!product) return refuse('unresolved-reference', `${checker.show(after)} is no product of this project`);
  const [figure, there] = [checker.show(written), checker.show(after)];
  const here = checker.engine.isolated(() => checker.infer(written, hints)).result;
  if (readsWhatIsSupplied(here, checker))
    return refuse(
      'type-mismatch',
      `${figure} reads a parameter, an input or a measurement, which ${there} does not have`,
      'Put `at` after each figure that needs it.',
    );

  const other = whole.family.view(product);
  const formula = formulaIn(other, checker.formula, written);
  if (!formula) return refuse('unresolved-reference', `What ${figure} belongs to is absent from ${there}`);
  const { result, findings, references } = other.store.engine.afresh(() => {
    const checked = checkOnce(formula);
    const outcomes = inEachCase(other.store, () => {
      const value = interpret(checked, formula.file);
      return { value, gaps: value instanceof Failure ? [] : gapsIn(checked, formula.file) };
    });
    return { type: checked.type, ...outcomes };
  });
  if (other === project) for (const { name, target } of references) checker.engine.refer(name, target);
  const hasFailed = result.cases.some((one) => one.result.value instanceof Failure);
  if (findings.length > 0 && hasFailed) return refuse(findings[0].code, `In ${there}: ${findings[0].message}`);
  const refuseValue = (): Term =>
    refuse(
      'evaluation',
      `${figure} has no one value in ${there}`,
      'It rests on an error there, or on a figure that needs an `at` of its own.',
    );
  if (hasFailed || result.tooMany) return refuseValue();
  const type = typeIn(project, result.type);
  if (!type)
    return refuse('type-mismatch', `${figure} holds items or records, which cannot be taken from another product`);
  const constants = result.cases.map(({ combination, result: { value } }) => ({
    combination,
    constant: term({ op: 'constant', value: valueIn(project, value as Value) }, type, written),
  }));
  const chosen = chosenByCase(project, checker, constants, written);
  if (!chosen) return refuseValue();
  const gaps = result.cases
    .flatMap((one) => one.result.gaps)
    .map(({ of, name }) => ({ of: of && counterpartIn(project, of), name }));
  const application = { type, value: ([value]: Value[]) => value, takesRanges: true as const, passesOver: () => gaps };
  return term({ op: 'language call', name: 'at', application }, type, call, [chosen]);
}

function unknownInWhole(figure: Term, call: CallExpression): Term {
  const value = (): never => {
    throw Failure.REPORTED;
  };
  return term(
    { op: 'language call', name: 'at', application: { type: figure.type, value, variables: [] } },
    figure.type,
    call,
    [figure],
  );
}

/** The parameters of its own lambdas are none of that. */
function readsWhatIsSupplied(figure: Term, { formula }: Checker): boolean {
  const { start, end } = figure.at;
  const isOwn = ({ file, nameSpan }: Entity): boolean =>
    file === formula.file && start <= nameSpan.start && nameSpan.end <= end;
  return subterms(figure).some((one) => one.op === 'self' || (one.op === 'variable' && !isOwn(one.entity)));
}

/** The same file there. If that is absent, or is a question from the command line, an empty one with its header. */
function fileIn({ store }: Project, file: ProjectFile): ProjectFile {
  const { path, library, text, imports, facts } = file;
  if (file.store === store) return file;
  const header = { ...emptyFacts(), package: facts.package, imports: facts.imports };
  return (
    store.file(path, library) ?? new ProjectFile(store, { path, library, text, imports: [...imports], facts: header })
  );
}

/** Nothing if it names a member of something that the other product lacks. */
function formulaIn(other: Project, formula: Formula, expression: Expression): Formula | undefined {
  const [within, heir, item] = [formula.within, formula.heir, formula.self?.item].map(
    (entity) => entity && counterpartIn(other, entity),
  );
  const file = fileIn(other, formula.file);
  if ((within || !formula.within) && (heir || !formula.heir))
    return { file, within, heir, expression, self: item && typeOfItem(item as Item) };
  const isNear = bareNamesIn(expression).some((name) => enclosing(name, formula, isValue).length > 0);
  return isNear ? undefined : { file, expression };
}

function typeIn(project: Project, type: Type): Type | undefined {
  if (type.form === 'item' || type.form === 'record') return undefined;
  if (type.form === 'enum') {
    const entity = counterpartIn(project, type.entity);
    return entity && { ...type, entity };
  }
  if (type.form !== 'list') return type;
  const element = typeIn(project, type.element);
  return element && listOf(element);
}

function valueIn(project: Project, value: Value): Value {
  if (is(value, 'literal')) return { ...value, literal: counterpartIn(project, value.literal)! };
  return is(value, 'list') ? listValue(elementsOf(value).map((element) => valueIn(project, element))) : value;
}
