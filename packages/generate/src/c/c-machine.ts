import { expandToNode, type Generated } from 'langium/generate';
import { conditionText, type Dialect } from '../conditions.js';
import { lines, originComment, remark, STEP_RULE } from '../layout.js';
import type { FieldPlan, MachinePlan, TransitionPlan } from '../plan/plan.js';
import type { CTypes } from './c-types.js';

const FUNCTIONS = new Map(Object.entries({ abs: 'fabs', min: 'fmin', max: 'fmax', '^': 'pow' }));

function signatures(machine: MachinePlan, { names }: CTypes): { init: string; step: string } {
  const self = `${names.of(machine)} *machine`;
  return {
    init: `void ${names.function(machine, 'init')}(${self})`,
    step: `bool ${names.function(machine, 'step')}(${self}, const ${names.of(machine.inputs)} *inputs, uint64_t elapsed_us)`,
  };
}

export function machineDeclarations(machine: MachinePlan, types: CTypes): Generated {
  const { names } = types;
  const { init, step } = signatures(machine, types);
  const kept = machine.kept.map(
    (port) => `struct { bool given; ${types.declaration(port.shape, 'value')}; } ${names.of(port)};`,
  );
  const last = expandToNode`
    /* The latest of each input that a guard reads. What it points to is not copied. */
    struct {
        ${lines(kept)}
    } last;
  `;
  return expandToNode`
    ${originComment(machine)}
    typedef struct {
        ${lines([`${names.of(machine.modes)} mode;`, 'uint64_t time_in_mode_us;', kept.length > 0 ? last : undefined])}
    } ${names.of(machine)};

    ${originComment({ ...machine, note: 'Puts the machine into its initial mode' })}
    ${init};

    /** ${STEP_RULE}
     *  Returns whether it made one. \`inputs\` may be NULL. */
    ${step};
  `;
}

export function machineDefinitions(machine: MachinePlan, types: CTypes): Generated {
  const { names } = types;
  const { init, step } = signatures(machine, types);
  const dialect = dialectOf(types);
  const keep = (port: FieldPlan): Generated => expandToNode`
    if (${dialect.arrived(port)}) {
        machine->last.${names.of(port)}.given = true;
        machine->last.${names.of(port)}.value = ${types.isIndirect(port) ? '*' : ''}inputs->${names.of(port)};
    }
  `;
  const transition = (one: TransitionPlan): Generated => expandToNode`
    /* ${remark(one.text)} */
    if (${conditionText(one, dialect) || 'true'}) {
        machine->mode = ${names.of(one.to)};
        break;
    }
  `;
  const cases = [...machine.transitions].map(
    ([mode, transitions]) => expandToNode`
      case ${names.of(mode)}:
          ${lines([...transitions.map(transition), 'return false;'])}
    `,
  );
  return expandToNode`
    ${originComment(machine)}
    ${init} {
        memset(machine, 0, sizeof *machine);
        machine->mode = ${names.of(machine.initial)};
    }

    ${step} {
        static const ${names.of(machine.inputs)} nothing = { 0 };
        if (!inputs) inputs = &nothing;
        ${lines(['machine->time_in_mode_us += elapsed_us;', ...machine.kept.map(keep)])}
        switch (machine->mode) {
        ${lines(cases)}
        }
        machine->time_in_mode_us = 0;
        return true;
    }
  `;
}

function dialectOf(types: CTypes): Dialect {
  const { names } = types;
  /** The field itself, which may be an address. */
  const member = ([port, ...fields]: FieldPlan[]): string =>
    fields.reduce(
      (text, field, index) =>
        `${text}${index > 0 && types.isIndirect(fields[index - 1]) ? '->' : '.'}${names.of(field)}`,
      `machine->last.${names.of(port)}.value`,
    );
  return {
    constant: (datum) => types.value(datum),
    input(path) {
      const field = path[path.length - 1];
      const value = path.length > 1 && types.isIndirect(field) ? `(*${member(path)})` : member(path);
      return field.shape.form === 'integer' ? `(double)${value}` : value;
    },
    given: (path) => (path.length > 1 ? `${member(path)} != NULL` : `machine->last.${names.of(path[0])}.given`),
    arrived: (port) => `inputs->${names.of(port)}`,
    waited: (microseconds) => `machine->time_in_mode_us >= ${microseconds}u`,
    compare: (operator, left, right, { form }) =>
      form === 'text' ? `strcmp(${left}, ${right}) ${operator} 0` : `${left} ${operator} ${right}`,
    call(name, [first, ...others]) {
      if (name === 'count') return `(double)${first}.count`;
      if (name === 'contains') return `strstr(${first}, ${others[0]}) != NULL`;
      if (name === 'startsWith') return `strncmp(${first}, ${others[0]}, strlen(${others[0]})) == 0`;
      return `${FUNCTIONS.get(name) ?? name}(${[first, ...others].join(', ')})`;
    },
  };
}
