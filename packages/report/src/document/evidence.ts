import {
  type Comparison,
  type Constraint,
  type Coverage,
  describeComparison,
  formatValue,
  fullNameOf,
  type Item,
  type TestResult,
} from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { type Fact, folded, lines } from '../html/facts.js';
import { badge, sign, tag, type Tone } from '../html/marks.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import { asLabel, unbroken } from '../html/wording.js';
import type { Scene } from '../scene.js';
import { messageOf } from './problem-notes.js';
import { idLink, location } from './references.js';
import { codeName } from './tagged-code.js';

export function toneOf({ holds, gaps }: Constraint): Tone {
  return holds === undefined || gaps.length > 0 ? 'open' : holds ? 'passed' : 'failed';
}

export function outcomeTone(outcome: TestResult['outcome']): Tone {
  return outcome === 'skipped' ? 'open' : outcome;
}

export function evidenceFacts(scene: Scene, item: Item): Fact[] {
  const { project } = scene;
  const assessment = project.assessment(item);
  const constraints = item.fact.members ? project.constraints(item) : [];
  const inFavour = (assessment?.grounds ?? []).filter(({ verdict }) => verdict === 'passed');
  return [
    ['Requires', lines(constraints.map((constraint) => constraintLine(item, constraint)))],
    ['Needs', lines(project.coverage(item).map((need) => needLine(scene, need)))],
    ['Results', lines((assessment?.results ?? []).map((result) => resultLine(scene, result)))],
    ['Grounds', lines(inFavour.map(({ verdict, message }) => markup`${sign(verdict)}${message}`))],
    [
      `Why ${assessment?.verdict}`,
      lines((assessment?.reasons ?? []).map((reason) => messageOf(`${wordsOf(reason)}.`))),
    ],
  ];
}

const MOST_COVERING = 5;

function needLine(scene: Scene, { level, met, links, cases }: Coverage): Markup {
  const named = links.slice(0, MOST_COVERING).map((link) => {
    const { source } = link;
    return source.form === 'item' ? idLink(scene, source) : codeName(link) || location(scene, source.file, source.fact);
  });
  const rest = links.length - named.length;
  const by = joined([
    ...named,
    rest > 0 && `${rest} more`,
    cases.length > 0 && counted(cases.length, 'automated case'),
  ]);
  return markup`${level}: ${met ? by : tag('not covered', 'open')}`;
}

function constraintLine(item: Item, constraint: Constraint): Markup {
  const formula = markup`<code>${item.file.excerpt(constraint.fact.condition)}</code>`;
  if (constraint.measured) return formula;
  const inputs = constraint.inputs.flatMap(({ name, value }) =>
    value === undefined ? [] : `${name} = ${unbroken(formatValue(value))}`,
  );
  return markup`${sign(toneOf(constraint))}${formula}${detail(comparisonsOf(constraint))}${detail(inputs.join(', '))}`;
}

function comparisonsOf({ comparisons, holds, worstCase = '', tooManyCases }: Constraint): string {
  if (tooManyCases) return `Undecided, because ${tooManyCases}`;
  return comparisons.map(standing).join('; ') || (holds ? '' : worstCase);
}

export function standing(comparison: Comparison): string {
  return unbroken(describeComparison(comparison));
}

function detail(content: Content): Content {
  const { html } = markup`${content}`;
  return html && markup`<div class="detail">${content}</div>`;
}

export function resultLine(scene: Scene, result: TestResult): Markup {
  const { outcome, verdict, environment, run, date, cases, measurements, constraints, missing, unreadable } = result;
  const origin = joined(
    [
      environment && markup`in ${idLink(scene, environment)}`,
      run ? markup`run ${idLink(scene, run)}` : location(scene, result.file, result.span),
      date && markup`<time>${date}</time>`,
    ],
    ', ',
  );
  const caseLines = cases.map(({ testCase }) => markup`${sign(outcomeTone(testCase.outcome))}${fullNameOf(testCase)}`);
  return markup`${badge(verdict, outcome === 'skipped' ? 'Skipped' : asLabel(verdict))} ${origin}
    ${detail(result.note)}
    ${detail([...measurements].map(([{ name }, value]) => `${name} = ${formatValue(value)}`).join(', '))}
    ${constraints.map((each) => each.measured && each.comparisons.length > 0 && detail([sign(toneOf(each)), comparisonsOf(each)]))}
    ${outcome === 'passed' && missing.length > 0 && detail(`Not measured: ${missing.map(({ name }) => name).join(', ')}`)}
    ${unreadable.map(({ fault }) => detail(fault))}
    ${cases.length > 0 && detail(folded(counted(cases.length, 'automated case'), lines(caseLines)))}`;
}

/** A reader may have no terminal, and the document shows by itself what `weft trace` would. */
function wordsOf({ brief, message }: { brief?: string; message: string }): string {
  return brief && message.slice(brief.length).includes('"weft trace') ? brief.replace(/\.$/, '') : message;
}
