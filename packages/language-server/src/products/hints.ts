import { compareConstraints, type Constraint, describeViews, type ProductView, type Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { shortened } from '@weft-lang/model/prose';
import type { Document } from '../feature.js';
import { shownViews } from './views.js';

export interface Hint {
  offset: number;
  /** Empty for a constraint without a value. That shows only beside a product in which it has one. */
  label: string;
  tooltip?: string;
  /** What the label tells of, if that is the outcome of a constraint. */
  constraint?: Constraint;
}

type Sighting = Hint & ProductView;

const MOST_VALUES = 3;

/** The hints of the shown products, each place once. */
export function hintsOverProducts(document: Document, hintsOf: (project: Project) => Hint[]): Hint[] {
  const cut = (hint: Hint): Hint => ({ ...hint, label: shortened(hint.label) });
  const { project } = document;
  if (!project.family.varies) return hintsOf(project).flatMap((hint) => (hint.label ? cut(hint) : []));
  const views = shownViews(document);
  const sightings = views.flatMap((view) => hintsOf(view.project).map((hint) => ({ ...view, ...hint })));
  // Without products, the views are only examples. The whole has a value only where it is the same in all of them.
  const common = views[0].product
    ? undefined
    : new Set(hintsOf(project).flatMap(({ offset, label }) => (label ? offset : [])));
  return [...groupBy(sightings, ({ offset }) => offset)].flatMap(([offset, here]) => {
    if (here.every(({ label }) => !label)) return [];
    const worded = here.sort(worstFirst).map((one) => ({ ...one, label: one.label || '○ no value' }));
    const alike = [...groupBy(worded, ({ label }) => label).values()];
    const isSettled = alike.length === 1 && (common?.has(offset) ?? true);
    return isSettled ? cut(here[0]) : differing(alike);
  });
}

function worstFirst(a: Sighting, b: Sighting): number {
  return a.constraint && b.constraint ? compareConstraints(a.constraint, b.constraint) : 0;
}

/** Of a constraint the worst outcome, and of a value the first few. The tooltip has them all. */
function differing(alike: Sighting[][]): Hint {
  const [[{ offset, constraint }]] = alike;
  const shown = alike.slice(0, constraint ? 1 : MOST_VALUES).map((same, i) => {
    const label = i === 0 ? same[0].label : same[0].label.replace(/^= /, '');
    return `${shortened(label, constraint ? 60 : 40)} in ${describeViews(same)}`;
  });
  if (!constraint && alike.length > MOST_VALUES) shown.push('…');
  const lines = alike.map((same) => `In ${describeViews(same)}: ${shortened(same[0].label.replace(/^= /, ''), 300)}`);
  return { offset, label: shown.join('; '), tooltip: lines.join('\n') };
}
