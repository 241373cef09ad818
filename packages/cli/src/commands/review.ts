import type { Link, Project } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { formatLock, WeftError, writeLock } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { updateLock } from '../evidence/lock-update.js';
import { itemNamed, labelOf } from '../named.js';
import { table } from '../table.js';
import { oneLine } from '../terminal.js';

export function addReview(program: Command, context: Context): void {
  program
    .command('review')
    .description('record links as reviewed in weft.lock; with no ID, list the suspect ones')
    .argument('[id...]', 'the items, or tagged source files, whose links in both directions you have checked')
    .option('--all', 'record every link')
    .action(async (ids: string[], { all }: { all?: boolean }) => {
      if (all && ids.length > 0) throw new WeftError('Give either IDs or --all, not both');
      const { project, root, reviews: earlier } = await context.open();
      if (!all && ids.length === 0) return listSuspects(context, project);

      const links = all ? project.links : [...new Set(ids.flatMap((id) => linksOf(project, id)))];
      const { reviews, recorded, refused, pruned, spared } = updateLock(project, earlier, links);
      if (formatLock(reviews) !== formatLock(earlier)) writeLock(root, reviews);

      const renewed = recorded.filter((link) => project.reviewState(link) === 'suspect');
      const shown = all ? renewed : recorded;
      if (shown.length > 0) context.print(`${linkTable(project, shown)}\n`);
      const current = links.filter((link) => project.reviewState(link) === 'reviewed').length;
      const notes = [
        ...(renewed.length > 0 ? [`${grouped(renewed.length)} of them had been suspect`] : []),
        ...(current > 0 ? [`${grouped(current)} more needed no new review`] : []),
      ];
      context.print(
        `${[`Recorded ${counted(recorded.length, 'link')} as reviewed in weft.lock`, ...notes].join('; ')}.`,
      );
      if (pruned > 0) context.print(`Removed ${counted(pruned, 'review')} of links that no longer exist.`);
      if (spared > 0) context.print(`Kept ${counted(spared, 'review')} of links that an error may hide.`);
      if (earlier.length === 0 && recorded.length > 0)
        context.print('Commit weft.lock, and the line in .gitattributes that lets branches merge it.');
      if (refused.length === 0) return;
      const first = oneLine(`${labelOf(project, refused[0].source)} ${refused[0].type} ${refused[0].targetId}`);
      context.warn(
        `error: Left out ${counted(refused.length, 'link')} whose target is missing or has an error, such as ${first}.` +
          '\n  = Run "weft check", mend the error, and review again.',
      );
      context.status = 1;
    });
}

function linksOf(project: Project, id: string): Link[] {
  const tags = project.file(id.replaceAll('\\', '/'))?.entities.filter((entity) => entity.form === 'tag') ?? [];
  if (tags.length > 0) return tags.flatMap((tag) => project.linksFrom(tag));
  const item = itemNamed(project, id);
  return [...project.linksFrom(item), ...project.linksTo(item)].filter(({ source }) => !source.file.library);
}

function listSuspects(context: Context, project: Project): void {
  const links = project.links.filter(({ target }) => target);
  const [suspect, reviewed, unreviewed] = ['suspect', 'reviewed', 'unreviewed'].map((state) =>
    links.filter((link) => project.reviewState(link) === state),
  );
  if (suspect.length > 0) context.print(`${linkTable(project, suspect)}\n`);
  const states = `${grouped(reviewed.length)} reviewed, ${grouped(suspect.length)} suspect, ${grouped(unreviewed.length)} never reviewed`;
  context.print(`${counted(links.length, 'link')}: ${states}.`);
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
