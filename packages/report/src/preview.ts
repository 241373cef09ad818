import type { Item, Link, Project, ProjectFile } from '@weft-lang/model';
import { draw } from './diagrams/draw.js';
import { neighbourhood, type TraceGraph } from './diagrams/neighbourhood.js';
import { documentMarkup } from './document/document.js';
import { STYLES } from './generated/assets.js';
import { Markup, markup } from './html/markup.js';
import { htmlPage } from './html/page.js';
import { anchorsIn, diagnosticsOf, plainTitle, problemsByPlace, titleOf } from './outline.js';
import { viewsOf } from './products/scenes.js';
import type { Scene } from './scene.js';
import { dataUrl, imageFinder, type ReadImage } from './text/images.js';
import { isSuspect, isTrace, sourceName } from './trace.js';

export interface PreviewOptions {
  /** Without it, images are named but not shown. */
  readImage?: ReadImage;
  /** The address of a line, for source locations and for items in other files. Without it, those are not links. */
  linkTo?(file: ProjectFile, line: number): string | undefined;
}

/** In a longer file, trace diagrams would make the preview lag behind typing. */
const MOST_TRACED = 150;

/**
 * One file as the report shows it: a whole HTML page that holds its styles, images and diagrams, and no script.
 * Each item's element has its first line as `data-line`. The page follows VS Code's theme classes on its body.
 */
export function renderPreview(project: Project, file: ProjectFile, { readImage, linkTo }: PreviewOptions = {}): string {
  const anchors = anchorsIn([file], () => 'preview');
  const local = (item: Item): string => `#${anchors.get(item)}`;
  const scene: Scene = {
    project,
    views: viewsOf(project),
    images: imageFinder(readImage, dataUrl),
    layouts: new Map(),
    problems: problemsByPlace(
      project,
      diagnosticsOf(project).filter((diagnostic) => diagnostic.file === file.path),
    ),
    anchor: (item) => anchors.get(item)!,
    href: (item) => (anchors.has(item) ? local(item) : linkTo?.(item.file, item.file.locate(item.fact).line)),
    permalink: local,
    sourceHref: linkTo,
    neighbourhood: (item) =>
      file.items.length <= MOST_TRACED && draw(neighbourhood(traceGraph(scene), item), scene.layouts),
  };
  return htmlPage(
    titleOf(project, file),
    "style-src 'unsafe-inline'; img-src data:",
    markup`<style>${new Markup(STYLES)}</style>`,
    markup`<main class="preview">${documentMarkup(scene, file)}</main>`,
  );
}

/** What is not an item stands as its name. */
function traceGraph({ project, href }: Scene): TraceGraph<Item | string> {
  const steps = (
    links: readonly Link[],
    end: (link: Link) => Item | string,
  ): ReturnType<TraceGraph<Item | string>['outgoing']> =>
    links
      .filter((link) => isTrace(project, link))
      .map((link) => ({ type: link.type, node: end(link), suspect: isSuspect(project, link) }));
  return {
    outgoing: (node) =>
      typeof node === 'string' ? [] : steps(project.linksFrom(node), (link) => link.target ?? link.targetId),
    incoming: (node) =>
      typeof node === 'string'
        ? []
        : steps(project.linksTo(node), (link) => (link.source.form === 'item' ? link.source : sourceName(link))),
    describe: (node) =>
      typeof node === 'string'
        ? { shape: 'box', name: node, style: 'outside' }
        : {
            shape: 'box',
            name: node.id,
            caption: plainTitle(project, node),
            tone: project.verdict(node),
            href: href(node),
          },
  };
}
