import { expandToNode, type Generated } from 'langium/generate';
import { conditionText, type Dialect } from '../conditions.js';
import { banner, fileText, lines, originComment, remark, STEP_RULE } from '../layout.js';
import type { ConstantPlan, EnumPlan, FieldPlan, MachinePlan, RecordPlan, TransitionPlan } from '../plan/plan.js';
import type { Target } from '../target.js';
import { stringLiteral, TypeScriptNames } from './typescript-names.js';

export const typescript: Target = {
  limits: { name: 'TypeScript', largestInteger: BigInt(Number.MAX_SAFE_INTEGER), holdsNul: true },
  write(plan) {
    const names = new TypeScriptNames(plan);
    const inputs = new Set(plan.machines.map((machine) => machine.inputs));
    const blocks = [
      ...plan.enums.map((one) => enumeration(one, names)),
      ...plan.records.map((one) => record(one, names, inputs.has(one) ? '' : 'readonly ')),
      ...plan.constants.map((one) => constant(one, names)),
      ...plan.machines.map((one) => machine(one, names)),
    ];
    return new Map([['weft.ts', fileText([banner('typescript'), ...(blocks.length > 0 ? blocks : ['export {};'])])]]);
  },
};

function enumeration(plan: EnumPlan, names: TypeScriptNames): Generated {
  return expandToNode`
    ${originComment(plan)}
    export type ${names.of(plan)} = (typeof ${names.valuesOf(plan)})[number];
    export const ${names.valuesOf(plan)} = [${plan.literals.map(({ name }) => stringLiteral(name)).join(', ')}] as const;
  `;
}

function record(plan: RecordPlan, names: TypeScriptNames, modifier: string): Generated {
  const fields = [...plan.fields.values()].map(
    (field) => `${modifier}${names.of(field)}${field.optional ? '?' : ''}: ${names.type(field.shape)};`,
  );
  if (fields.length === 0) return lines([originComment(plan), `export interface ${names.of(plan)} {}`]);
  return expandToNode`
    ${originComment(plan)}
    export interface ${names.of(plan)} {
      ${lines(fields)}
    }
  `;
}

function constant(plan: ConstantPlan, names: TypeScriptNames): Generated {
  const [type, value] = plan.datum
    ? [names.type(plan.shape), names.value(plan.datum)]
    : [`${names.type(plan.shape)} | undefined`, 'undefined'];
  return lines([originComment(plan), `export const ${names.of(plan)}: ${type} = ${value};`]);
}

function machine(plan: MachinePlan, names: TypeScriptNames): Generated {
  const dialect = dialectOf(names);
  const [type, inputs, modes] = [plan, plan.inputs, plan.modes].map((declared) => names.of(declared));
  const keep = (port: FieldPlan): string =>
    `if (${dialect.arrived(port)}) machine.last.${names.of(port)} = inputs.${names.of(port)};`;
  const transition = (one: TransitionPlan): Generated =>
    lines([
      `/* ${remark(one.text)} */`,
      `if (${conditionText(one, dialect) || 'true'}) return enter(${stringLiteral(one.to.name)});`,
    ]);
  const cases = [...plan.transitions].map(
    ([mode, transitions]) => expandToNode`
      case ${stringLiteral(mode.name)}:
        ${lines([...transitions.map(transition), 'return false;'])}
    `,
  );
  return expandToNode`
    ${originComment(plan)}
    export interface ${type} {
      mode: ${modes};
      timeInMode_us: number;
      /** The latest of each input that a guard reads. */
      readonly last: ${inputs};
    }

    ${originComment({ ...plan, note: 'A machine in its initial mode' })}
    export function ${names.function(plan, 'create')}(): ${type} {
      return { mode: ${stringLiteral(plan.initial.name)}, timeInMode_us: 0, last: {} };
    }

    /** ${STEP_RULE}
     *  Returns whether it made one. */
    export function ${names.function(plan, 'step')}(machine: ${type}, inputs: ${inputs}, elapsed_us: number): boolean {
      const enter = (mode: ${modes}): true => {
        machine.mode = mode;
        machine.timeInMode_us = 0;
        return true;
      };
      ${lines(['machine.timeInMode_us += elapsed_us;', ...plan.kept.map(keep)])}
      switch (machine.mode) {
        ${lines(cases)}
      }
    }
  `;
}

function dialectOf(names: TypeScriptNames): Dialect {
  const member = (path: FieldPlan[]): string =>
    `machine.last${path.map((field) => `.${names.of(field)}${field.optional ? '!' : ''}`).join('')}`;
  return {
    constant: (datum) => names.value(datum),
    input: member,
    given: (path) => `${member(path).slice(0, -1)} !== undefined`,
    arrived: (port) => `inputs.${names.of(port)} !== undefined`,
    waited: (microseconds) => `machine.timeInMode_us >= ${microseconds}`,
    compare(operator, left, right, shape) {
      // TypeScript refuses to compare two written numbers that differ.
      const areWritten = [left, right].every((side) => /^-?[\d.]+$|: -?[\d.]+\)+$/.test(side));
      if (operator === '==') return `${areWritten ? `(${left} as number)` : left} === ${right}`;
      const rank = (side: string): string =>
        shape.form === 'enum' ? `${names.valuesOf(shape.of)}.indexOf(${side})` : side;
      return `${rank(left)} ${operator} ${rank(right)}`;
    },
    call(name, [first, ...others]) {
      if (name === 'count') return `${first}.length`;
      if (name === 'contains' || name === 'startsWith')
        return `${first}.${name === 'contains' ? 'includes' : name}(${others[0]})`;
      // Weft rounds halves away from zero, and JavaScript upward.
      if (name === 'round') return `(Math.sign(${first}) * Math.round(Math.abs(${first})))`;
      return `Math.${name === '^' ? 'pow' : name}(${[first, ...others].join(', ')})`;
    },
  };
}
