import type { Host } from '@weft-lang/workspace/portable';
import { URI } from 'vscode-uri';

/** The path of a `file:` URI, in one spelling whether the client wrote `C:`, `c:` or `c%3A`. */
export function pathOf(uri: string, { paths: system, store }: Pick<Host, 'paths' | 'store'>): string | undefined {
  if (store) return store.pathOf(uri);
  if (!/^file:/i.test(uri)) return undefined;
  const { authority, path } = URI.parse(uri);
  if (system.sep === '/') return system.resolve(path);
  if (authority && authority !== 'localhost') return system.resolve(`//${authority}${path}`);
  return system.resolve(path.replace(/^\/([a-z]:)/i, (_, drive: string) => drive.toUpperCase()));
}

export function fileUri(path: string, { store }: Pick<Host, 'store'>): string {
  return store?.uriOf(path) ?? URI.file(path).toString();
}
