import { type Item, type NumberValue, remembered, type Tools, toolsOf, type Value } from '@weft-lang/model';
import { ArithmeticFault, plainNumber } from '@weft-lang/model/arithmetic';
import { listed } from '@weft-lang/model/prose';
import { hiddenSharing, reportSharing } from './borrowed-causes.js';
import { causesOf, failuresUnder, hasCauses, isFailure, treeOf } from './causes.js';
import {
  failureProbability,
  FIGURES,
  isMisplaced,
  type Lack,
  missionTimeOver,
  rateOf,
  writtenAttribute,
} from './failure-probability.js';
import { type CompiledTree, compileTree } from './fault-trees/compile-tree.js';
import { topProbability } from './fault-trees/probability.js';
import { FULL_EFFORT, QUICK_EFFORT } from './fault-trees/work-limit.js';

export function effortFor(item: Item): number {
  return toolsOf(item).isInteractive ? QUICK_EFFORT : FULL_EFFORT;
}

/** The failures that have no probability, by what they lack. */
type Lacks = Record<Lack, Item[]>;

export interface Figures {
  known: Map<Item, NumberValue>;
  lacks?: Lacks;
}

/** The probabilities of the failures at the bottom of an item's tree. It throws where one has an error. */
export function figuresUnder(item: Item, hazardTime: () => Value): Figures {
  const figures: Figures = { known: new Map() };
  for (const failure of isFailure(item) ? [...failuresUnder(item), item] : failuresUnder(item)) {
    if (hasCauses(failure)) {
      if (FIGURES.some((name) => isMisplaced(failure, name))) toolsOf(item).abandon();
      continue;
    }
    const probability = failureProbability(failure, hazardTime);
    if (typeof probability !== 'string') figures.known.set(failure, probability);
    else (figures.lacks ??= { probability: [], missionTime: [] })[probability].push(failure);
  }
  return figures;
}

export const compiledTreeOf = remembered((item: Item): CompiledTree<Item> =>
  compileTree(treeOf(item), effortFor(item)),
);

export function probabilityFrom(item: Item, { known }: Figures): NumberValue {
  if (!hasCauses(item)) return known.get(item)!;
  const figure = topProbability(compiledTreeOf(item), (failure) => known.get(failure)!);
  return { ...plainNumber(figure.real), ...figure };
}

/** The probability of a hazard or a failure, or else what is lacking. */
export const treeProbability = remembered((item: Item, tools: Tools): NumberValue | Lacks => {
  if (hasCauses(item)) treeOf(item);
  const figures = figuresUnder(item, () => missionTimeOver(item));
  if (figures.lacks) return figures.lacks;
  const sharing = hiddenSharing([...figures.known.keys()]);
  if (sharing) {
    reportSharing(item, sharing);
    tools.abandon();
  }
  try {
    return probabilityFrom(item, figures);
  } catch (error) {
    if (!(error instanceof ArithmeticFault)) throw error;
    if (error.code === 'limit-exceeded' && tools.isInteractive) {
      tools.report('left-to-check', item.nameSpan, `The probability of ${item.id} takes too long for the editor`, {
        hint: 'Run `weft check` for it, and for the verdicts that rest on it.',
      });
    } else tools.report(error.code, item.nameSpan, `${item.id}: ${error.message}`);
    return tools.abandon();
  }
});

function describeLacks(item: Item, { probability, missionTime }: Lacks): string {
  const have = (failures: Item[]): string => {
    const ids = failures.map(({ id }) => id);
    return `${listed(ids, 'and')} ${ids.length > 1 ? 'have' : 'has'}`;
  };
  const source = isFailure(item) ? 'the hazards that it leads to do not all give the same' : `${item.id} gives none`;
  const hasOwnRate = probability.some((failure) => writtenAttribute(failure, 'rate') && rateOf(failure) === null);
  const reasons = [
    probability.length > 0 && `${have(probability)} no \`probability\` between 0 and 1`,
    hasOwnRate && 'a `rate` that the project declares itself does not count',
    missionTime.length > 0 && `${have(missionTime)} a \`rate\` but no \`missionTime\`, and ${source}`,
  ];
  return reasons.filter(Boolean).join(', and ');
}

/** @throws If it is unknown. */
export function probabilityOf(item: Item): NumberValue {
  const result = treeProbability(item);
  if ('form' in result) return result;
  const message = `The probability of ${item.id} is unknown, because ${describeLacks(item, result)}`;
  throw new ArithmeticFault('evaluation', message);
}

const MOST_FAILURES_SHOWN = 60;

/** Whether a gate is so small that its probability may be worked out though nothing reads it. */
export function isSmall(gate: Item): boolean {
  const found = new Set([gate]);
  for (const failure of found) {
    for (const cause of causesOf(failure)) found.add(cause);
    if (found.size > MOST_FAILURES_SHOWN) return false;
  }
  return true;
}
