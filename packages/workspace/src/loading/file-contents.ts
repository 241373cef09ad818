import { emptyFacts, type Facts, type Problem, type TestCase } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { tagsIn, withScopes } from '../code/source-facts.js';
import type { FoundFile } from '../discovery/find-files.js';
import type { FactSource } from '../facts/fact-source.js';
import { isUnderAny } from '../files/paths.js';
import type { Paths } from '../host.js';
import { type FileSource, readDecoded } from '../sources/file-source.js';
import { causeOf } from '../weft-error.js';
import { isLfsPointer, lfsProblem, mayHoldTags } from './missing-parts.js';

/** What a file is read as. */
export type Role = Language | 'tags' | 'results' | 'text';

/** One use of one file. A file that two imports bring has two. */
export interface FileUse extends FoundFile {
  source: FileSource;
  role: Role;
  library?: string;
  /** For a source file: the other tools whose forms of tag count. */
  tagForms?: readonly string[];
}

/** The same object for as long as the file's text stays the same. */
export interface Content {
  text: string;
  facts: Facts;
  cases?: TestCase[];
  suiteFailures?: TestCase[];
}

interface Reading {
  text: string;
  problem?: Problem;
}

const MEGABYTE = 1_000_000;
const MAX_FILE_SIZE = 32 * MEGABYTE;
const MAX_RESULTS_SIZE = 256 * MEGABYTE;

const NO_FACTS = emptyFacts();

const noTags = (): Content => ({ text: '', facts: NO_FACTS });

/** Reads files for one set of languages, and remembers the outcome until the file changes. */
export class FileContents {
  private known = new Map<
    string,
    { real: string; stamp?: string; content: Content; problem?: string; used: boolean }
  >();
  private readonly tagLinks: string[];

  constructor(
    private readonly paths: Paths,
    languages: readonly Language[],
    readonly facts: FactSource,
  ) {
    const links = languages.flatMap(({ vocabulary }) => vocabulary.links ?? []);
    this.tagLinks = [...new Set(links.filter(({ fromSource }) => fromSource).map(({ name }) => name))];
  }

  async read(uses: FileUse[]): Promise<Content[]> {
    const stale: { use: FileUse; stamp?: string }[] = [];
    for (const use of uses) {
      const stamp = use.failure ? undefined : use.source.status(use.real)?.stamp;
      const known = this.known.get(keyOf(use));
      if (known) known.used = true;
      if (stamp === undefined || known?.stamp !== stamp) stale.push({ use, stamp });
    }
    prefetch(stale.map(({ use }) => use));

    const changed: (Reading & (typeof stale)[number])[] = [];
    for (const { use, stamp } of stale) {
      const reading = readWithinLimit(use);
      const known = this.known.get(keyOf(use));
      const same =
        known?.content.text === reading.text &&
        (reading.text !== '' || use.role !== 'tags') &&
        known.problem === reading.problem?.message;
      if (same) known.stamp = stamp;
      else if (isLfsPointer(reading.text)) this.remember(use, stamp, reading, inPlaceOfPointer(use, reading));
      // Most source files have no tags, and must not all be held in memory until the parsing is done.
      else if (use.role === 'tags') this.remember(use, stamp, reading, await this.sourceIn(reading, use));
      else changed.push({ use, stamp, ...reading });
    }

    const parsed = changed.flatMap(({ use: { role }, text }) =>
      typeof role === 'string' ? [] : { language: role, text },
    );
    const facts = (await this.facts.read(parsed)).values();
    for (const { use, stamp, ...reading } of changed) {
      const content =
        use.role === 'results'
          ? await resultsIn(reading)
          : withProblem(reading, use.role === 'text' ? emptyFacts() : facts.next().value!);
      this.remember(use, stamp, reading, content);
    }
    return uses.map((use) => this.known.get(keyOf(use))!.content);
  }

  has(real: string): boolean {
    for (const known of this.known.values()) if (known.real === real) return true;
    return false;
  }

  hasTags(text: string, tagForms: readonly string[]): boolean {
    return !text.includes('\0') && tagsIn(text, this.tagLinks, tagForms).declarations.length > 0;
  }

