import { type FaultTreeAnalysis, formatValue, type Item, membersOf } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { type Fact, lines } from '../html/facts.js';
import { type Content, joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import type { Scene } from '../scene.js';
import { idLink, idLinks, named } from './references.js';

const MOST_CUT_SETS = 200;
const MOST_RANKED = 20;

/** A hazard's fault tree, with what follows from it. A named gate has only its lines. */
export function causeFacts(scene: Scene, item: Item): Fact[] {
  const written = membersOf(item, 'cause').map(
    (cause) => markup`<code>${item.file.excerpt(cause).replace(/^caused by /, '')}</code>`,
  );
  if (written.length === 0) return [];
  const causes: Fact = ['Caused by', lines(written)];
  if (scene.project.isA(item, 'failure')) return [causes];
  const analysis = scene.project.faultTree(item);
  if (!analysis) return [causes, ['Probability', undefined]];
  const worst = scene.project.greatestCase(() => analysis.probability);
  const { probability, singlePoints, cutSets, ranking } = worst.assuming(() => ({ ...analysis }));
  const noSinglePoint = cutSets?.[0]?.length === 0 ? 'It needs no failure at all' : 'None';
  return [
    causes,
    ['Probability', probability && formatValue(probability) + (worst.words && ` ${worst.words}, where it is greatest`)],
    ['Single points', singlePoints.length > 0 ? idLinks(scene, singlePoints) : noSinglePoint],
    ['Contributions', ranking && ranking.length > 1 && rankingTable(scene, item, ranking)],
    ['Minimal cut sets', cutSets ? cutSetLines(scene, cutSets) : 'Too many to list'],
  ];
}

function cutSetLines(scene: Scene, cutSets: Item[][]): Content {
  if (cutSets.length === 0) return 'None: it cannot occur';
  const line = (set: Item[]): Content =>
    set.length === 0
      ? 'It occurs while nothing has failed'
      : joined(
          set.map((each) => idLink(scene, each)),
          ' and ',
        );
  const more = cutSets.length > MOST_CUT_SETS && `The smallest ${MOST_CUT_SETS} of ${counted(cutSets.length, 'set')}.`;
  return [lines(cutSets.slice(0, MOST_CUT_SETS).map(line)), more];
}

function rankingTable(scene: Scene, hazard: Item, ranking: NonNullable<FaultTreeAnalysis['ranking']>): Content {
  const percent = (share: number): string =>
    share !== 0 && Math.abs(share) < 1e-4 ? 'under 0.01 %' : `${Number((100 * share).toPrecision(3))} %`;
  const more = ranking.length > MOST_RANKED && ` The first ${MOST_RANKED} of ${counted(ranking.length, 'failure')}.`;
  return [
    table(`Contributions to ${hazard.id}`, ranking.slice(0, MOST_RANKED), [
      { heading: 'Failure', cell: ({ failure }) => named(scene, failure), style: 'wide' },
      { heading: 'Probability', cell: ({ probability }) => formatValue(probability), style: 'figure' },
      { heading: 'Share', cell: ({ share }) => percent(share), style: 'figure' },
    ]),
    markup`<div class="quiet">The share of the hazard's probability that would go if the failure never occurred.${more}</div>`,
  ];
}
