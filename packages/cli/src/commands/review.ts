import type { Link, Project, Review } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { formatLock, WeftError, writeLock } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { isPinLine, type LockUpdate, updateLock, type Vouched } from '../evidence/lock-update.js';
import { itemNamed, labelOf } from '../named.js';
import { type ProjectOptions, resultsOption } from '../options.js';
import { table } from '../table.js';
import { oneLine } from '../terminal.js';

export function addReview(program: Command, context: Context): void {
  program
    .command('review')
    .description('record links as reviewed in weft.lock; with no ID, list the suspect ones')
    .argument('[id...]', 'the items, or tagged source files, whose links in both directions you have checked')
    .option('--all', 'record every link')
    .option('--reason <text>', 'carry the stale results of the named runs over, and say why they still hold')
    .addOption(resultsOption())
    .action(async (ids: string[], { all, reason, ...options }: ProjectOptions & { all?: boolean; reason?: string }) => {
      if (all && ids.length > 0) throw new WeftError('Give either IDs or --all, not both');
      if (reason !== undefined && ids.length === 0)
        throw new WeftError('--reason needs the ID of a run', 'Results are carried over run by run.');
      const { project, root, reviews: earlier } = await context.open(options);
      if (!all && ids.length === 0) return listSuspects(context, project);

      const links = all ? allLinks(project) : [...new Set(ids.flatMap((id) => linksOf(project, id)))];
      const carried = reason === undefined ? undefined : toCarryOver(project, ids, reason.trim());
      const update = updateLock(project, earlier, { links, carried });
      if (formatLock(update.reviews) !== formatLock(earlier)) writeLock(root, update.reviews, { exact: true });

      printLinks(context, project, links, update, all);
      printResults(context, project, update);
      if (earlier.length === 0 && update.reviews.length > 0)
        context.print('Commit weft.lock, and the line in .gitattributes that lets branches merge it.');
      const { refused } = update;
      if (refused.length === 0) return;
      const first = oneLine(`${labelOf(project, refused[0].source)} ${refused[0].type} ${refused[0].targetId}`);
      context.warn(
        `error: Left out ${counted(refused.length, 'link')} with an end that is missing or has an error, such as ${first}.` +
          '\n  = Run "weft check", mend the error, and review again.',
      );
      context.status = 1;
    });
}

function toCarryOver(project: Project, ids: string[], reason: string): Vouched['carried'] {
  if (!reason) throw new WeftError('The reason is empty', 'Say why the change cannot affect the result.');
  const stale = staleResults(project);
  const pins = ids.flatMap((id) => {
    const run = itemNamed(project, id);
    if (!project.isA(run, 'run'))
      throw new WeftError(`${run.id} is not a run`, '--reason carries results over. A link needs no reason.');
    const own = stale.filter(({ source }) => source === run);
    if (own.length === 0) throw new WeftError(`${run.id} has no stale result to carry over`);
    return own;
  });
  return { pins, reason };
}

/** Those that count, and the links of their runs to changed environments. What a later run has replaced matters to nobody. */
function staleResults(project: Project): Link[] {
  const isStale = ({ source, target, start }: Link): boolean =>
    !!target &&
    !project.isDropped(target) &&
    project
      .results(target)
      .some(
        ({ run, span, reasons }) =>
          run === source && span.start === start && reasons.some(({ code }) => code === 'stale-result'),
      );
  return [...project.pins.filter(isStale), ...project.links.filter((link) => project.needsReason(link))];
}

const isOfEnvironment = ({ type }: Link): boolean => type === 'environment';

/** `2 reviews of links`, and `1 record of results`, where there are any. */
function countsOf(lines: Review[]): string[] {
  const results = lines.filter(isPinLine).length;
  return [
    ...(results < lines.length ? [`${counted(lines.length - results, 'review')} of links`] : []),
    ...(results > 0 ? [`${counted(results, 'record')} of results`] : []),
  ];
}

