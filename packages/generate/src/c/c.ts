import { expandToNode, type Generated } from 'langium/generate';
import { banner, fileText, lines, originComment } from '../layout.js';
import type { ConstantPlan } from '../plan/plan.js';
import type { Target } from '../target.js';
import { machineDeclarations, machineDefinitions } from './c-machine.js';
import { CTypes } from './c-types.js';

export const c: Target = {
  limits: { name: 'C', largestInteger: 2n ** 63n - 1n, holdsNul: false },
  write(plan) {
    const types = new CTypes(plan);
    const header = [
      banner('c'),
      expandToNode`
        #ifndef WEFT_H
        #define WEFT_H

        #include <stdbool.h>
        #include <stddef.h>
        #include <stdint.h>

        #ifdef __cplusplus
        extern "C" {
        #endif
      `,
      ...types.definitions(),
      ...plan.constants.map((constant) => lines([originComment(constant), constantDeclaration(constant, types)])),
      ...plan.machines.map((machine) => machineDeclarations(machine, types)),
      expandToNode`
        #ifdef __cplusplus
        }
        #endif

        #endif
      `,
    ];
    const source = [
      banner('c'),
      lines(['#include <math.h>', '#include <string.h>', '#include "weft.h"'].slice(plan.machines.length > 0 ? 0 : 2)),
      ...plan.constants.map((constant) => constantDefinition(constant, types)),
      ...plan.machines.map((machine) => machineDefinitions(machine, types)),
    ];
    return new Map([
      ['weft.h', fileText(header)],
      ['weft.c', fileText(source)],
    ]);
  },
};

const isCompound = ({ shape }: ConstantPlan): boolean => shape.form === 'record' || shape.form === 'list';

/** A macro where it can be, since only that may size an array or initialise a static variable. */
function constantDeclaration(constant: ConstantPlan, types: CTypes): string {
  const name = types.names.of(constant);
  if (!constant.datum) return `/* ${name} is not defined, because its value is none. */`;
  if (isCompound(constant)) return `extern ${types.fixed(constant.shape, name)};`;
  return `#define ${name} ${types.value(constant.datum).replace(/^-.*/, '($&)')}`;
}

function constantDefinition(constant: ConstantPlan, types: CTypes): Generated {
  if (!constant.datum || !isCompound(constant)) return undefined;
  const declaration = types.fixed(constant.shape, types.names.of(constant));
  return lines([originComment(constant), `${declaration} = ${types.value(constant.datum)};`]);
}
