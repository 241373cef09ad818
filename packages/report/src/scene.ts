import type { Diagnostic, Item, ProductView, Project, ProjectFile, Verdict } from '@weft-lang/model';
import type { Layouts } from './diagrams/layout.js';
import type { Content } from './html/markup.js';
import type { Images } from './text/images.js';

/** What a document is rendered against. The site and the preview differ in nothing else. */
export interface Scene {
  project: Project;
  /** Those of its products. None, unless the project is a whole family. */
  views: readonly ProductView[];
  images: Images;
  layouts: Layouts;
  /** The errors and warnings in each item, not counting those in the items inside it. */
  problems: ReadonlyMap<Item | ProjectFile, Diagnostic[]>;
  anchor(item: Item): string;
  /** Nothing for an item that cannot be reached from here. */
  href(item: Item): string | undefined;
  /** The address to pass on, which outlasts a move to another file. */
  permalink(item: Item): string;
  /** The sign before a link to an item, where that is not the item's verdict in this project. */
  signOf?(item: Item): Verdict | undefined;
  sourceHref?(file: ProjectFile, line: number): string | undefined;
  /** The mark of an item that differs from the baseline. */
  changeMark?(item: Item): Content;
  /** The trace diagram. Without this, the page's script draws it. */
  neighbourhood?(item: Item): Content;
}
