export type { FaultTree } from './gate-graph.js';
export { minimalCutSets } from './cut-sets.js';
export { topProbability } from './probability.js';
export { singlePointsOfFailure } from './single-points.js';
