import type { Link, Project, Review, Span } from '@weft-lang/model';
import { mergeReviews, parseLock, WeftError } from '@weft-lang/workspace/portable';
import type { Command } from 'vscode-languageserver';
import type { Document, Server } from '../../feature.js';

/** Takes a file's URI and a `Review` of one of its links. The server writes the lock, as `weft review` does. */
export const REVIEW_LINK = 'weft.reviewLink';

const LOCK = 'weft.lock';

function linksIn({ project, file }: Document, wanted: (span: Span) => boolean): Link[] {
  return file.entities
    .flatMap((entity) =>
      (entity.form === 'item' || entity.form === 'tag') && wanted(entity.fact) ? project.linksFrom(entity) : [],
    )
    .filter(wanted);
}

/** In a project that reviews no links, offering to would put a light bulb on each. */
export function reviewCommands(
  document: Document,
  touches: (span: Span) => boolean,
): { link: Link; command: Command }[] {
  const { project, workspace, uri } = document;
  if (workspace.reviews.length === 0 && project.severityOf('unreviewed-link') === 'off') return [];
  return linksIn(document, touches).flatMap((link) => {
    const review =
      project.reviewState(link) === 'reviewed' || project.needsReason(link) ? undefined : project.reviewFor(link);
    const title = `Mark the link to ${link.targetId} as reviewed`;
    return review ? { link, command: { title, command: REVIEW_LINK, arguments: [uri, review] } } : [];
  });
}

/** Gives what went wrong, if anything did. */
export function reviewLink(server: Server, [uri, seen]: unknown[]): string | undefined {
  const document = typeof uri === 'string' ? server.documentAt(uri) : undefined;
  const { source, type, target, fingerprint, meanings } = (seen ?? {}) as Partial<Review>;
  const link = (document && !document.file.library ? linksIn(document, () => true) : [])
    .filter((one) => one.type === type && one.targetId === target)
    .find((one) => document!.project.reviewFor(one)?.source === source);
  if (!document || !link) return 'That link is no longer there, so it was not marked as reviewed.';
  const { project } = document;
  const current = project.reviewFor(link)!;
  const hasChanged = (side: 'source' | 'target'): boolean => !!meanings && meanings[side] !== current.meanings![side];
  const changed = current.fingerprint !== fingerprint || hasChanged('target') ? target : hasChanged('source') && source;
  if (changed) return `${changed} has changed again. Read it, and then review the link.`;
  if (project.needsReason(link))
    return `${target} has changed since the run. Use "weft review ${source} --reason TEXT".`;

  const { disk, workspace } = document;
  const path = disk.host.paths.join(workspace.root, LOCK);
  try {
    // The disk may be ahead of the project, as just after a pull.
    const saved = disk.exists(path) ? disk.readText(path).text : undefined;
    // Saving the editor's text afterwards would undo the review.
    if (saved !== undefined && server.projects.currentText(path) !== saved)
      return `${LOCK} is open with other contents than on the disk. Save or close it, and then review the link.`;
    const recorded = parseLock(saved ?? '').reviews;
    const kept = withoutFormerLines(project, link, recorded);
    disk.writeLock(workspace.root, mergeReviews(kept, [current, ...newPins(project, recorded)]));
  } catch (error) {
    if (error instanceof WeftError) return `The link was not marked as reviewed. ${error.message}`;
    throw error;
  }
  server.changedOnDisk([server.uriOfPath(workspace, LOCK)]);
  return undefined;
}

/** Like `weft review`, this records the procedure of each result that has none on record yet. */
function newPins(project: Project, recorded: readonly Review[]): Review[] {
  const known = new Set(recorded.map(linkOf));
  return project.pins
    .filter((pin) => !pin.target?.fact.broken && project.reviewState(pin) === 'unreviewed')
    .flatMap((pin) => project.reviewFor(pin) ?? [])
    .filter((review) => !known.has(linkOf(review)));
}

/** Without the lines that a link has under its former names, unless another link rests on them too. */
function withoutFormerLines(project: Project, link: Link, recorded: readonly Review[]): Review[] {
  const former = new Set(project.standing(link).reviews.map(linkOf));
  for (const other of project.links)
    if (other !== link) for (const review of project.standing(other).reviews) former.delete(linkOf(review));
  return recorded.filter((review) => !former.has(linkOf(review)));
}

function linkOf({ source, type, target }: Review): string {
  return `${source}\0${type}\0${target}`;
}
