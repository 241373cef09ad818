import { type FaultTree, type Item, toolsOf } from '@weft-lang/model';
import { causesOf, failuresUnder, hasCauses, treeOf } from './causes.js';
import { branchesOf, circuitOf, FALSE } from './fault-trees/circuit.js';
import { canOccur, compileCircuit } from './fault-trees/compile-tree.js';
import { bottomUp } from './fault-trees/walk.js';
import { effortFor } from './tree-probability.js';

export function isMitigated(item: Item): boolean {
  return toolsOf(item).project.isTargetOf(item, ['mitigates']);
}

const failureOf = (part: FaultTree<Item>): Item | undefined => ('event' in part ? part.event : part.named);

const isNegation = (part: FaultTree<Item>): boolean => 'gate' in part && part.negated === true;

function wholeTree(hazard: Item): FaultTree<Item> | undefined {
  return hasCauses(hazard) ? toolsOf(hazard).attempt(() => treeOf(hazard)) : undefined;
}

/** The failures and named gates that can lead to a hazard. One that stands only under `not` can only prevent it. */
export function drivingFailures(hazard: Item): Item[] {
  const tree = wholeTree(hazard);
  if (!tree) return hasCauses(hazard) ? failuresUnder(hazard) : [];
  const [driving, preventing] = [new Set([tree]), new Set<FaultTree<Item>>()];
  const parts = bottomUp(tree, branchesOf);
  for (const part of parts.toReversed()) {
    const [same, opposite] = isNegation(part) ? [preventing, driving] : [driving, preventing];
    for (const input of branchesOf(part)) {
      if (driving.has(part)) same.add(input);
      if (preventing.has(part)) opposite.add(input);
    }
  }
  return [...new Set(parts.flatMap((part) => (driving.has(part) && failureOf(part)) || []))];
}

/** Those at the bottom of the tree with no mitigation of their own or of a gate above them. */
export function bareFailures(hazard: Item): Item[] {
  const driving = new Set(drivingFailures(hazard));
  const reached = bottomUp(hazard, (item) => causesOf(item).filter((cause) => !isMitigated(cause)));
  return reached.filter((failure) => driving.has(failure) && !hasCauses(failure));
}

/** Whether the hazard cannot occur as long as no mitigated failure does. */
export function areCausesMitigated(hazard: Item): boolean {
  const tree = wholeTree(hazard);
  const mitigated = new Set(drivingFailures(hazard).filter(isMitigated));
  if (!tree || mitigated.size === 0) return false;
  const { circuit } = circuitOf(tree, (part) => mitigated.has(failureOf(part)!));
  if (circuit.top === FALSE) return true;
  // Without `not`, whatever is left occurs when all its failures do.
  if (!bottomUp(tree, branchesOf).some(isNegation)) return false;
  const modules = toolsOf(hazard).attempt(() => compileCircuit(circuit, effortFor(hazard)));
  return modules !== undefined && !canOccur(modules, circuit.eventCount);
}
