import type { ProjectHost } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { findFiles } from '../discovery/find-files.js';
import { digestOfAll, digestOfFile } from '../evidence/file-digest.js';
import { type FileSource, readDecoded } from '../sources/file-source.js';
import type { PlacedFile } from './placed-file.js';
import { isWeftsOwn } from './weft-files.js';

type NamedIn = Parameters<NonNullable<ProjectHost['fileDigest']>>[1];

/** Whether a path exists or, with the file that names it, what is in it. */
type Question = [path: string, namedIn?: NamedIn | 'go module'];

/** By the question, as JSON. */
export type Answers = Map<string, boolean | string | undefined>;

interface Surroundings {
  root: string;
  source(): FileSource;
  languages(): readonly Language[];
  placed(file: NamedIn): PlacedFile | undefined;
}

/** Tells a project about the files that its texts name, such as pictures, and knows when an answer has gone stale. */
export class NamedFiles {
  readonly answers: Answers = new Map();
  private readonly read = new Set<string | undefined>();

  constructor(private readonly surroundings: Surroundings) {}

  exists(path: string): boolean {
    return this.ask([path]) as boolean;
  }

  digest(path: string, namedIn: NamedIn): string | undefined {
    const key = JSON.stringify([path, namedIn]);
    return (this.answers.has(key) ? this.answers.get(key) : this.ask([path, namedIn])) as string | undefined;
  }

  goModuleIn(folder: string): string | undefined {
    const question: Question = [`${folder}/go.mod`, 'go module'];
    const key = JSON.stringify(question);
    return (this.answers.has(key) ? this.answers.get(key) : this.ask(question)) as string | undefined;
  }

  /** Asking again about every path also keeps its folder among those that are watched. */
  differFrom(earlier: Answers = this.answers): boolean {
    return [...earlier].filter(([key, answer]) => this.ask(JSON.parse(key)) !== answer).length > 0;
  }

  /** Whether the content of a file has been asked for. */
  wasRead(real: string): boolean {
    return this.read.has(real);
  }

  private ask(question: Question): boolean | string | undefined {
    const [written, namedIn] = question;
    const path = written.replaceAll('\\', '/');
    const source = this.surroundings.source();
    const answer =
      namedIn === 'go module'
        ? this.moduleAt(path)
        : namedIn
          ? this.digestAt(path, namedIn)
          : source.realPath(source.paths.resolve(this.surroundings.root, path)) !== undefined;
    this.answers.set(JSON.stringify(question), answer);
    return answer;
  }

  private moduleAt(path: string): string | undefined {
    const source = this.surroundings.source();
    const real = source.realPath(source.paths.resolve(this.surroundings.root, path));
    if (real === undefined) return undefined;
    this.read.add(real);
    try {
      return /^\s*module[\s(]+"?([^\s"]+)/m.exec(readDecoded(source, real).text)?.[1];
    } catch {
      return undefined;
    }
  }

  private digestAt(path: string, namedIn: NamedIn): string | undefined {
    const file = this.surroundings.placed(namedIn);
    if (!file || path.includes('\0')) return undefined;
    const { source, real, root = this.surroundings.root } = file;
    const { paths } = source;
    const folder = namedIn.from === 'folder' || root === real ? paths.dirname(real) : root;
    const absolute = paths.resolve(folder, path);
    const digestOf = (one: string): string | undefined => {
      this.read.add(source.realPath(one));
      return digestOfFile(source, one);
    };
    if (path === '' || source.status(source.realPath(absolute) ?? absolute)?.kind !== 'folder')
      return digestOf(absolute);
    // A folder stands for the files that git would keep. Weft's own are left out, or recording a run would change it.
    const accept = (name: string): boolean => !name.startsWith('.') && !isWeftsOwn(this.surroundings.languages(), name);
    const inside = findFiles({ source, root: folder, globs: [path], accept });
    return digestOfAll(inside.map((one) => `${paths.basename(one.real)} ${digestOf(one.real)}`));
  }
}
