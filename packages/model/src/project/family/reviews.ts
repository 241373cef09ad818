import type { Link } from '../../core/entities/link.js';
import { projectQuery } from '../../core/incremental/query.js';
import type { Review } from '../../data/inputs.js';
import { JUNIT_CASES, linkFromCasesTo } from '../../evidence/review/case-links.js';
import { pinsIn } from '../../evidence/review/recorded.js';
import { pinRuleFor } from '../../evidence/review/semantics.js';
import { reviewFor, type Standing, standingOf } from '../../evidence/reviews.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import type { Project } from '../project.js';

const placeOf = ({ source, start, type }: Link): string => `${source.file.path}\0${start} ${type}`;

const pinsByPlace = projectQuery((store) => new Map(pinsIn(store).map((pin) => [placeOf(pin), pin])));

function counterpartOfLink({ family, store }: Project, link: Link): Link | undefined {
  if (pinRuleFor(link)) return pinsByPlace(store).get(placeOf(link));
  if (link.source.id === JUNIT_CASES) {
    const target = family.counterpart(link.target!);
    return target && linkFromCasesTo(target);
  }
  const source = family.counterpart(link.source);
  return source && linksFrom(source).find(({ start, type }) => start === link.start && type === link.type);
}

/** The link as each product has it. Where none has it, the link itself. */
function inEachProduct({ family }: Project, link: Link): Link[] {
  const links = family.judgedViews.flatMap(({ project }) => counterpartOfLink(project, link) ?? []);
  return links.length > 0 ? links : [link];
}

/** A link is reviewed once it is in every product that has it. */
export function worstStanding(whole: Project, link: Link): Standing {
  const all = inEachProduct(whole, link).map(standingOf);
  return all.find(({ state }) => state === 'suspect') ?? all.find(({ state }) => state === 'unreviewed') ?? all[0];
}

/** Nothing where the products differ: no one line records such a link. */
export function commonReview(whole: Project, link: Link): Review | undefined {
  const [first, ...others] = inEachProduct(whole, link).map(reviewFor);
  return others.every((other) => JSON.stringify(other) === JSON.stringify(first)) ? first : undefined;
}
