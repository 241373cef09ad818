import { emptyFacts, type FileInput, type ImportOutcome, type Problem } from '@weft-lang/model';
import { type Content, type FileUse, saysSomething } from './file-contents.js';

/** A file as it has its place in the project. */
export interface PlacedFile extends FileUse {
  content: Content;
  /** For a source file without tags that bears on tagged code: its text and its scopes. */
  related?: Content;
  imports?: (ImportOutcome | undefined)[];
  environment?: string;
  products?: string[];
  /** For a Weft file, the project or the import that it belongs to. */
  root?: string;
  ignore?: string[];
  /** The kinds that `weft.json` gives its tags or its cases. */
  kinds?: string[];
}

export function placeKey({ path, library = '' }: { path: string; library?: string }): string {
  return `${library}\0${path}`;
}

export function withProblems(file: PlacedFile, problems: Problem[]): PlacedFile {
  const { text, facts } = file.content;
  return { ...file, content: { text, facts: emptyFacts(facts.problems.concat(problems)) } };
}

/** Nothing for a file that has nothing to tell the project, such as a source file without tags. */
export function inputOf({
  path,
  library,
  role,
  content,
  related,
  imports,
  environment,
  products,
  ignore,
  kinds,
}: PlacedFile): FileInput | undefined {
  const { text, facts, cases, suiteFailures } = related ?? content;
  if (typeof role !== 'string') return { path, library, text, facts, language: role.name, imports };
  if (cases)
    return { path, text, facts, results: { environment, products, kind: kinds?.[0], cases, suiteFailures, ignore } };
  return related || saysSomething(facts) ? { path, library, text, facts, tagKinds: kinds } : undefined;
}

export function sameInput(a: FileInput | undefined, b: FileInput | undefined): boolean {
  if (!a || !b) return a === b;
  const sameFacts = a.facts === b.facts || (!a.language && a.text === b.text && sameJson(a.facts, b.facts));
  return (
    sameFacts &&
    a.results?.cases === b.results?.cases &&
    a.results?.environment === b.results?.environment &&
    a.results?.kind === b.results?.kind &&
    sameJson(a.results?.products, b.results?.products) &&
    sameJson(a.tagKinds, b.tagKinds) &&
    sameJson(a.results?.ignore, b.results?.ignore) &&
    sameJson(a.imports, b.imports)
  );
}

/** Whether an edit leaves the file's imports leading where they led. */
export function sameImports(a: Content, b: Content): boolean {
  const written = ({ facts }: Content): unknown =>
    facts.imports.map(({ source, revision }) => 'path' in source && [source.path, revision?.text]);
  return sameJson(written(a), written(b));
}

export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
