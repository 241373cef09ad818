import type { Project } from '@weft-lang/model';
import { foldersUpward, isUnderAny } from '../files/paths.js';
import type { Gap } from '../sources/file-source.js';
import { standInsFor } from './missing-parts.js';
import type { PlacedFile } from './placed-file.js';
import type { Scan } from './scanner.js';

const KINDS = ['test', 'component', 'function'];

/**
 * Stand-ins for what the checkout lacks of the files and folders that items name in `file`. No search for files finds
 * these, since the attribute may be computed.
 */
export function standInsForNamed(project: Project, root: string, { source, unreachedGaps }: Scan): PlacedFile[] {
  if (unreachedGaps.length === 0) return [];
  const { paths } = source;
  const named = new Set(
    project.items.flatMap((item) => {
      const counts = !item.file.library && KINDS.some((kind) => project.isA(item, kind)) && !project.isDropped(item);
      const path = counts && project.attribute(item, 'file');
      return typeof path === 'string' && path !== '' ? paths.resolve(root, path.replaceAll('\\', '/')) : [];
    }),
  );
  const around = new Set([...named].flatMap((path) => [...foldersUpward(paths, path)]));
  // A hidden file is no part of what a folder stands for.
  const isNeeded = ({ real }: Gap): boolean =>
    around.has(real) || (isUnderAny(paths, named, real) && !paths.basename(real).startsWith('.'));
  return standInsFor({ source, real: root }, unreachedGaps.filter(isNeeded), 'The "file" of an item needs it.');
}
