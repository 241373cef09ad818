import type { Entity, Project } from '@weft-lang/model';

/**
 * For an item's name as it stands outside Weft's own files, perhaps without its package: its segments after a rename,
 * if one of them is the entity.
 */
export function renamedPath(written: string, project: Project, entity: Entity, name: string): string[] | undefined {
  const path = written.normalize();
  if ((entity.form !== 'item' && entity.form !== 'package') || !path.includes(entity.name)) return undefined;
  const [item, ...rivals] = project.findItems(path);
  if (
    !item ||
    rivals.some(({ id }) => id !== item.id) ||
    !item.id.endsWith(path) ||
    !`${item.id}.`.startsWith(`${entity.id}.`)
  ) {
    return undefined;
  }
  const end = entity.id.length - (item.id.length - path.length);
  const start = end - entity.name.length;
  if (start < 0) return undefined;
  const segments = (part: string): string[] => part.split('.').filter(Boolean);
  return [...segments(path.slice(0, start)), name, ...segments(path.slice(end))];
}
