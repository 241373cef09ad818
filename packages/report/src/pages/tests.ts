import { type Item, membersOf } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted, grouped } from '@weft-lang/model/prose';
import { tally } from '../document/document.js';
import { outcomeTone, resultLine } from '../document/evidence.js';
import { procedureOf } from '../document/members.js';
import { idLink, named } from '../document/references.js';
import { folded, lines } from '../html/facts.js';
import { badge, type Tone } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { table } from '../html/table.js';
import { presenceTag, verdictBadge } from '../products/marks.js';
import { linesByProduct } from '../products/merge.js';
import { inEveryProduct } from '../products/scenes.js';
import type { Page, Site } from '../site/site.js';

export function testsPage(site: Site): Page | undefined {
  const { project } = site;
  const [tests, runs] = ['test', 'run'].map((kind) =>
    site.items.filter((item) => project.isA(item, kind) && !project.isDropped(item)),
  );
  const direct = site.items.filter(
    (item) =>
      !project.isA(item, 'test') && !inEveryProduct(site, item, (one, own) => !one.assessment(own)?.results.length),
  );
  if (tests.length + runs.length + direct.length === 0) return undefined;
  const counts = Object.entries(tally(site, tests)).map(
    ([verdict, count]) => count > 0 && badge(verdict as Tone, `${grouped(count)} ${verdict}`),
  );
  const body = markup`<h1>Tests</h1>
    <p class="lead">${counted(tests.length, 'test')}, with the latest result in each environment. ${joined(counts, ' ')}</p>
    ${tests.length > 0 && resultTable(site, 'Test', tests)}
    ${direct.length > 0 && markup`<h2>Verified directly by automated cases</h2>${resultTable(site, 'Item', direct)}`}
    ${runs.length > 0 && markup`<h2>Recorded runs</h2>${runTable(site, runs)}`}`;
  return { name: 'tests', title: 'Tests', body };
}

function resultTable(site: Site, heading: string, items: Item[]): Content {
  const subject = (test: Item): Content => {
    const procedure = linesByProduct(site, test, procedureOf);
    return [
      withPresence(site, test),
      procedure && markup`<div class="repeats">${folded('Procedure', procedure)}</div>`,
    ];
  };
  return table(`${heading}s and their results`, items, [
    { heading, cell: subject, style: 'wide lion' },
    { heading: 'Verifies', cell: (test) => linesByProduct(site, test, verified), optional: true },
    { heading: 'Latest results', cell: (test) => linesByProduct(site, test, latestResults), style: 'wide lion' },
    { heading: 'Verdict', cell: (test) => verdictBadge(site, test), style: 'tight' },
  ]);
}

const withPresence = (site: Site, item: Item): Content => joined([named(site, item), presenceTag(site, item)], ' ');

function verified(site: Site, test: Item): Content {
  const links = site.project.linksFrom(test).filter(({ type }) => type === 'verifies');
  return joined(links.map(({ target, targetId }) => (target ? idLink(site, target, targetId) : targetId)));
}

function latestResults(site: Site, test: Item): Content {
  const { results = [], lacking = [] } = site.project.assessment(test) ?? {};
  const tried = new Set(results.map(({ environment }) => environment));
  const untried = lacking.flatMap(({ target, targetId }) => (target && tried.has(target) ? [] : targetId));
  const none = untried.length > 0 ? `None in ${untried.join(', ')}` : results.length === 0 && 'None';
  return lines([
    ...results.map((result) => resultLine(site, result)),
    ...(none ? [markup`<span class="quiet">${none}</span>`] : []),
  ]);
}

function runTable(site: Site, runs: Item[]): Content {
  const attribute = (name: string) => (run: Item) =>
    site.project.attributes(run).find((each) => each.name === name)?.text;
  const outcomes = (run: Item): Content =>
    joined(
      [...groupBy(membersOf(run, 'result'), ({ outcome }) => outcome)].map(([outcome, { length }]) =>
        badge(outcomeTone(outcome), `${length} ${outcome}`),
      ),
      ' ',
    );
  return table('Recorded runs', runs, [
    { heading: 'Run', cell: (run) => withPresence(site, run), style: 'wide' },
    { heading: 'Date', cell: attribute('date'), style: 'tight', optional: true },
    { heading: 'By', cell: attribute('by'), optional: true },
    { heading: 'Environment', cell: attribute('environment'), optional: true },
    { heading: 'As recorded', cell: outcomes },
  ]);
}
