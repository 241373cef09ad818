import type { Entity, Project, ProjectFile, Span, Verdict } from '@weft-lang/model';
import type { Markup } from './markup.js';

/** What a hover is written with. */
export interface Page {
  project: Project;
  markup: Markup;
  /** A text that leads to a place. */
  linkTo(text: string, file: ProjectFile, span: Span): string;
}

/** Written paragraphs. Empty ones are left out. */
export type Paragraphs = (string | undefined)[];

/** What is said of a stretch of text. */
export interface Found {
  span: Span;
  paragraphs: Paragraphs;
  /** What it names. */
  entity?: Entity;
  /** Of the item that it names, or of the constraint that it is. */
  verdict?: Verdict;
}

const MOST_LISTED = 12;

/** The first few elements, written, and then how many more there are. */
export function firstFew<T>(all: readonly T[], write: (element: T) => string): string[] {
  const more = all.length > MOST_LISTED ? [`and ${all.length - MOST_LISTED} more`] : [];
  return [...all.slice(0, MOST_LISTED).map(write), ...more];
}
