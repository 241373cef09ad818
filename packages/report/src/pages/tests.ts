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
import type { Page, Site } from '../site/site.js';

export function testsPage(site: Site): Page | undefined {
  const { project } = site;
  const [tests, runs] = ['test', 'run'].map((kind) =>
    site.items.filter((item) => project.isA(item, kind) && !project.isDropped(item)),
  );
  const direct = site.items.filter((item) => !project.isA(item, 'test') && project.assessment(item)?.results.length);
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
  const { project } = site;
  const subject = (test: Item): Content => {
    const procedure = procedureOf(site, test);
    return [named(site, test), procedure && markup`<div class="repeats">${folded('Procedure', procedure)}</div>`];
  };
  const verified = (test: Item): Content =>
    joined(
      project
        .linksFrom(test)
        .map(
          ({ type, target, targetId }) => type === 'verifies' && (target ? idLink(site, target, targetId) : targetId),
        ),
    );
  const results = (test: Item): Content => {
    const { results, lacking } = project.assessment(test)!;
    const tried = new Set(results.map(({ environment }) => environment));
    const untried = lacking.flatMap(({ target, targetId }) => (target && tried.has(target) ? [] : targetId));
    const none = untried.length > 0 ? `None in ${untried.join(', ')}` : results.length === 0 && 'None';
    return lines([
      ...results.map((result) => resultLine(site, result)),
      ...(none ? [markup`<span class="quiet">${none}</span>`] : []),
    ]);
  };
  return table(`${heading}s and their results`, items, [
    { heading, cell: subject, style: 'wide lion' },
    { heading: 'Verifies', cell: verified, optional: true },
    { heading: 'Latest results', cell: results, style: 'wide lion' },
    { heading: 'Verdict', cell: (test) => badge(project.verdict(test)!), style: 'tight' },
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
    { heading: 'Run', cell: (run) => named(site, run), style: 'wide' },
    { heading: 'Date', cell: attribute('date'), style: 'tight', optional: true },
    { heading: 'By', cell: attribute('by'), optional: true },
    { heading: 'Environment', cell: attribute('environment'), optional: true },
    { heading: 'As recorded', cell: outcomes },
  ]);
}
