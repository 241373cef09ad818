import type { Change, Diagnostic, Item, Project, ProjectDiff, ProjectFile } from '@weft-lang/model';
import type { Content } from '../html/markup.js';
import type { Scene } from '../scene.js';
import type { Gap } from './gaps.js';

export interface Document {
  file: ProjectFile;
  page: string;
  title: string;
  /** Those with an ID. */
  items: Item[];
}

export interface Baseline {
  /** The revision, as the user named it. */
  name: string;
  project: Project;
  diff: ProjectDiff;
}

/** What the pages about the whole project are rendered against. */
export interface Site extends Scene {
  title: string;
  revision: { commit: string; dirty: boolean } | undefined;
  singleFile: boolean;
  /** In reading order, as are the items. */
  documents: Document[];
  items: Item[];
  diagnostics: Diagnostic[];
  gaps: Gap[];
  baseline: Baseline | undefined;
  changes: ReadonlyMap<unknown, Change>;
  pageHref(page: string, anchor?: string): string;
  /** A link to the item table with these filters set. */
  itemsHref(filters: Record<string, string>): string;
}

export interface Page {
  /** The name of its file, without `.html`. */
  name: string;
  title: string;
  body: Content;
  /** It only gathers what other pages show, so a print of the whole report leaves it out. */
  repeats?: boolean;
}
