import type { CodeLanguage } from './code-language.js';

type Load = () => Promise<CodeLanguage>;

type Name = CodeLanguage['name'];

const script =
  (dialect: string): Load =>
  async () =>
    (await import('./languages/javascript.js')).javascript(dialect);

// Each parser is loaded when the first file of its language has a tag.
const LOADERS: [string, Name, Load][] = [
  ['c h cc cpp cxx c++ hh hpp hxx h++ inl ipp tpp ino', 'c', async () => (await import('./languages/c.js')).c],
  ['py pyi pyw', 'python', async () => (await import('./languages/python.js')).python],
  ['java', 'java', async () => (await import('./languages/java.js')).java],
  ['rs', 'rust', async () => (await import('./languages/rust.js')).rust],
  ['go', 'go', async () => (await import('./languages/go.js')).go],
  ['js mjs cjs jsx', 'javascript', script('jsx')],
  ['ts mts cts', 'javascript', script('ts')],
  ['tsx', 'javascript', script('ts jsx')],
];

const byExtension = new Map(
  LOADERS.flatMap(([all, name, load]) => all.split(' ').map((one) => [one, { name, load }] as const)),
);
const loaded = new Map<Load, Promise<CodeLanguage>>();

/** What is larger was written by a program, and would take seconds. */
const MAX_LENGTH = 2_000_000;

export function extensionOf(path: string): string {
  return /\.([^./\\]*)$/.exec(path)?.[1].toLowerCase() ?? '';
}

export function languageNameOf(path: string): Name | undefined {
  return byExtension.get(extensionOf(path))?.name;
}

export async function languageFor(path: string, text: string): Promise<CodeLanguage | undefined> {
  const load = byExtension.get(extensionOf(path))?.load;
  if (!load || text.length > MAX_LENGTH) return undefined;
  if (!loaded.has(load)) loaded.set(load, load());
  return loaded.get(load);
}
