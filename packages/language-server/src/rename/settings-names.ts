import type { Entity, Project } from '@weft-lang/model';
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { Replacement } from '../text-edits.js';
import { renamedPath } from './renamed-path.js';

/** In `weft.json`: a rule's key under `rules`, and an environment under `results`. */
export function renameInSettings(text: string, project: Project, entity: Entity, name: string): Replacement[] {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const at = (node: Node | undefined, key: string): Node | undefined => node && findNodeAtLocation(node, [key]);
  const replace = ({ offset, length }: Node, value: string): Replacement => {
    return { start: offset, end: offset + length, text: JSON.stringify(value) };
  };
  if (entity.form === 'rule') {
    const keys = at(tree, 'rules')?.children?.flatMap((property) => property.children?.[0] ?? []) ?? [];
    return keys.filter(({ value }) => String(value).normalize() === entity.name).map((key) => replace(key, name));
  }
  const results = at(tree, 'results');
  return (results?.type === 'array' ? (results.children ?? []) : [results]).flatMap((entry) => {
    const environment = at(entry, 'environment');
    const path = environment?.type === 'string' ? renamedPath(environment.value, project, entity, name) : undefined;
    return path ? replace(environment!, path.join('.')) : [];
  });
}
