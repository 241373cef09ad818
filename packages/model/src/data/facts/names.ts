import type { Name, Span } from './source.js';

/** The name that decides what a name, a qualified name or a member expression stands for. */
export function namedBy(value: object, source: string): Span | undefined {
  if (Array.isArray(value)) return isQualifiedName(value, source) ? value.at(-1) : undefined;
  if (isName(value)) return value;
  return 'form' in value && value.form === 'member' && 'name' in value ? (value.name as Span) : undefined;
}

function isName(value: unknown): value is Name {
  if (typeof value !== 'object' || value === null || !('text' in value) || typeof value.text !== 'string') return false;
  return Object.entries(value).every(([key, inner]) => ['start', 'end', 'text'].includes(key) || inner === 'name');
}

/** A language's own fact may hold a list of names too. Only the dots tell the two apart. */
function isQualifiedName(names: unknown[], text: string): names is Name[] {
  if (!names.every((name) => isName(name) && !('form' in name))) return false;
  return (names as Name[]).every(({ start }, i, all) => i === 0 || text.slice(all[i - 1].end, start).includes('.'));
}
