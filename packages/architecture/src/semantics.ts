import type { Semantics } from '@weft-lang/model';
import { totalDependencies } from './budgets/dependencies.js';
import { totalFunction, totalsIn } from './budgets/total-function.js';
import { breakdownOf } from './budgets/totals.js';
import { connectionForm, connectionsOf } from './connections.js';
import { modeMachineOf, modesForm, residualGuardOf } from './modes.js';
import { partForm } from './parts.js';
import { portForm } from './ports.js';

export const semantics: Semantics = {
  forms: [partForm, portForm, connectionForm, modesForm],
  functions: [totalFunction],
  dependencies: totalDependencies,
  answers: {
    totalsIn,
    breakdown: breakdownOf,
    connections: connectionsOf,
    modeMachine: modeMachineOf,
    residualGuard: residualGuardOf,
  },
};