function printLinks(context: Context, project: Project, links: Link[], update: LockUpdate, all?: boolean): void {
  const { recorded, pruned, spared, owed } = update;
  const renewed = recorded.filter((link) => project.reviewState(link) === 'suspect');
  const shown = all ? renewed : recorded;
  if (shown.length > 0) context.print(`${linkTable(project, shown)}\n`);
  const current = links.filter((link) => project.reviewState(link) === 'reviewed').length;
  const notes = [
    ...(renewed.length > 0 ? [`${grouped(renewed.length)} of them had been suspect`] : []),
    ...(current > 0 ? [`${grouped(current)} more needed no new review`] : []),
  ];
  if (links.length > 0 || update.carried.length === 0)
    context.print(`${[`Recorded ${counted(recorded.length, 'link')} as reviewed in weft.lock`, ...notes].join('; ')}.`);
  for (const lines of countsOf(pruned)) context.print(`Removed ${lines} that no longer exist.`);
  for (const lines of countsOf(spared)) context.print(`Kept ${lines} that an error may hide.`);
  if (owed.length === 0) return;
  const example = `"${owed[0].source} ${owed[0].type} ${owed[0].target}"`;
  context.print(
    oneLine(
      `Kept ${counted(owed.length, 'record')} of what is gone and would be suspect or stale if it came back: ${example}.`,
    ),
  );
}

function printResults(context: Context, project: Project, { pinned, carried }: LockUpdate): void {
  if (pinned.length > 0)
    context.print(`Recorded ${counted(pinned.length, 'result')} as obtained with the procedures as they are now.`);
  for (const link of carried) {
    const { source, targetId } = link;
    const what = isOfEnvironment(link)
      ? `run ${source.id} over to ${targetId}`
      : `the result of ${targetId} in ${source.id} over to the ${project.carriedOver(link, '')!.fingerprint === '-' ? 'procedure' : 'project'}`;
    context.print(oneLine(`Carried ${what} as it is now.`));
  }
  const done = new Set(carried);
  printStale(
    context,
    staleResults(project).filter((pin) => !done.has(pin)),
  );
}

function printStale(context: Context, all: Link[]): void {
  if (all.length === 0) return;
  const [moved, stale] = [all.filter(isOfEnvironment), all.filter((link) => !isOfEnvironment(link))];
  if (stale.length > 0) {
    const which = `${stale.length === 1 ? 'is stale:' : 'are stale, such as'} that of ${stale[0].targetId} in ${stale[0].source.id}`;
    context.print(oneLine(`${counted(stale.length, 'result')} ${which}.`));
  }
  if (moved.length > 0) {
    const which = `${moved.length === 1 ? ':' : ', such as'} ${moved[0].source.id} in ${moved[0].targetId}`;
    context.print(oneLine(`The environment has changed since ${counted(moved.length, 'run')}${which}.`));
  }
  const { id } = all[0].source;
  context.print(oneLine(`Test again, or carry it over with: weft review ${id} --reason "why it still holds"`));
}

function allLinks(project: Project): Link[] {
  return [...project.links, ...project.caseLinks];
}

function linksOf(project: Project, id: string): Link[] {
  const tags = project.file(id.replaceAll('\\', '/'))?.entities.filter((entity) => entity.form === 'tag') ?? [];
  if (tags.length > 0) return tags.flatMap((tag) => project.linksFrom(tag));
  const item = itemNamed(project, id);
  const ofCases = project.caseLinks.filter(({ target }) => target === item);
  return [...project.linksFrom(item), ...project.linksTo(item), ...ofCases].filter(
    ({ source }) => !source.file.library,
  );
}

function listSuspects(context: Context, project: Project): void {
  const links = allLinks(project).filter(({ target }) => target);
  const [suspect, reviewed, unreviewed] = ['suspect', 'reviewed', 'unreviewed'].map((state) =>
    links.filter((link) => project.reviewState(link) === state),
  );
  if (suspect.length > 0) context.print(`${linkTable(project, suspect)}\n`);
  const states = `${grouped(reviewed.length)} reviewed, ${grouped(suspect.length)} suspect, ${grouped(unreviewed.length)} never reviewed`;
  context.print(`${counted(links.length, 'link')}: ${states}.`);
  printStale(context, staleResults(project));
  const old = reviewed.filter((link) => !project.standing(link).holding!.meanings).length;
  if (old > 0) {
    const covers = 'only a part of the target, and would not follow a rename';
    context.print(`An earlier Weft recorded ${counted(old, 'review')}. Until renewed, such a review covers ${covers}.`);
  }
  context.print('Nothing was recorded. To record reviews, run "weft review ID" or "weft review --all".');
}

function linkTable(project: Project, links: Link[]): string {
  return table(
    links.map((link) => {
      const { source, type, targetId, start } = link;
      const place = `${source.file.path}:${source.file.lines.positionAt(start).line}`;
      return [
        source.id || source.file.path,
        type,
        targetId,
        project.reviewState(link) === 'suspect' ? 'suspect' : '',
        place,
      ];
    }),
  );
}
