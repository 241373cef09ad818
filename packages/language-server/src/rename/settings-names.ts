import type { Entity, Project } from '@weft-lang/model';
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { Replacement } from '../text-edits.js';
import { renamedPath } from './renamed-path.js';

/** In `weft.json`: a rule's key under `rules`, an attribute under `review`, an environment or a product under `results`, and a kind there or under `sources`. */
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
  if (entity.form === 'attribute') {
    const ignored = at(at(tree, 'review'), 'ignore');
    const entries = ignored?.type === 'array' ? (ignored.children ?? []) : ignored ? [ignored] : [];
    return entries.filter(({ value }) => String(value).normalize() === entity.name).map((node) => replace(node, name));
  }
  const named = (setting: string, key: string): Node[] => {
    const list = at(tree, setting);
    const entries = list?.type === 'array' ? (list.children ?? []) : [list];
    return entries.flatMap((entry) => at(entry, key) ?? []).filter(({ type }) => type === 'string');
  };
  const items = [...named('results', 'environment'), ...named('results', 'product')].flatMap((node) => {
    const path = renamedPath(node.value, project, entity, name);
    return path ? replace(node, path.join('.')) : [];
  });
  const kinds = [...named('sources', 'kind'), ...named('results', 'kind')].flatMap((node) => {
    const kind = renamedKind(node.value.normalize(), entity, name);
    return kind ? replace(node, kind) : [];
  });
  return [...items, ...kinds];
}

/** A kind is named by itself, or after its package. */
function renamedKind(written: string, { form, id, name: old }: Entity, name: string): string | undefined {
  const renamed = id.slice(0, -old.length) + name;
  if (form === 'package') return written.startsWith(`${id}.`) ? renamed + written.slice(id.length) : undefined;
  if (form !== 'kind') return undefined;
  return written === id ? renamed : written === old ? name : undefined;
}
