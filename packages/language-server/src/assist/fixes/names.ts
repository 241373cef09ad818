import type { Diagnostic, Span } from '@weft-lang/model';
import { shortened } from '@weft-lang/model/prose';
import { writeName } from '@weft-lang/services';
import type { Document } from '../../feature.js';
import { writePath, writeUnit } from '../names.js';
import type { Fix, Fixer } from './fix.js';
import { lineEndOf } from './layout.js';

/** Their replacement is a name as it is meant, which may need backticks to be written. */
const ABOUT_NAMES = ['unresolved-reference', 'unknown-attribute', 'type-mismatch', 'unreachable-mode'];

function writtenReplacement({ file }: Document, { code, start, end }: Diagnostic, replacement: string): string {
  if (!ABOUT_NAMES.includes(code)) return replacement.replace(/\r\n?|\n/g, lineEndOf(file));
  const name = file.text.slice(start, end).replace(/^`|`$/g, '').normalize();
  if (replacement.endsWith(`.${name}`)) return writePath([...replacement.slice(0, -name.length - 1).split('.'), name]);
  return /^[%‰°]/.test(replacement) ? writeUnit(replacement) : writeName(replacement);
}

/** R-1 is close to R-2 in its letters, and is another item. Only its author may point a link or a result at it. */
function isGuessAtItem({ project, file }: Document, { code, start, end }: Diagnostic, replacement: string): boolean {
  if (code === 'syntax') return false;
  const name = replacement.replaceAll('`', '');
  if (name.toLowerCase() === file.text.slice(start, end).replaceAll('`', '').toLowerCase()) return false;
  const covers = (span: Span): boolean => span.start <= start && start < span.end;
  return (
    project.links.some((link) => link.source.file === file && covers(link)) ||
    project.files.some(({ items }) => items.some((item) => `.${name}`.endsWith(`.${item.name}`)))
  );
}

export const applyReplacement: Fixer = (document, diagnostic) => {
  const { file } = document;
  const { replacement, start, end } = diagnostic;
  if (replacement === undefined) return [];
  const text = writtenReplacement(document, diagnostic, replacement);
  const [before, after] = [file.text.slice(start, end), text].map((part) => shortened(part.trim(), 40));
  const title = after
    ? `${before ? 'Change to' : 'Insert'} ${after}`
    : before
      ? `Remove ${before}`
      : 'Mend the spacing';
  return [
    { title, edit: { file, span: { start, end }, text }, preferred: !isGuessAtItem(document, diagnostic, replacement) },
  ];
};

export const qualifyName: Fixer = ({ project, file }, { code, start, end, related = [] }) => {
  // The kind of an item, the name of an attribute and a unit cannot be qualified.
  if (code !== 'ambiguous-reference' || file.items.some(({ fact }) => fact.kind.start === start)) return [];
  return related.flatMap((place): Fix | [] => {
    const entity = project.files
      .filter(({ path }) => path === place.file)
      .flatMap(({ entities }) => entities)
      .find(({ nameSpan }) => nameSpan.start === place.start);
    if (!entity || entity.form === 'attribute' || entity.form === 'unit' || !entity.file.facts.package) return [];
    const full = [...entity.file.facts.package.map(({ text }) => text), entity.name];
    const shortest = file.text[start - 1] === '.' ? full : project.shortestName(entity, file);
    const isOverload = related.some((other) => other !== place && other.message === place.message);
    if (!shortest || isOverload) return [];
    const text = writePath(shortest.length > 1 ? shortest : full);
    return { title: `Change to ${text}`, edit: { file, span: { start, end }, text } };
  });
};
