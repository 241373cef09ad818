import {
  codeNameOf,
  describeConstraint,
  formatValue,
  fullNameOf,
  type Item,
  nounOf,
  type Project,
  type TestResult,
  type Verdict,
} from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { codeLabelOf, labelOf, placeOf } from '../named.js';
import { type Colors, oneLine } from '../terminal.js';
import { sourceOf } from './assumptions.js';

/** Indentation would otherwise grow with the square of a long chain. */
const DEEPEST = 24;

/** The advice of these reasons is to look at the evidence, which the tree shows next. */
const UNFOLDED_BELOW = ['failed-evidence', 'open-evidence'];

/** How a type of link reads from its target: `verified by`. */
function passiveOf(project: Project, type: string): string {
  const reverse = project.reverseOf(type);
  return reverse?.replace(/\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`) ?? `named after \`${type}\` in`;
}

export function paint(colors: Colors, verdict: Verdict, text: string = verdict): string {
  return { passed: colors.green, failed: colors.red, open: colors.yellow }[verdict](text);
}

type Branch = { text: string } | { item: Item; relation: string };

/** An item with all that its verdict rests on. One that comes up twice is unfolded once. */
export function evidenceTree(project: Project, root: Item, colors: Colors): string[] {
  const lines: string[] = [];
  const unfolded = new Set<Item>();
  const pending = [{ branch: { item: root, relation: '' } as Branch, lead: '', indent: '' }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { branch, lead, indent } = next;
    if ('text' in branch) {
      lines.push(colors.dim(lead) + branch.text);
      continue;
    }
    const { item, relation } = branch;
    const isDeep = indent.length >= DEEPEST * 3;
    const rest = unfolded.has(item) ? ', as above' : isDeep ? `, see "weft trace ${oneLine(item.id)}"` : '';
    lines.push(colors.dim(lead) + relation + headline(project, item, colors) + rest);
    if (rest) continue;
    unfolded.add(item);
    for (const [index, inner] of branchesOf(project, item, colors).reverse().entries()) {
      const [joint, rail] = index === 0 ? ['└─ ', '   '] : ['├─ ', '│  '];
      pending.push({ branch: inner, lead: indent + joint, indent: indent + rail });
    }
  }
  return lines;
}

function headline(project: Project, item: Item, colors: Colors): string {
  const [verdict, title] = [project.verdict(item), project.title(item)];
  const name = colors.bold(oneLine(item.id)) + (title ? ` "${oneLine(title)}"` : '');
  return `${name}${verdict ? `: ${paint(colors, verdict)}` : ''}  ${colors.dim(oneLine(placeOf(item)))}`;
}

function branchesOf(project: Project, item: Item, colors: Colors): Branch[] {
  const assessment = project.assessment(item);
  if (!assessment) {
    const members = project.gate(item).items.map((member) => ({ item: member, relation: '' }));
    const why = project.isDropped(item) ? 'It is dropped, so it has' : `This ${oneLine(nounOf(item))} has`;
    return members.length > 0 ? members : [{ text: `${why} no verdict` }];
  }
  const { verdict, results, evidence, analysed, grounds, coverage } = assessment;
  const reasons = assessment.reasons.map(
    ({ code, brief, message }) =>
      `${paint(colors, verdict, 'why:')} ${oneLine(UNFOLDED_BELOW.includes(code) ? brief! : message)}`,
  );
  const held = project
    .constraints(item)
    .filter(({ holds, gaps }) => holds && gaps.length === 0)
    .map(
      (constraint) => `${analysed ? 'by analysis' : 'the design meets it'}: ${describeConstraint(item, constraint)}`,
    );
  const where = ({ file, span }: TestResult): string =>
    colors.dim(oneLine(`${file.path}:${file.lines.positionAt(span.start).line}`));
  const uncounted = project.family
    .uncountedResults(item)
    .map((one) => `does not count: ${oneLine(describeResult(one))}, ${one.outcome}, names no product  ${where(one)}`);
  const outcomes = results.map((result) => {
    const word = paint(colors, result.verdict, result.outcome === 'skipped' ? 'skipped' : result.verdict);
    return `${word}: ${oneLine(describeResult(result))}  ${where(result)}`;
  });
  const stated = project
    .ownMembers(item)
    .filter(({ fact }) => fact.form !== 'coverage.needs')
    .flatMap(({ fields }) => fields.map(({ name, text }) => oneLine(`${name} ${text}`)));
  const needs = coverage.map(({ level, met, links, cases }) => {
    const names = links.map(({ source }) => codeLabelOf(project, source));
    const by = [...names, ...(cases.length > 0 ? [counted(cases.length, 'JUnit case')] : [])].join(', ');
    return `needs ${oneLine(level)}: ${met ? oneLine(by) : paint(colors, 'open', 'not covered')}`;
  });
  const inFavour = grounds.flatMap((ground) =>
    ground.verdict === 'passed' ? `${paint(colors, 'passed')}: ${oneLine(ground.message)}` : [],
  );
  const satisfiers = satisfiersOf(project, item, codeLabelOf);
  const allocation = satisfiers.length > 0 ? [oneLine(`satisfied by ${satisfiers.join(', ')}`)] : [];
  return [
    ...[
      ...reasons,
      ...held.map(oneLine),
      ...stated,
      ...needs,
      ...inFavour,
      ...allocation,
      ...outcomes,
      ...uncounted,
    ].map((text) => ({
      text,
    })),
    ...evidence.map(({ link: { source, type }, suspect, verdict: own }): Branch => {
      const relation = `${suspect ? colors.yellow('(suspect) ') : ''}${passiveOf(project, type)} `;
      if (source.form === 'item') return { item: source, relation };
      const tagged = `${codeNameOf(source) || 'a tag'} in ${placeOf(source)}`;
      return { text: `${relation}${oneLine(tagged)}${own ? `: ${paint(colors, own)}` : ''}` };
    }),
  ];
}

/** `in Bench, run R-2 of 2026-11-03, lasted 41.5 h` */
function describeResult({ environment, run, date, cases, measurements, cleared }: TestResult): string {
  const source = run
    ? `run ${run.id}${date ? ` of ${date}` : ''}`
    : cases.length === 1
      ? `case ${JSON.stringify(fullNameOf(cases[0].testCase))}`
      : counted(cases.length, 'JUnit case');
  const measured = [...measurements].map(([{ name }, value]) => `${name} ${formatValue(value)}`);
  const earlier = cleared
    ? [`after a failure in ${sourceOf(cleared)}${cleared.date ? ` of ${cleared.date}` : ''}`]
    : [];
  return [...(environment ? [`in ${environment.id}`] : []), source, ...measured, ...earlier].join(', ');
}

export function satisfiersOf(project: Project, item: Item, label = labelOf): string[] {
  return project
    .linksTo(item)
    .filter(({ type, source }) => type === 'satisfies' && (source.form === 'tag' || !project.isDropped(source)))
    .map(({ source }) => label(project, source));
}
