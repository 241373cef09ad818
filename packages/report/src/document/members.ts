import {
  bodyOf,
  childrenOf,
  type Entity,
  type EntityOf,
  formatFigure,
  type Item,
  membersOf,
  type Step,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { triggerOf } from '../diagrams/item-diagrams.js';
import { type Fact, folded, lines } from '../html/facts.js';
import { badge } from '../html/marks.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import { asLabel } from '../html/wording.js';
import type { Scene } from '../scene.js';
import { prose } from '../text/markdown.js';
import { causeFacts } from './causes.js';
import { outcomeTone } from './evidence.js';
import { idLink, named } from './references.js';

/** What an item's body holds besides attributes, links, constraints and other items, in any language. */
export function memberFacts(scene: Scene, item: Item): Fact[] {
  const drawn = item.fact.members || scene.project.baseOf(item) ? builtInFacts(scene, item) : [];
  const computed = scene.project
    .computedValues(item)
    .map((figure): Fact => [
      asLabel(figure.name),
      formatFigure(figure) ?? markup`<span class="broken" title="This value has an error">unknown</span>`,
    ]);
  return [
    ...drawn,
    ...ownFacts(scene, item),
    ...computed.filter(([label]) => !drawn.some(([other]) => other === label)),
  ];
}

function ownFacts({ project }: Scene, item: Item): Fact[] {
  const fields = project
    .ownMembers(item)
    .flatMap((member) => (member.fact.form === 'coverage.needs' ? [] : member.fields));
  return [...groupBy(fields, ({ name }) => name)].map(([name, group]) => [
    asLabel(name),
    lines(group.map(({ text }) => text)),
  ]);
}

function builtInFacts(scene: Scene, item: Item): Fact[] {
  const { project } = scene;
  const typed = ({ name, fact, file }: EntityOf<'port' | 'measure'>): Markup =>
    markup`<code>${name}</code> <span class="quiet">${file.excerpt(fact.type)}</span>`;
  const ports = (direction: string): Content =>
    lines(project.featuresOf(item, 'port').flatMap((port) => (port.fact.direction === direction ? typed(port) : [])));
  const values = [...project.featuresOf(item, 'property'), ...childrenOf(item, 'constant')];
  return [
    [
      'Properties',
      lines(
        values.map((value) => markup`<code>${value.name}</code> = ${figureOf(scene, value)}${originOf(scene, value)}`),
      ),
    ],
    ['Parts', lines(project.featuresOf(item, 'part').map((part) => partLine(scene, part)))],
    ['Inputs', ports('input')],
    ['Outputs', ports('output')],
    ['Connections', connectionLines(scene, item)],
    ['Modes', modeLines(scene, item)],
    ...causeFacts(scene, item),
    ['Procedure', procedureOf(scene, item)],
    ['Measures', lines(childrenOf(item, 'measure').map(typed))],
    ['Recorded', recordedLines(scene, item)],
  ];
}

/** A value, and its formula where that says more. */
export function figureOf({ project }: Scene, entity: EntityOf<'constant' | 'property'>): Markup {
  if (entity.fact.open)
    return markup`<span class="quiet">any ${entity.file.excerpt(entity.fact.type!)}, not given yet</span>`;
  const text = formatFigure(project.figureOf(entity));
  const formula = entity.file.excerpt(entity.fact.value);
  if (text === undefined) return markup`<span class="broken" title="This value has an error">${formula}</span>`;
  const isComputed = ['binary', 'call', 'name', 'member', 'if'].includes(entity.fact.value.form);
  return markup`<span class="value">${text}</span>${isComputed && formula !== text && markup` <code class="quiet">(${formula})</code>`}`;
}

function partLine(scene: Scene, part: EntityOf<'part'>): Markup {
  const component = scene.project.componentOf(part);
  const count = part.fact.count && `${part.file.excerpt(part.fact.count)} × `;
  return markup`<code>${part.name}</code>: ${count}${component ? named(scene, component) : markup`<span class="broken">unknown</span>`}${originOf(scene, part)}${bodyLines(scene, part)}`;
}

function originOf(scene: Scene, { origin }: Entity): Content {
  const base = origin?.parent;
  return base?.form === 'item' && base.name !== '' && markup` <span class="quiet">· from ${idLink(scene, base)}</span>`;
}

/** What the body of a part says, with the values that it has in this component. */
function bodyLines(scene: Scene, part: EntityOf<'part'>): Content {
  const { project } = scene;
  const body = part.fact.body && project.specialisationOf(part);
  if (!body) return undefined;
  const isInBody = ({ fact }: Entity): boolean => bodyOf(body.fact).some((member) => member === fact);
  const figures = project
    .featuresOf(body, 'property')
    .filter(isInBody)
    .map((one) => markup`<code>${one.name}</code> = ${figureOf(scene, one)}`);
  const parts = project
    .featuresOf(body, 'part')
    .filter(isInBody)
    .map((one) => partLine(scene, one));
  const rest = bodyOf(body.fact).flatMap((fact) =>
    fact.form === 'property' || fact.form === 'part' ? [] : markup`<code>${body.file.excerpt(fact)}</code>`,
  );
  return markup` { ${joined([...figures, ...parts, ...rest], '; ')} }`;
}

function connectionLines({ project }: Scene, item: Item): Content {
  const path = (names: { text: string }[]): string => names.map(({ text }) => text).join('.');
  const all = project
    .connections(item)
    .map(({ fact: { from, to } }) => markup`<code>${path(from)} → ${path(to)}</code>`);
  return all.length > 0 && folded(counted(all.length, 'connection'), lines(all));
}

function modeLines({ project }: Scene, item: Item): Content {
  const machine = project.modeMachine(item);
  if (!machine) return undefined;
  const modes = machine.modes.map((mode) => (machine.initial.includes(mode) ? `${mode.name} (initial)` : mode.name));
  const transitions = machine.transitions.map(
    (each) => markup`${each.from.name} → ${each.to.name} <span class="quiet">${triggerOf(each).join(' ')}</span>`,
  );
  return [
    modes.join(', '),
    transitions.length > 0 && folded(counted(transitions.length, 'transition'), lines(transitions)),
  ];
}

export function procedureOf(scene: Scene, test: Item): Content {
  const list = (steps: Step[]): Content =>
    steps.length > 0 &&
    markup`<ol class="steps">${steps.map(({ text, expect, steps: below }) => {
      const words = prose(scene, test, scene.project.textParts(test, text), 'inline');
      return expect
        ? markup`<li class="expect"><b>Expect:</b> ${words}${list(below)}</li>`
        : markup`<li>${words}${list(below)}</li>`;
    })}</ol>`;
  return list(membersOf(test, 'steps').flatMap(({ steps }) => steps));
}

function recordedLines(scene: Scene, run: Item): Content {
  const { project } = scene;
  return lines(
    membersOf(run, 'result').map((line) => {
      const test = project.testOf(run, line);
      const name = test
        ? named(scene, test)
        : markup`<span class="broken">${line.test.map(({ text }) => text).join('.')}</span>`;
      const measured = line.measurements
        .map(({ name, value }) => `${name.text} = ${run.file.excerpt(value)}`)
        .join(', ');
      const note = line.note && prose(scene, run, project.textParts(run, line.note), 'inline');
      const details = joined([measured, note], '; ');
      return markup`${badge(outcomeTone(line.outcome), asLabel(line.outcome))} ${name}
        ${details.html && markup`<div class="detail">${details}</div>`}`;
    }),
  );
}
