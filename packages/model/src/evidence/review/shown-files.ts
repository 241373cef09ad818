import type { ProjectFile } from '../../core/project-file.js';

const DESTINATION = String.raw`<[^<>\n]*>|(?:[^\s()\\]|\\.|\([^\s()]*\))+`;
const IN_MARKDOWN = new RegExp(
  String.raw`(!\[(?:[^[\]\\]|\\.|\[[^[\]]*\]|\[\[[^[\]]*\]\])*\]\(\s*)(${DESTINATION})`,
  'g',
);
const IN_DEFINITION = new RegExp(String.raw`(\[[^[\]]+\]:\s*)(${DESTINATION})`, 'g');
const IN_HTML = /(<(?:img|object|embed)\b[^<>]*?\s(?:src|data)\s*=\s*)("[^"]*"|'[^']*'|[^\s<>"']+)/gi;

/** A text in which the address of each picture is what `replace` makes of it. */
export function replacePictures(text: string, replace: (address: string) => string): string {
  const hasMarkdown = text.includes('![');
  if (!hasMarkdown && !text.includes('<')) return text;
  const patterns = hasMarkdown ? [IN_MARKDOWN, IN_DEFINITION, IN_HTML] : [IN_HTML];
  return patterns.reduce(
    (result, pattern) =>
      result.replace(pattern, (_, before: string, written: string) => {
        const address = /^["'<]/.test(written) ? written.slice(1, -1) : written;
        return before + replace(address);
      }),
    text,
  );
}

/** Stands for the content of a picture, which is sought as the report seeks it: beside the text, then from the root. */
export function pictureDigest(address: string, file: ProjectFile): string | undefined {
  if (/^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(address)) return undefined;
  const unescaped = address.replace(/\\([!-/:-@[-`{-~])/g, '$1').replaceAll('&amp;', '&');
  const paths = new Set([decoded(unescaped), unescaped, decoded(unescaped.replace(/[?#].*/s, '')), address]);
  for (const from of address.startsWith('/') ? (['root'] as const) : (['folder', 'root'] as const)) {
    for (const path of paths) {
      const found = fileDigest(path.replace(/^\//, ''), file, from);
      if (found) return found;
    }
  }
  return undefined;
}

export function fileDigest(path: string, file: ProjectFile, from: 'folder' | 'root' = 'root'): string | undefined {
  const { store } = file;
  store.hostAnswers.get();
  return store.host.fileDigest?.(path, { path: file.path, library: file.library, from });
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
