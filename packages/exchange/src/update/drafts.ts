import type { Declaration, FileInput } from '@weft-lang/model';
import { LineIndex } from '@weft-lang/model';
import { createFactReader, type Language, writeName } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';
import { type Block, type Body, newBlock, newBody, type Outline, outlineOf } from './outline.js';
import { printFile } from './print-outline.js';

/** What is in a file that has not been understood could be lost, or be taken for removed. */
export function demandReadable({ path, text, facts }: Pick<FileInput, 'path' | 'text' | 'facts'>): void {
  const fault = facts.problems.find(({ code }) => ['syntax', 'encoding', 'limit-exceeded'].includes(code));
  if (!fault) return;
  const { line } = new LineIndex(text).positionAt(fault.start);
  throw new WeftError(`${path}:${line} has an error: ${fault.message}`, 'Mend it, and then import again.');
}

/** The files as they will be once these texts are written. */
export function withTexts(files: FileInput[], texts: Map<string, string>, languages: readonly Language[]): FileInput[] {
  const read = createFactReader(languages);
  const changed = [...texts].flatMap(([path, text]) => {
    const language = languages.find(({ extension }) => path.endsWith(extension));
    return language ? { path, text, facts: read(language, text), language: language.name } : [];
  });
  return [...files.filter(({ path }) => !texts.has(path)), ...changed];
}

/** The files that an import is changing or making. */
export class Drafts {
  private readonly outlines = new Map<FileInput, Outline>();
  private readonly created = new Map<string, Body>();

  constructor(private readonly packageName: string | undefined) {}

  blockOf(file: FileInput, fact: Declaration): Block {
    return this.open(file).blocks.get(fact)!;
  }

  open(file: FileInput): Outline {
    if (!this.outlines.has(file)) {
      demandReadable(file);
      this.outlines.set(file, outlineOf(file));
    }
    return this.outlines.get(file)!;
  }

  create(path: string, comment?: string): Body {
    const body = newBody();
    if (comment) body.blocks.push(newBlock(`// ${comment}`, { isComment: true }));
    if (this.packageName) body.blocks.push(newBlock(`package ${writeName(this.packageName)}`, { blankBefore: true }));
    this.created.set(path, body);
    return body;
  }

  createdPaths(): string[] {
    return [...this.created].filter(([, { touched }]) => touched).map(([path]) => path);
  }

  /** The new text of each file that has one, by its path. */
  texts(): Map<string, string> {
    const texts = new Map<string, string>();
    for (const [path, body] of this.created) if (body.touched) texts.set(path, printFile(body));
    for (const [{ path, text }, { body }] of this.outlines) {
      if (body.touched)
        texts.set(path, text.includes('\r\n') ? printFile(body).replaceAll('\n', '\r\n') : printFile(body));
    }
    return texts;
  }
}
