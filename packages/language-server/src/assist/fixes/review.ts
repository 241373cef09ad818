import type { Link, Review, Span } from '@weft-lang/model';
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
    const review = project.reviewState(link) === 'reviewed' ? undefined : project.reviewFor(link);
    const title = `Mark the link to ${link.targetId} as reviewed`;
    return review ? { link, command: { title, command: REVIEW_LINK, arguments: [uri, review] } } : [];
  });
}

/** Gives what went wrong, if anything did. */
export function reviewLink(server: Server, [uri, seen]: unknown[]): string | undefined {
  const document = typeof uri === 'string' ? server.documentAt(uri) : undefined;
  const { source, type, target, fingerprint } = (seen ?? {}) as Partial<Review>;
  const current = (document && !document.file.library ? linksIn(document, () => true) : [])
    .filter((link) => link.type === type && link.targetId === target)
    .map((link) => document!.project.reviewFor(link))
    .find((review) => review?.source === source);
  if (!document || !current) return 'That link is no longer there, so it was not marked as reviewed.';
  if (current.fingerprint !== fingerprint) return `${target} has changed again. Read it, and then review the link.`;

  const { disk, workspace } = document;
  const path = disk.host.paths.join(workspace.root, LOCK);
  try {
    // The disk may be ahead of the project, as just after a pull.
    const recorded = disk.exists(path) ? parseLock(disk.readText(path).text).reviews : [];
    disk.writeLock(workspace.root, mergeReviews(recorded, [current]));
  } catch (error) {
    if (error instanceof WeftError) return `The link was not marked as reviewed. ${error.message}`;
    throw error;
  }
  server.changedOnDisk([server.uriOfPath(workspace, LOCK)]);
  return undefined;
}
