import type { Link, ProductView, Project } from '@weft-lang/model';
import { counted } from '@weft-lang/model/prose';
import { formatLock, WeftError, writeLock } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import type { Vouched } from '../evidence/lock-update.js';
import { updateLockOfProducts } from '../evidence/product-lock.js';
import { allLinks, staleResults, suspectLines, updateLines } from '../evidence/review-text.js';
import { itemNamed, labelOf } from '../named.js';
import { productOption, type ProjectOptions, resultsOption } from '../options.js';
import { byProduct, viewsWith } from '../products.js';
import { oneLine } from '../terminal.js';

export function addReview(program: Command, context: Context): void {
  program
    .command('review')
    .description('record links as reviewed in weft.lock; with no ID, list the suspect ones')
    .argument('[id...]', 'the items, or tagged source files, whose links in both directions you have checked')
    .option('--all', 'record every link')
    .option('--reason <text>', 'carry the stale results of the named runs over, and say why they still hold')
    .addOption(resultsOption())
    .addOption(productOption())
    .action(async (ids: string[], { all, reason, ...options }: ProjectOptions & { all?: boolean; reason?: string }) => {
      if (all && ids.length > 0) throw new WeftError('Give either IDs or --all, not both');
      if (reason !== undefined && ids.length === 0)
        throw new WeftError('--reason needs the ID of a run', 'Results are carried over run by run.');
      const workspace = await context.open({ ...options, coversFamily: true });
      const { project } = workspace;
      if (!all && ids.length === 0) {
        context.print(byProduct(project.family.judgedViews, (view) => suspectLines(view.project).join('\n')));
        return context.print('Nothing was recorded. To record reviews, run "weft review ID" or "weft review --all".');
      }

      const views = project.family.judgedViews;
      const named = ids.map((id) => sourcesNamed(project, id));
      if (reason !== undefined) demandStaleRuns(project, ids, reason.trim());
      const vouched = views.map((view) => vouchedIn(view, all ? undefined : named.flat(), reason?.trim()));
      const { earlier, reviews, updates } = updateLockOfProducts(workspace, vouched);
      if (formatLock(reviews) !== formatLock(earlier)) writeLock(workspace.root, reviews, { exact: true });

      const concerned = updates.filter(({ links, update }) => links.length + update.carried.length > 0);
      const shown = concerned.length > 0 ? concerned : updates;
      context.print(byProduct(shown, (one) => updateLines(one, all).join('\n'), views.length));
      if (earlier.length === 0 && reviews.length > 0)
        context.print('Commit weft.lock, and the line in .gitattributes that lets branches merge it.');
      const { refused } = updates.find(({ update }) => update.refused.length > 0)?.update ?? {};
      if (!refused) return;
      const first = oneLine(`${labelOf(project, refused[0].source)} ${refused[0].type} ${refused[0].targetId}`);
      context.warn(
        `error: Left out ${counted(refused.length, 'link')} with an end that is missing or has an error, such as ${first}.` +
          '\n  = Run "weft check", mend the error, and review again.',
      );
      context.status = 1;
    });
}

/** An item, or the tags of a source file. */
function sourcesNamed(project: Project, id: string): Link['source'][] {
  const tags = project.file(id.replaceAll('\\', '/'))?.entities.filter((entity) => entity.form === 'tag') ?? [];
  return tags.length > 0 ? tags : [itemNamed(project, id)];
}

function demandStaleRuns(project: Project, ids: string[], reason: string): void {
  if (!reason) throw new WeftError('The reason is empty', 'Say why the change cannot affect the result.');
  for (const run of ids.map((id) => itemNamed(project, id))) {
    if (!project.isA(run, 'run'))
      throw new WeftError(`${run.id} is not a run`, '--reason carries results over. A link needs no reason.');
    const isStale = viewsWith(project.family.judgedViews, run).some((view) =>
      staleResults(view.project).some(({ source }) => source === view.item),
    );
    if (!isStale) throw new WeftError(`${run.id} has no stale result to carry over`);
  }
}

/** @param named Nothing for all links. */
function vouchedIn(view: ProductView, named: Link['source'][] | undefined, reason?: string): ProductView & Vouched {
  const { project } = view;
  if (!named) return { ...view, links: allLinks(project) };
  const own = named.flatMap((one): Link['source'][] =>
    one.form === 'item'
      ? viewsWith([view], one).map(({ item }) => item)
      : [project.family.counterpart(one) ?? []].flat(),
  );
  const links = [...new Set(own.flatMap((one) => linksOf(project, one)))];
  if (reason === undefined) return { ...view, links };
  const stale = staleResults(project);
  return {
    ...view,
    links,
    carried: { pins: own.flatMap((run) => stale.filter(({ source }) => source === run)), reason },
  };
}

function linksOf(project: Project, named: Link['source']): readonly Link[] {
  if (named.form === 'tag') return project.linksFrom(named);
  const ofCases = project.caseLinks.filter(({ target }) => target === named);
  return [...project.linksFrom(named), ...project.linksTo(named), ...ofCases].filter(
    ({ source }) => !source.file.library,
  );
}
