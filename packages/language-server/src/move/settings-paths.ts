import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { Replacement } from '../text-edits.js';
import { asRelative, type Moves } from './moves.js';

const WITH_PATHS = ['include', 'exclude', 'sources', 'results', 'plugins'];

/** In `weft.json`: the part of each glob that names a file or a folder outright, and the path of a plugin. */
export function movedSettings(text: string, root: string, moves: Moves): Replacement[] {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return WITH_PATHS.flatMap((setting) =>
    entriesOf(tree && findNodeAtLocation(tree, [setting])).flatMap(({ value, offset, length }) => {
      const isPlugin = setting === 'plugins';
      const glob = isPlugin && !value.startsWith('.') ? undefined : movedGlob(value, root, moves);
      if (glob === undefined) return [];
      return { start: offset, end: offset + length, text: JSON.stringify(isPlugin ? asRelative(glob) : glob) };
    }),
  );
}

function entriesOf(node: Node | undefined): Node[] {
  if (node?.type === 'array') return (node.children ?? []).flatMap(entriesOf);
  if (node?.type === 'object') return entriesOf(findNodeAtLocation(node, ['files']));
  return node?.type === 'string' ? [node] : [];
}

function movedGlob(glob: string, root: string, moves: Moves): string | undefined {
  const negation = glob.startsWith('!') ? '!' : '';
  const segments = glob.slice(negation.length).split(/[\\/]/);
  const firstPattern = segments.findIndex((segment) => /[*?{]/.test(segment));
  const fixed = segments.splice(0, firstPattern < 0 ? segments.length : firstPattern).join('/');
  if (fixed === '') return undefined;
  const path = moves.rewritten(fixed, moves.after(root), moves.after(moves.paths.resolve(root, fixed)));
  return path && negation + [path, ...segments].join('/');
}
