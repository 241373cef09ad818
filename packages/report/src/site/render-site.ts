import { diffProjects, type Project } from '@weft-lang/model';
import { fileNamer, filterAnchor, hrefTo } from '../addresses.js';
import { CATALOGUE_FILE, CATALOGUE_PROPERTY } from '../catalogue.js';
import { SCRIPT, SCRIPT_HASH, STYLES } from '../generated/assets.js';
import { Markup, markup } from '../html/markup.js';
import { htmlPage } from '../html/page.js';
import { anchorsIn, diagnosticsOf, problemsByPlace } from '../outline.js';
import { itemsPage, matrixPage } from '../pages/browse.js';
import { budgetsPage } from '../pages/budgets.js';
import { changeMark, changesPage } from '../pages/changes.js';
import { diagramsPage } from '../pages/diagrams.js';
import { documentPage } from '../pages/document.js';
import { overviewPage } from '../pages/overview.js';
import { problemsPage } from '../pages/problems.js';
import { productsPage } from '../pages/products.js';
import { risksPage } from '../pages/risks.js';
import { testsPage } from '../pages/tests.js';
import { waiversPage } from '../pages/waivers.js';
import { viewsOf } from '../products/scenes.js';
import { dataUrl, imageFinder, type Images, type ReadImage } from '../text/images.js';
import { buildCatalogue } from './build-catalogue.js';
import { frame } from './frame.js';
import { gapsIn } from './gaps.js';
import { navigationOf } from './navigation.js';
import { documentsOf } from './reading-order.js';
import type { Page, Site } from './site.js';

export interface ReportOptions {
  /** The project's name. */
  title: string;
  /** The commit that the report is made from, and whether the files differ from it. */
  revision?: { commit: string; dirty: boolean };
  /** An earlier state of the project, against which changes are marked. */
  baseline?: { name: string; project: Project };
  /** Everything in `index.html`. */
  singleFile?: boolean;
  /** Without it, images are named but not shown. */
  readImage?: ReadImage;
}

export interface Report {
  /** `index.html` first. Paths are from the report's folder, with `/`. */
  files: { path: string; content: string | Uint8Array }[];
  /** The images that texts name and that could not be taken in. */
  missingImages: { file: string; source: string; fault: string }[];
}

const VIEWS = [
  overviewPage,
  productsPage,
  changesPage,
  itemsPage,
  matrixPage,
  budgetsPage,
  risksPage,
  testsPage,
  diagramsPage,
  waiversPage,
  problemsPage,
];

export function renderReport(project: Project, options: ReportOptions): Report {
  const assets: Report['files'] = [];
  const missing = new Map<string, Report['missingImages'][number]>();
  const nameOf = fileNamer();
  const find = imageFinder(options.readImage, (picture, path) => {
    // As a file of the site, an SVG could be opened by itself, and would then run its scripts.
    if (options.singleFile || picture.extension === 'svg') return dataUrl(picture);
    const name = `images/${nameOf(path)}.${picture.extension}`;
    assets.push({ path: name, content: picture.bytes });
    return name;
  });
  const site = surveySite(project, options, (source, file) => {
    const outcome = find(source, file);
    if ('fault' in outcome) missing.set(`${file}\n${source}`, { file, source, fault: outcome.fault });
    return outcome;
  });

  const views = VIEWS.flatMap((view) => view(site) ?? []);
  const documents = site.documents.map((document) => documentPage(site, document));
  const catalogue = JSON.stringify(buildCatalogue(site));
  const files = site.singleFile
    ? singleFile(site, views, documents, catalogue)
    : separateFiles(site, views, documents, catalogue).concat(assets);
  return { files, missingImages: [...missing.values()] };
}

function surveySite(project: Project, options: ReportOptions, images: Images): Site {
  const { title, revision, singleFile = false } = options;
  const documents = documentsOf(project);
  const pages = new Map(documents.map(({ file, page }) => [file, page]));
  const anchors = anchorsIn([...pages.keys()], (file) => pages.get(file)!);
  const diagnostics = diagnosticsOf(project);
  const baseline = options.baseline && { ...options.baseline, diff: diffProjects(options.baseline.project, project) };
  const site: Site = {
    project,
    views: viewsOf(project),
    images,
    title,
    revision,
    singleFile,
    documents,
    diagnostics,
    baseline,
    items: documents.flatMap(({ items }) => items),
    changes: new Map(baseline?.diff.changes.map((change) => [change.entity, change])),
    gaps: [],
    layouts: new Map(),
    problems: problemsByPlace(project, diagnostics),
    anchor: (item) => anchors.get(item)!,
    href: (item) => (anchors.has(item) ? site.pageHref(pages.get(item.file)!, anchors.get(item)) : undefined),
    permalink: (item) => site.pageHref('index', anchors.get(item)),
    pageHref: (page, anchor) => hrefTo(singleFile, page, anchor),
    itemsHref: (filters) => site.pageHref('items', filterAnchor('items', filters)),
    changeMark: (item) => changeMark(site, item),
  };
  site.gaps = gapsIn(site, site.items);
  return site;
}

const ICON = markup`<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M5 1v14M11 1v14M1 5h14M1 11h14" stroke="#3b78c9" stroke-width="2.5"/></svg>',
)}">`;

/** The documents follow the overview, since that is the order to print them in. */
function singleFile(site: Site, views: Page[], documents: Page[], catalogue: string): Report['files'] {
  const data = new Markup(catalogue.replaceAll('<', '\\u003c'));
  const content = htmlPage(
    site.title,
    `script-src '${SCRIPT_HASH}'; style-src 'unsafe-inline'; img-src data:`,
    markup`${ICON}<style>${new Markup(STYLES)}</style><script>${new Markup(SCRIPT)}</script>`,
    [
      frame(site, navigationOf(site, views)(), [views[0], ...documents, ...views.slice(1)]),
      markup`<script type="application/json" id=":catalogue">${data}</script>`,
    ],
  );
  return [{ path: 'index.html', content }];
}

function separateFiles(site: Site, views: Page[], documents: Page[], catalogue: string): Report['files'] {
  // Some browsers take each local file for an origin of its own, which 'self' would not cover.
  const own = "'self' file:";
  const navigation = navigationOf(site, views);
  const pages = [...views, ...documents].map((page) => ({
    path: `${page.name}.html`,
    content: htmlPage(
      page === views[0] ? site.title : `${page.title} · ${site.title}`,
      `script-src ${own}; style-src ${own} 'unsafe-inline'; img-src ${own} data:`,
      markup`${ICON}<link rel="stylesheet" href="assets/report.css"><script src="assets/report.js"></script>`,
      frame(site, navigation(page.name), [page]),
    ),
  }));
  return pages.concat(
    { path: 'assets/report.css', content: STYLES },
    { path: 'assets/report.js', content: SCRIPT },
    { path: CATALOGUE_FILE, content: `window['${CATALOGUE_PROPERTY}'] = JSON.parse(${JSON.stringify(catalogue)});\n` },
  );
}
