import type { Link, Project, Review } from '@weft-lang/model';
import { counted, grouped } from '@weft-lang/model/prose';
import { table } from '../table.js';
import { oneLine } from '../terminal.js';
import { isPinLine, type LockUpdate } from './lock-update.js';
import type { ProductUpdate } from './product-lock.js';

/** Those that count, and the links of their runs to changed environments. What a later run has replaced matters to nobody. */
export function staleResults(project: Project): Link[] {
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

export function updateLines({ project, links, update }: ProductUpdate, all?: boolean): string[] {
  const lines: string[] = [];
  addLinks(lines, project, links, update, all);
  addResults(lines, project, update);
  return lines;
}

function addLinks(lines: string[], project: Project, links: readonly Link[], update: LockUpdate, all?: boolean): void {
  const { recorded, pruned, spared, owed } = update;
  const renewed = recorded.filter((link) => project.reviewState(link) === 'suspect');
  const shown = all ? renewed : recorded;
  if (shown.length > 0) lines.push(`${linkTable(project, shown)}\n`);
  const current = links.filter((link) => project.reviewState(link) === 'reviewed').length;
  const notes = [
    ...(renewed.length > 0 ? [`${grouped(renewed.length)} of them had been suspect`] : []),
    ...(current > 0 ? [`${grouped(current)} more needed no new review`] : []),
  ];
  if (links.length > 0 || update.carried.length === 0)
    lines.push(`${[`Recorded ${counted(recorded.length, 'link')} as reviewed in weft.lock`, ...notes].join('; ')}.`);
  for (const count of countsOf(pruned)) lines.push(`Removed ${count} that no longer exist.`);
  for (const count of countsOf(spared)) lines.push(`Kept ${count} that an error may hide.`);
  if (owed.length === 0) return;
  const example = `"${owed[0].source} ${owed[0].type} ${owed[0].target}"`;
  lines.push(
    oneLine(
      `Kept ${counted(owed.length, 'record')} of what is gone and would be suspect or stale if it came back: ${example}.`,
    ),
  );
}

function addResults(lines: string[], project: Project, { pinned, carried }: LockUpdate): void {
  if (pinned.length > 0)
    lines.push(`Recorded ${counted(pinned.length, 'result')} as obtained with the procedures as they are now.`);
  for (const link of carried) {
    const { source, targetId } = link;
    const what = isOfEnvironment(link)
      ? `run ${source.id} over to ${targetId}`
      : `the result of ${targetId} in ${source.id} over to the ${project.carriedOver(link, '')!.fingerprint === '-' ? 'procedure' : 'project'}`;
    lines.push(oneLine(`Carried ${what} as it is now.`));
  }
  const done = new Set(carried);
  addStale(
    lines,
    staleResults(project).filter((pin) => !done.has(pin)),
  );
}

function addStale(lines: string[], all: Link[]): void {
  if (all.length === 0) return;
  const [moved, stale] = [all.filter(isOfEnvironment), all.filter((link) => !isOfEnvironment(link))];
  if (stale.length > 0) {
    const which = `${stale.length === 1 ? 'is stale:' : 'are stale, such as'} that of ${stale[0].targetId} in ${stale[0].source.id}`;
    lines.push(oneLine(`${counted(stale.length, 'result')} ${which}.`));
  }
  if (moved.length > 0) {
    const which = `${moved.length === 1 ? ':' : ', such as'} ${moved[0].source.id} in ${moved[0].targetId}`;
    lines.push(oneLine(`The environment has changed since ${counted(moved.length, 'run')}${which}.`));
  }
  const { id } = all[0].source;
  lines.push(oneLine(`Test again, or carry it over with: weft review ${id} --reason "why it still holds"`));
}

export function allLinks(project: Project): Link[] {
  return [...project.links, ...project.caseLinks];
}

export function suspectLines(project: Project): string[] {
  const lines: string[] = [];
  const links = allLinks(project).filter(({ target }) => target);
  const [suspect, reviewed, unreviewed] = ['suspect', 'reviewed', 'unreviewed'].map((state) =>
    links.filter((link) => project.reviewState(link) === state),
  );
  if (suspect.length > 0) lines.push(`${linkTable(project, suspect)}\n`);
  const states = `${grouped(reviewed.length)} reviewed, ${grouped(suspect.length)} suspect, ${grouped(unreviewed.length)} never reviewed`;
  lines.push(`${counted(links.length, 'link')}: ${states}.`);
  addStale(lines, staleResults(project));
  const old = reviewed.filter((link) => !project.standing(link).holding!.meanings).length;
  if (old > 0) {
    const covers = 'only a part of the target, and would not follow a rename';
    lines.push(`An earlier Weft recorded ${counted(old, 'review')}. Until renewed, such a review covers ${covers}.`);
  }
  return lines;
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
