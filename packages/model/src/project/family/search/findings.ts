import { complete } from '../../../analysis/collect.js';
import { finding, type Finding } from '../../../core/finding.js';
import type { ProjectFile } from '../../../core/project-file.js';
import type { Diagnostic } from '../../../data/diagnostic.js';
import type { Name } from '../../../data/facts/source.js';
import { groupBy } from '../../../data/multimap.js';
import { listed } from '../../../data/prose.js';
import type { Project } from '../../project.js';
import { describeExample } from './examples.js';
import type { Question } from './question.js';
import type { Survey } from './survey.js';

type Placed = { file: ProjectFile; found: Finding };

const NAME_PRODUCTS = 'Name the products that you build, and check those';

/** The faults that the views have, each with a configuration in which it arises. */
export function faultsWithExamples(
  { family: { options } }: Project,
  { faults }: Survey,
  explain: (one: Diagnostic) => Diagnostic,
): Diagnostic[] {
  return faults.map(({ diagnostic, configuration, isEverywhere }) => {
    const own = { ...explain(diagnostic), configuration: Object.fromEntries(configuration) };
    return isEverywhere
      ? own
      : { ...own, message: `${own.message}\n  For example ${describeExample(configuration, options)}` };
  });
}

/** What no one view can show. */
export function faultsOfSurvey(whole: Project, survey: Survey, others: readonly Diagnostic[]): Diagnostic[] {
  const placed = [...survey.nowhere.map(neverPresent), ...doubtsIn(whole, survey, others)];
  return [...groupBy(placed, ({ file }) => file)].flatMap(([file, own]) =>
    complete(
      file,
      own.map(({ found }) => found),
    ).map(({ diagnostic }) => diagnostic),
  );
}

function neverPresent({ file, stretch: { fact, span } }: Survey['nowhere'][number]): Placed {
  const { name, kind } = fact as { name?: Name; kind?: Name };
  const subject = name?.text ?? (kind ? `This ${kind.text}` : 'This line');
  const hint = 'Its `when` contradicts itself, a `require` over the options, or the `when` of what it stands in.';
  return {
    file,
    found: finding('never-present', name ?? kind ?? span, `${subject} is in no valid configuration`, { hint }),
  };
}

function doubtsIn(whole: Project, { doubt, undecided }: Survey, others: readonly Diagnostic[]): Placed[] {
  const own = whole.files.filter(({ library, language }) => language && !library);
  const file = own.find(({ entities }) => entities.some(({ fact }) => 'option' in fact)) ?? own[0];
  const atTop = (code: string, message: string, more?: Partial<Finding>): Placed[] =>
    file ? [{ file, found: finding(code, { start: 0, end: 0 }, message, more) }] : [];
  if (doubt?.reason === 'no configuration') {
    const code = 'no-valid-configuration';
    const message = 'No configuration is valid, because the `require` lines over the options contradict each other';
    return others.some((one) => one.code === code) ? [] : atTop(code, message);
  }
  const errors = groupBy(
    others.filter(({ severity }) => severity === 'error'),
    (one) => one.file,
  );
  const hasError = ({ file, span }: Question): boolean =>
    errors.get(file.path)?.some(({ start, end }) => start < span.end && span.start < end) ?? false;
  const open = undecided.filter((question) => !question.isForVerdict && !hasError(question));
  if (whole.store.host.isInteractive) {
    const message = 'The editor has not tried every configuration. Run "weft check" for that';
    return doubt || open.length > 0 ? atTop('undecided', message, { byDefault: 'info' }) : [];
  }
  const once = new Map(open.map((question) => [`${question.file.path}\0${question.span.start}`, question]));
  const each = [...once.values()].map(({ file, span, subject }) => {
    const message = `${subject} is undecided, because trying it in every configuration takes too much work`;
    return {
      file,
      found: finding('undecided', span, message, { hint: `${NAME_PRODUCTS}, or let it rest on fewer options.` }),
    };
  });
  if (!doubt) return each;
  const cause =
    doubt.reason === 'unknown rules'
      ? `there are too many configurations to try the rules of ${listed(doubt.languages, 'and')} in each`
      : 'finding a valid configuration takes too much work';
  return [...atTop('undecided', `The family is undecided, because ${cause}`, { hint: `${NAME_PRODUCTS}.` }), ...each];
}
