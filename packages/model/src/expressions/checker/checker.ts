import type { Entity } from '../../core/entities/entity.js';
import { finding, type Finding } from '../../core/finding.js';
import type { Engine } from '../../core/incremental/engine.js';
import type { Expression, IfExpression } from '../../data/facts/expressions.js';
import type { Name, Span } from '../../data/facts/source.js';
import { commonType, convertsToText, explainMismatch, isSubtype } from '../../meaning/types/relations.js';
import { BOOLEAN, ERROR, formatType, NONE, type Type } from '../../meaning/types/type.js';
import { inferCall } from './calls.js';
import { expectList, expectRecord, inferList, inferRecord } from './collections.js';
import { inferAs } from './conversions.js';
import { conditionAfter, type Expectation, type Formula } from './formula.js';
import { inferDate, inferExternal, inferNumber, inferText } from './literals.js';
import { causesOf, mismatchHint, scaleAdvice } from './mismatch-advice.js';
import { inferBinary, inferUnary } from './operations.js';
import { inferAt } from './pins.js';
import { productPins } from './product-pins.js';
import { inferRange } from './ranges.js';
import { inferMember, inferName, needsHint } from './references.js';
import { faulty, isFaulty, term, type Term } from './term.js';

export interface Variable {
  entity: Entity;
  type: Type;
  /** The declaration that its name refers to, if that is not the variable itself. */
  standsFor?: Entity;
}

/** Turns one formula into a term. The rule for each form of expression is in a file beside this one. */
export class Checker {
  readonly engine: Engine;
  /** The parameters of the enclosing lambdas, innermost last. */
  readonly variables: Variable[] = [];
  /** Inside the argument of a function that gives some names a value itself: what such a name stands for. */
  supplied: ((name: Name) => Variable | undefined) | undefined;

  constructor(readonly formula: Formula) {
    this.engine = formula.file.store.engine;
  }

  /** @param hints Types that would fit here. They give meaning to a bare enum literal, and demand nothing. */
  infer(expression: Expression, hints: readonly Type[] = []): Term {
    this.engine.depth++;
    const result = this.inferByForm(expression, hints);
    this.engine.depth--;
    return result;
  }

  /** Infers a type and demands that it fit. A literal is taken apart, so that the fault is shown at the element or field. */
  expect(expression: Expression, expected: Expectation): Term {
    const { type } = expected;
    if (expected.oneForList && type.form === 'list' && expression.form === 'record') {
      return term({ op: 'to list' }, type, expression, [this.expect(expression, { ...expected, type: type.element })]);
    }
    if (expression.form === 'list' && type.form === 'list') return expectList(this, expression, type, expected.subject);
    if (expression.form === 'record' && type.form === 'record') return expectRecord(this, expression, type);
    if (expression.form !== 'if') return this.convert(this.infer(expression, [type]), expected);
    const branches = [expression.whenTrue, expression.whenFalse].map((branch) => this.expect(branch, expected));
    return term({ op: 'if' }, type, expression, [this.expect(expression.condition, conditionAfter('if')), ...branches]);
  }

  convert(found: Term, expected: Expectation): Term {
    const { type, subject } = expected;
    if (type.form === 'error') return faulty(found.at, [found]);
    if (isSubtype(found.type, type) || (expected.optional && found.type.form === 'none')) return found;
    if (convertsToText(found.type, type)) return term({ op: 'to text' }, type, found.at, [found]);
    if (expected.oneForList && type.form === 'list' && found.type.form !== 'list') {
      return term({ op: 'to list' }, type, found.at, [this.convert(found, { subject, type: type.element })]);
    }
    const message = `${subject} must be ${formatType(type)}, but ${this.show(found.at)} is ${formatType(found.type)}`;
    this.mismatch(found, type, message + explainMismatch(found.type, type));
    return faulty(found.at, [found]);
  }

  /** Reports that a term is not of the type wanted, with advice where there is some. */
  mismatch(found: Term, wanted: Type, message: string, others: readonly Term[] = []): void {
    const hint = mismatchHint(found, wanted, this.formula.file);
    const causes = causesOf([found, ...others], found.type, wanted);
    this.report('type-mismatch', found.at, message + scaleAdvice(found.type, wanted), {
      label: formatType(found.type),
      hint,
      causes,
    });
  }

  report(code: string, at: Span, message: string, more?: Partial<Finding>): void {
    this.engine.report(finding(code, at, message, more));
  }

  /** An expression's text, for a message. */
  show(expression: Span): string {
    const text = this.formula.file.excerpt(expression);
    return text.length > 50 || text === '' || text.includes('`') ? 'this' : `\`${text}\``;
  }

  private inferByForm(expression: Expression, hints: readonly Type[]): Term {
    switch (expression.form) {
      case 'missing':
        return faulty(expression);
      case 'none':
        return term({ op: 'constant', value: null }, NONE, expression);
      case 'boolean':
        return term({ op: 'constant', value: expression.value }, BOOLEAN, expression);
      case 'number':
        return inferNumber(this, expression);
      case 'date':
        return inferDate(this, expression);
      case 'text':
        return inferText(this, expression);
      case 'external':
        return inferExternal(this, expression, hints);
      case 'name':
        return inferName(this, [expression], expression, hints);
      case 'member':
        return inferMember(this, expression, hints);
      case 'call':
        if (expression.operator === '±' || expression.operator === '..')
          return inferRange(this, expression, expression.operator, hints);
        if (expression.operator === 'at')
          return productPins.of(this.formula.file.store)(this, expression, hints) ?? inferAt(this, expression, hints);
        return expression.operator === 'as' ? inferAs(this, expression) : inferCall(this, expression, hints);
      case 'unary':
        return inferUnary(this, expression, hints);
      case 'binary':
        return inferBinary(this, expression, hints);
      case 'if':
        return this.inferIf(expression, hints);
      case 'list':
        return inferList(this, expression, hints);
      case 'record':
        return inferRecord(this, expression, hints);
      case 'lambda':
        this.report(
          'type-mismatch',
          expression,
          'An expression with `=>` can stand only in `all`, `any`, `filter` or `map`',
        );
        return faulty(expression);
    }
  }

  private inferIf(expression: IfExpression, hints: readonly Type[]): Term {
    const condition = this.expect(expression.condition, conditionAfter('if'));
    const isLed = needsHint(this, expression.whenTrue) && !needsHint(this, expression.whenFalse);
    const leading = isLed ? this.infer(expression.whenFalse, hints) : undefined;
    const whenTrue = this.infer(expression.whenTrue, leading ? [...hints, leading.type] : hints);
    const whenFalse = leading ?? this.infer(expression.whenFalse, [whenTrue.type, ...hints]);
    const type = commonType(whenTrue.type, whenFalse.type);
    if (!type && !isFaulty(whenTrue) && !isFaulty(whenFalse)) {
      const types = `${formatType(whenTrue.type)} after \`then\` and ${formatType(whenFalse.type)} after \`else\``;
      this.mismatch(whenFalse, whenTrue.type, `Both results of \`if\` must have one type, but here is ${types}`, [
        whenTrue,
      ]);
    }
    return term({ op: 'if' }, type ?? ERROR, expression, [condition, whenTrue, whenFalse]);
  }
}
