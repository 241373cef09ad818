import { membersOf } from '../../core/entities/entity.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { constraintsOf, constraintValue, describeExceptions } from '../../expressions/values/constraints.js';
import { describeInput } from '../../expressions/values/explanation.js';
import { Failure } from '../../expressions/values/failure.js';
import type { CoreRule } from './rule.js';

export const constraintViolated: CoreRule = {
  code: 'constraint-violated',
  severity: 'error',
  summary: 'The design does not meet a `require`.',
  why: 'The requirement fails, and so does every goal above it.',
  fix: 'Change the design, or agree on another limit. The hint says where each figure is defined.',
  example: {
    wrong: {
      'system.req': 'requirement SYS-1 {\n  require Case.mass <= 80 g\n}',
      'design.arch': 'component Case {\n  satisfies SYS-1\n  property mass = 85 g\n}',
    },
    right: {
      'system.req': 'requirement SYS-1 {\n  require Case.mass <= 80 g\n}',
      'design.arch': 'component Case {\n  satisfies SYS-1\n  property mass = 75 g\n}',
    },
  },
  checkItem(item, { report }) {
    if (!item.fact.members) return;
    const values = membersOf(item, 'constraint').map((fact) => constraintValue(item, fact));
    if (values.every((value) => value === true || value instanceof Failure) || isDropped(item)) return;
    for (const { fact, holds, partly, comparisons, inputs, worstCase, exceptions } of constraintsOf(item)) {
      if (holds !== false) continue;
      const [comparison] = comparisons;
      const where = worstCase ? ` ${worstCase}` : '';
      const given =
        comparison?.actual === null ? `the value is not set${where}` : `the design gives ${comparison?.actualText}`;
      const message = comparison
        ? `${item.id} needs ${comparison.demand}, but ${given}`
        : `${item.id} needs \`${item.file.excerpt(fact.condition)}\`, which does not hold${partly ? ' in the worst case' : ''}${describeExceptions(exceptions)}${where}`;
      report(fact.condition, message, {
        label: comparison && [comparison.actualText, comparison.marginText ?? []].flat().join(', '),
        hint: inputs.length > 0 ? inputs.slice(0, 8).map(describeInput).join(', ') : undefined,
        related: inputs.slice(0, 8).map((input) => ({
          file: input.file,
          span: input.span,
          message: describeInput(input).replace(/ \([^(]*\)$/, ''),
        })),
      });
    }
  },
};
