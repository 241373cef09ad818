import { posix } from 'node:path';
import { Project } from '@weft-lang/model';
import { readExpression } from '@weft-lang/services';
import { formatLock, parseLock } from '@weft-lang/workspace';
import { updateLock } from '../../packages/cli/src/evidence/lock-update.js';
import { readTags } from '../../packages/workspace/src/evidence/source-tags.js';
import { languages, put } from '../fixture.js';

/** A project with its source tags and pictures, and with `weft.lock` as text. */
export function open(files, lock = '', ignore = []) {
  const fileDigest = (path, { path: from, from: start }) => {
    const content = files[posix.join(start === 'folder' ? posix.dirname(from) : '', path)];
    return content && `digest-${content}`;
  };
  const project = new Project(languages, { readExpression, fileDigest });
  for (const [path, text] of Object.entries(files)) {
    if (path.endsWith('.c')) project.setFile({ path, text, facts: readTags(text, ['satisfies']) });
    else put(project, path, text);
  }
  project.setReviews(parseLock(lock).reviews);
  project.setReviewIgnores(ignore);
  return project;
}

export const nameOf = ({ source, type, targetId }) => `${source.id || source.file.path} ${type} ${targetId}`;

/** The lock after `weft review`, of the links that `wanted` matches. */
export function review(files, lock = '', wanted = /^/, { reason = undefined, ignore = [] } = {}) {
  const project = open(files, lock, ignore);
  const links = project.links.filter((link) => wanted.test(nameOf(link)));
  const carriable = [...project.pins, ...project.links.filter((link) => project.needsReason(link))];
  const carried = reason && { reason, pins: carriable.filter((pin) => wanted.test(nameOf(pin))) };
  return formatLock(updateLock(project, parseLock(lock).reviews, { links, carried }).reviews);
}

export const NO_LINK = /^$/;

/** The links and results that are not reviewed, each with its state. */
export function unsettled(project) {
  return [...project.links, ...project.pins]
    .map((link) => `${nameOf(link)}: ${project.reviewState(link)}`)
    .filter((line) => !line.endsWith(' reviewed'))
    .sort();
}

/** The files, with every `from` replaced by its `to`. All replacements happen at once, so names can be swapped. */
export function edited(files, replacements) {
  const pattern = new RegExp(
    Object.keys(replacements)
      .map((from) => from.replace(/[^\w -]/g, '\\$&'))
      .join('|'),
    'g',
  );
  const entries = Object.entries(files).map((entry) =>
    entry.map((text) => text.replace(pattern, (from) => replacements[from])),
  );
  const result = Object.fromEntries(entries);
  if (JSON.stringify(result) === JSON.stringify(files)) throw new Error('The edit changes nothing');
  return result;
}