  /** Has these files, and all in these folders, read again even if their size and time are the same. */
  distrust(places: ReadonlySet<string>): void {
    for (const known of this.known.values()) if (isUnderAny(this.paths, places, known.real)) known.stamp = undefined;
  }

  /** Forgets what has not been read since the last sweep. */
  sweep(): void {
    this.known = new Map([...this.known].filter(([, { used }]) => used));
    for (const known of this.known.values()) known.used = false;
    this.facts.prune();
  }

  private remember(use: FileUse, stamp: string | undefined, { problem }: Reading, content: Content): void {
    this.known.set(keyOf(use), { real: use.real, stamp, content, problem: problem?.message, used: true });
  }

  // Tags are plain enough to be read in any code page. As for git, a zero byte makes a file binary.
  private async sourceIn({ text, problem }: Reading, { real, tagForms = [] }: FileUse): Promise<Content> {
    if (problem && problem.code !== 'encoding') return { text, facts: emptyFacts([problem]) };
    if (text.includes('\0')) return noTags();
    const facts = await withScopes(real, text, tagsIn(text, this.tagLinks, tagForms), this.facts);
    return saysSomething(facts) ? { text, facts } : noTags();
  }
}

export function saysSomething({ declarations, problems, doubts }: Facts): boolean {
  return declarations.length + problems.length > 0 || doubts !== undefined;
}

function keyOf({ role, library = '', real, tagForms = [] }: FileUse): string {
  return `${typeof role === 'string' ? role : role.extension}\0${library}\0${real}\0${tagForms.join()}`;
}

function limitFor(role: Role): number {
  return role === 'results' ? MAX_RESULTS_SIZE : MAX_FILE_SIZE;
}

function prefetch(uses: FileUse[]): void {
  const paths = uses.flatMap(({ real, failure }) => (failure ? [] : real));
  uses[0]?.source.prefetch?.(paths, limitFor(uses[0].role));
}

function readWithinLimit({ source, real, role, failure }: FileUse): Reading {
  const unread = (code: string, message: string, hint: string): Reading => {
    return { text: '', problem: { code, message, hint, start: 0, end: 0 } };
  };
  try {
    if (failure) throw new Error(failure);
    const size = source.status(real)?.size ?? 0;
    if (size <= limitFor(role)) return readDecoded(source, real);
    if (role === 'tags' && /^$|\0/.test(readDecoded(source, real, 8192).text)) return { text: '' };
    const message = `This file has ${Math.ceil(size / MEGABYTE)} MB, and Weft reads at most ${limitFor(role) / MEGABYTE} MB`;
    return unread('limit-exceeded', message, 'Split it, or leave it out in weft.json.');
  } catch (error) {
    const hint = 'Make it readable, or list it under "exclude" in weft.json.';
    return unread('unreadable-file', `This cannot be read: ${causeOf(error)}`, hint);
  }
}

function inPlaceOfPointer({ role, real }: FileUse, { text }: Reading): Content {
  const missing = lfsProblem(text);
  if (role === 'tags') return mayHoldTags(real) ? { text, facts: emptyFacts([missing]) } : noTags();
  // These are certain to matter, so the check fails as for any file that it cannot read.
  const code = role === 'results' ? 'invalid-results' : 'unreadable-file';
  return {
    text,
    facts: emptyFacts([{ ...missing, code, message: 'This cannot be read: it is a Git LFS pointer' }, missing]),
  };
}

// One damaged character is one fault, even where the parser trips over it too.
function withProblem({ text, problem }: Reading, facts: Facts): Content {
  if (!problem) return { text, facts };
  const others = facts.problems.filter(({ start, end }) => !/[\0\uFFFD]/.test(text.slice(start, end)));
  return { text, facts: { ...facts, problems: [problem, ...others] } };
}

// A test's captured output may be in any encoding without harm to its result.
async function resultsIn({ text, problem }: Reading): Promise<Content> {
  if (problem && text === '') return { text, facts: emptyFacts([{ ...problem, code: 'invalid-results' }]) };
  const { cases, suiteFailures, problems } = (await import('../evidence/junit.js')).readJUnit(text);
  return { text, facts: emptyFacts(problems), cases: problems.length === 0 ? cases : undefined, suiteFailures };
}
