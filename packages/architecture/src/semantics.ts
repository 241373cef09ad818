import type { Semantics } from '@weft-lang/model';
import { breakdownOf, totalsIn } from './budgets/breakdown.js';
import { totalDependencies } from './budgets/dependencies.js';
import { totalFunction } from './budgets/total-function.js';
import { connectionForm, connectionsOf } from './connections.js';
import { extensionForm } from './extension.js';
import { modeMachineOf, modesForm, residualGuardOf } from './modes.js';
import { partForm } from './parts.js';
import { portForm } from './ports.js';

export const semantics: Semantics = {
  forms: [partForm, portForm, connectionForm, modesForm, extensionForm],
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
