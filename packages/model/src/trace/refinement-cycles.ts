import type { Item } from '../entities/entity.js';
import { fileQuery } from '../incremental/query.js';
import type { ProjectFile } from '../project-file.js';
import { type Cycle, findCycles } from './cycles.js';
import { linksFrom, linksTo } from './graph.js';
import type { Link } from './link.js';

const isRefinement = ({ type }: Link): boolean => type === 'refines';

/** Only an item that both refines and is refined can be on a cycle, and most are not. */
const intermediateItems = fileQuery('diagnostics', (file) =>
  file.items.filter((item) => linksTo(item).some(isRefinement) && linksFrom(item).some(isRefinement)),
);

export function findRefinementCycles(files: readonly ProjectFile[]): Cycle<Item>[] {
  return findCycles(files.flatMap(intermediateItems), (item) =>
    linksFrom(item).flatMap((link) => (isRefinement(link) && link.target) || []),
  );
}
