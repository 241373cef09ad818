import { appearancesIn, describeViews, type Entity, type MayBeAbsent, type ProductView } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { shortened } from '@weft-lang/model/prose';
import type { Cursor } from '../../feature.js';
import { compareVerdicts, fileIn, shownViews } from '../../products/views.js';
import { describeChoice } from './options.js';
import type { Found, Page, Paragraphs } from './page.js';

type HoverAt = (page: Page, cursor: Cursor) => Found | undefined;
type Sighting = Found & ProductView;

const MOST_VERSIONS = 4;

/** The whole family tells what is at the cursor, and each product what that comes to. */
export function hoverOverProducts(page: Page, cursor: Cursor, hoverAt: HoverAt): Found | undefined {
  const { family } = page.project;
  const written = hoverAt(page, cursor);
  if (!family.varies) return written;
  const choice = written?.entity && describeChoice(page, written.entity);
  if (choice) return { span: written.span, paragraphs: choice };

  // A view has spaces in place of what it lacks.
  const start = written?.span.start ?? cursor.offset;
  const seenIn = (view: ProductView): Sighting[] => {
    const { project } = view;
    const file = fileIn(project, cursor.file);
    const isThere = file && file.text[start] === cursor.file.text[start];
    const found = isThere ? hoverAt({ ...page, project }, { ...cursor, project, file }) : undefined;
    if (!found || (written?.entity && !found.entity)) return [];
    const verdict = found.entity?.form === 'item' ? project.verdict(found.entity) : found.verdict;
    return [{ ...view, ...found, verdict }];
  };
  const shown = shownViews(cursor).flatMap(seenIn);
  // What the picked product lacks is described for those that have it.
  const sightings = shown.length > 0 ? shown : family.judgedViews.flatMap(seenIn);
  const [first] = sightings.sort((a, b) => compareVerdicts(a.verdict, b.verdict));
  const found = first ?? written;
  if (!found) return undefined;
  const [head, ...rest] = first ? merged(page, sightings, written) : found.paragraphs;
  return { span: found.span, paragraphs: [head, written?.entity && presence(page, written.entity), ...rest] };
}

/** What all say alike stands once. The rest stands under the names of its products, the worst first. */
function merged({ markup }: Page, sightings: Sighting[], written: Found | undefined): Paragraphs {
  const length = Math.max(...sightings.map(({ paragraphs }) => paragraphs.length));
  return Array.from({ length }, (_, i) => {
    const versions = [...groupBy(sightings, ({ paragraphs }) => paragraphs[i] ?? '')];
    const isOfExamples = !sightings[0].product && versions[0][0] !== written?.paragraphs[i];
    if (versions.length === 1 && !isOfExamples) return versions[0][0];
    const shown = versions
      .slice(0, MOST_VERSIONS)
      .flatMap(([text, same]) => (text ? under(markup.text(`In ${describeViews(same)}:`), text) : []));
    const others = versions.slice(MOST_VERSIONS).flatMap(([, same]) => same);
    if (others.length > 0) shown.push(markup.text(`It differs again in ${describeViews(others)}.`));
    return shown.join('\n\n');
  });
}

/** Code and tables must start a paragraph. Other text stays with its heading, so that it is plain where that ends. */
function under(heading: string, text: string): string {
  return heading + (/^(```|\|)/.test(text) ? '\n\n' : text.includes('\n') ? '  \n' : ' ') + text;
}

function presence({ project: { family }, markup }: Page, entity: Entity): string | undefined {
  const views = family.products.length > 0 ? family.judgedViews : [];
  const having = appearancesIn(views, entity);
  const own = (entity.fact as MayBeAbsent).presence?.map(({ condition }) => entity.file.excerpt(condition));
  if (!own && having.length === views.length) return undefined;
  const when = own && `Present when ${shortened(own.join(', and when '), 200)}.`;
  if (views.length === 0) return markup.text(when!);
  const where =
    having.length === 0
      ? `Absent from ${describeViews(views)}.`
      : `${having.length < views.length ? 'Only in' : 'In'} ${describeViews(having)}.`;
  return markup.text(when ? `${when} ${where}` : where);
}
