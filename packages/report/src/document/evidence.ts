import {
  type Assessment,
  type Comparison,
  type Constraint,
  formatValue,
  fullNameOf,
  type Item,
  type TestResult,
} from '@weft-lang/model';
import { counted, listed } from '@weft-lang/model/prose';
import { type Fact, folded, lines } from '../html/facts.js';
import { badge, sign, type Tone } from '../html/marks.js';
import { type Content, joined, type Markup, markup } from '../html/markup.js';
import { asLabel, unbroken } from '../html/wording.js';
import type { Scene } from '../scene.js';
import { sourceName } from '../trace.js';
import { idLink, location } from './references.js';

export function toneOf({ holds }: Constraint): Tone {
  return holds === undefined ? 'open' : holds ? 'passed' : 'failed';
}

export function outcomeTone(outcome: TestResult['outcome']): Tone {
  return outcome === 'skipped' ? 'open' : outcome;
}

export function evidenceFacts(scene: Scene, item: Item): Fact[] {
  const { project } = scene;
  const assessment = project.assessment(item);
  const constraints = item.fact.members ? project.constraints(item) : [];
  return [
    ['Requires', lines(constraints.map((constraint) => constraintLine(item, constraint)))],
    ['Results', lines((assessment?.results ?? []).map((result) => resultLine(scene, result)))],
    ['Grounds', lines((assessment?.grounds ?? []).map(({ verdict, message }) => markup`${sign(verdict)}${message}`))],
    [`Why ${assessment?.verdict}`, assessment && reasonsFor(scene, item, assessment).join(' ')],
  ];
}

function constraintLine(item: Item, constraint: Constraint): Markup {
  const formula = markup`<code>${item.file.excerpt(constraint.fact.condition)}</code>`;
  if (constraint.measured) return formula;
  const inputs = constraint.inputs.flatMap(({ name, value }) =>
    value === undefined ? [] : `${name} = ${unbroken(formatValue(value))}`,
  );
  return markup`${sign(toneOf(constraint))}${formula}${detail(comparisonsOf(constraint))}${detail(inputs.join(', '))}`;
}

function comparisonsOf({ comparisons }: Constraint): string {
  return comparisons.map(standing).join('; ');
}

/** `36 h against at least 40 h (10% short)` */
export function standing({ actualText, demand, marginText }: Comparison): string {
  return unbroken(`${actualText} against ${demand}${marginText ? ` (${marginText})` : ''}`);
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

/** Sentences on what keeps an item from passing. */
function reasonsFor({ project }: Scene, item: Item, assessment: Assessment): string[] {
  const { verdict, evidence, results, constraints, analysed, lacking, grounds } = assessment;
  if (verdict === 'passed') return [];
  const these = (some: Assessment['evidence'], one: string, many: string): string | false =>
    some.length > 0 &&
    `${listed(
      some.map(({ link }) => sourceName(link)),
      'and',
      4,
    )} ${some.length > 1 ? many : one}.`;
  const withVerdict = evidence.filter((each) => each.verdict === verdict);
  const isTest = project.isA(item, 'test');
  if (verdict === 'failed') {
    return [
      constraints === 'violated' && 'A constraint does not hold.',
      these(withVerdict, 'has failed', 'have failed'),
    ].flatMap((sentence) => sentence || []);
  }
  const nothing = isTest
    ? 'It has no result yet.'
    : project.isA(item, 'hazard')
      ? 'Nothing mitigates it.'
      : evidence.length > 0
        ? 'The code that verifies it has no result yet.'
        : project.isA(item, 'goal') || project.isA(item, 'requirement')
          ? 'Nothing verifies or refines it.'
          : 'It has no evidence yet.';
  const suspect = evidence.filter((each) => each.suspect);
  return [
    results.length + grounds.length === 0 && !analysed && evidence.every((each) => !each.verdict) && nothing,
    these(withVerdict, 'is open', 'are open'),
    !isTest && results.some((result) => result.verdict === 'open') && 'An automated case was skipped.',
    suspect.length > 0 && `It has changed since the review of ${these(suspect, 'against it', 'against it')}`,
    lacking.length > 0 &&
      `No test has passed in ${listed(
        lacking.map(({ targetId }) => targetId),
        'or',
      )}.`,
    constraints === 'unknown' && 'A constraint cannot be decided.',
    item.fact.broken && 'It has a syntax error.',
  ].flatMap((sentence) => sentence || []);
}
