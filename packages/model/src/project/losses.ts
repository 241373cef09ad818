import { findingsIn } from '../analysis/analyse-file.js';
import { membersOf } from '../core/entities/entity.js';
import type { ProjectFile } from '../core/project-file.js';
import type { Problem, Span } from '../data/facts/source.js';
import { verdictRulesOf } from '../evidence/verdict-rules.js';
import { resolveLinks } from '../meaning/trace/resolve-links.js';
import { GATHERING_LINKS } from './gate-scope.js';
import type { Project } from './project.js';

const UNREAD = ['syntax', 'unreadable-file', 'limit-exceeded', 'invalid-results', 'invalid-lock', 'invalid-settings'];
const BROKEN_NAMES = ['unresolved-reference', 'ambiguous-reference', 'wrong-target'];

/** The first error of each file after which an item, a link or a failed result may be missing, whether silenced or not. */
export function lossesIn({ files }: Project): { file: ProjectFile; loss: Problem }[] {
  return files.flatMap((file) => {
    if (file.library) return [];
    const loss =
      file.facts.problems.find(({ code }) => UNREAD.includes(code)) ??
      findingsIn(file).find((found) => BROKEN_NAMES.includes(found.code) && bearsOnVerdicts(file, found));
    return loss ? { file, loss } : [];
  });
}

/** Whether a name stands in a link that gathers items or evidence, or in a line that records a failure. */
function bearsOnVerdicts(file: ProjectFile, { start }: Span): boolean {
  const types = [...GATHERING_LINKS, ...verdictRulesOf(file.store).flatMap(({ evidence = [] }) => evidence)];
  const spans = [
    ...resolveLinks(file).filter(({ type }) => types.includes(type)),
    ...file.items.flatMap((item) => membersOf(item, 'result').filter(({ outcome }) => outcome === 'failed')),
  ];
  return spans.some((span) => span.start <= start && start < span.end);
}
