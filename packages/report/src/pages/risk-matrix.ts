import { childrenOf, type EntityOf, type Expression, type Item, type Project, type Value } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { grouped } from '@weft-lang/model/prose';
import { idLink } from '../document/references.js';
import { folded } from '../html/facts.js';
import { sign } from '../html/marks.js';
import { type Content, joined, markup } from '../html/markup.js';
import { scrolling } from '../html/table.js';
import type { Site } from '../site/site.js';

type Level = EntityOf<'literal'>;

const MOST_IN_CELL = 5;

function levelOf(value: Value | undefined): Level | undefined {
  return typeof value === 'object' && value?.form === 'literal' ? value.literal : undefined;
}

/** The levels come from the attributes' types, which a project may declare anew. */
function scaleOf(levels: (Level | undefined)[]): Level[] {
  const scales = new Set(levels.flatMap((level) => level?.parent ?? []));
  return [...scales].flatMap((scale) => childrenOf(scale, 'literal'));
}

/** The matrices before and after mitigation. Nothing, unless some hazard has both a severity and a likelihood. */
export function riskMatrices(site: Site, hazards: Item[]): Content {
  const { project } = site;
  const rated = hazards.map((hazard) => ({
    hazard,
    severity: levelOf(project.attribute(hazard, 'severity')),
    before: levelOf(project.attribute(hazard, 'likelihood')),
    after: levelOf(project.acceptance(hazard).likelihood),
  }));
  const severities = scaleOf(rated.map(({ severity }) => severity));
  const likelihoods = scaleOf(rated.flatMap(({ before, after }) => [before, after])).reverse();
  if (severities.length === 0 || likelihoods.length === 0) return undefined;
  const policies = project.files.flatMap(({ library, entities }) =>
    library ? [] : entities.filter((entity) => entity.form === 'policy'),
  );
  const refused = likelihoods.map((likelihood) =>
    severities.map((severity) => isRefused(project, policies, severity, likelihood)),
  );

  const matrix = (caption: string, when: 'before' | 'after'): Content => {
    const cells = groupBy(rated, (each) => `${likelihoods.indexOf(each[when]!)} ${severities.indexOf(each.severity!)}`);
    const cell = (row: number, column: number): Content => {
      const links = (cells.get(`${row} ${column}`) ?? []).map(({ hazard }) => idLink(site, hazard));
      const shown =
        links.length > MOST_IN_CELL ? folded(grouped(links.length), joined(links, ' ')) : joined(links, ' ');
      return refused[row][column]
        ? markup`<td class="refused"><span class="unseen">Unacceptable </span>${shown}</td>`
        : markup`<td>${shown}</td>`;
    };
    const rows = likelihoods.map(
      ({ name }, row) =>
        markup`<tr><th scope="row">${name}</th>${severities.map((_, column) => cell(row, column))}</tr>`,
    );
    return markup`<div><h2>${caption}</h2>${scrolling(
      caption,
      markup`<table class="risk">
        <thead><tr><td></td>${severities.map(({ name }) => markup`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>${rows}</tbody>
      </table>`,
    )}</div>`;
  };
  const unrated = rated
    .filter(({ severity, before }) => !severity || !before)
    .map(({ hazard }) => idLink(site, hazard));
  const conditions = policies.flatMap(({ file, fact }) =>
    fact.conditions.map((condition) => markup`<code>${file.excerpt(condition)}</code>`),
  );
  return markup`<div class="matrices">${matrix('Before mitigation', 'before')}${matrix('After mitigation', 'after')}</div>
    <p class="legend">
      Severity runs across and likelihood upward. 
      ${refused.flat().includes(true) && markup`<span class="refused swatch"></span> Hatched cells are unacceptable. `}
      ${conditions.length > 0 ? markup`The policy refuses a hazard when ${joined(conditions, ', or when ')}.` : 'The project has no acceptance policy.'}
    </p>
    ${unrated.length > 0 && markup`<p class="legend">${sign('open')}Not fully rated: ${joined(unrated)}</p>`}`;
}

/** Whether the policy refuses every hazard of a cell. A condition that reads more than these two levels refuses none. */
function isRefused(project: Project, policies: EntityOf<'policy'>[], severity: Level, likelihood: Level): boolean {
  const levels = new Map(Object.entries({ severity, likelihood }));
  const fill = (expression: Expression): Expression => {
    if (expression.form === 'binary')
      return { ...expression, left: fill(expression.left), right: fill(expression.right) };
    if (expression.form === 'unary') return { ...expression, operand: fill(expression.operand) };
    const level = expression.form === 'name' && levels.get(expression.text);
    if (!level) return expression;
    const { start, end } = expression;
    const target: Expression = { form: 'name', text: level.parent!.name, start, end };
    return { form: 'member', target, name: { text: level.name, start, end }, start, end };
  };
  return policies.some(({ file, fact }) =>
    fact.conditions.some((condition) => project.evaluate(file.text, fill(condition)).value === true),
  );
}
