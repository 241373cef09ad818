import { type FaultTreeAnalysis, type Item, remembered, toolsOf, type Value } from '@weft-lang/model';
import { toNumber } from '@weft-lang/model/arithmetic';
import { hiddenSharing } from './borrowed-causes.js';
import { hasCauses, treeOf } from './causes.js';
import { missionTimeOver } from './failure-probability.js';
import { contributions } from './fault-trees/contributions.js';
import { minimalCutSets } from './fault-trees/cut-sets.js';
import { singlePointsOfFailure } from './fault-trees/single-points.js';
import {
  compiledTreeOf,
  effortFor,
  figuresUnder,
  isSmall,
  probabilityFrom,
  probabilityOf,
} from './tree-probability.js';

const singlePointsOf = remembered((item: Item) => singlePointsOfFailure(treeOf(item)));

const cutSetsOf = remembered((item: Item) => minimalCutSets(compiledTreeOf(item), effortFor(item)));

const rankingOf = remembered((item: Item) => {
  probabilityOf(item);
  const { known } = figuresUnder(item, () => missionTimeOver(item));
  return contributions(compiledTreeOf(item), (failure) => toNumber(known.get(failure)!.real)).map(
    ({ event, share }) => ({ failure: event, probability: known.get(event)!, share }),
  );
});

function probabilityWithin(item: Item, failure: Item): Value | undefined {
  if (!isSmall(failure)) return undefined;
  const figures = figuresUnder(failure, () => missionTimeOver(item));
  return figures.lacks || hiddenSharing([...figures.known.keys()]) ? undefined : probabilityFrom(failure, figures);
}

/** Each part is worked out when it is read, because a drawing of a gate needs none of the hard ones. */
export function analyseFaultTree(item: Item): FaultTreeAnalysis | undefined {
  const { attempt } = toolsOf(item);
  const tree = hasCauses(item) ? attempt(() => treeOf(item)) : undefined;
  return (
    tree && {
      tree,
      get probability() {
        return attempt(() => probabilityOf(item));
      },
      get singlePoints() {
        return singlePointsOf(item);
      },
      get cutSets() {
        return attempt(() => cutSetsOf(item));
      },
      get ranking() {
        return attempt(() => rankingOf(item));
      },
      probabilityOf: (failure) => attempt(() => probabilityWithin(item, failure)),
    }
  );
}
