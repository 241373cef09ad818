import { compareEntities, type Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { anyOf, holdsIn } from '../../data/condition.js';
import { groupBy } from '../../data/multimap.js';
import { listed } from '../../data/prose.js';
import type { Assessment } from '../../evidence/assessment.js';
import { because, type Reason } from '../../evidence/reasons.js';
import { worstOf } from '../../evidence/result.js';
import { presenceOf, presenceOfLink } from '../../meaning/presence/presence.js';
import { type Gate, gateOver, hasNoErrors } from '../gate.js';
import type { Project } from '../project.js';
import { refusalsForFamily } from './search/gate.js';

/** That of the first product in which the item fares worst. Its links and results are those of that product's view. */
export function worstAssessment({ family }: Project, item: Item): Assessment | undefined {
  const all = family.judgedViews.flatMap(({ project }) => {
    const own = project.family.counterpart(item);
    return (own && project.assessment(own)) ?? [];
  });
  return all.length > 0 ? worstOf(all, ({ verdict }) => verdict) : undefined;
}

/** Whether each product that has an item has one of some links to it. Without products, each valid configuration. */
export function inEachProductOf({ family }: Project, item: Item): (links: readonly Link[]) => boolean {
  return (links) => {
    const linked = anyOf(links.map(presenceOfLink));
    if (typeof linked === 'boolean') return linked;
    const { products } = family;
    const all = products.length > 0 ? products.map((one) => one.configuration) : family.survey.configurations;
    return all.every((configuration) => holdsIn(linked, configuration) || !holdsIn(presenceOf(item), configuration));
  };
}

/** It passes if that of each product does. A product that lacks the `part` has no say. */
export function gateOverProducts(whole: Project, part: Item | undefined): Gate {
  const { family } = whole;
  const gates = family.judgedViews.flatMap(({ product, project }) => {
    const own = part && project.family.counterpart(part);
    return part && !own ? [] : { name: product?.name, gate: gateOver(project, own) };
  });
  const items = new Set(gates.flatMap(({ gate }) => gate.items.map((item) => family.counterpart(item)!)));
  let refusals: Reason[] | undefined;
  return {
    items: [...items].sort(compareEntities),
    get refusals() {
      if (refusals) return refusals;
      if (family.products.length === 0 && gates.length > 0)
        return (refusals = refusalsForFamily(
          whole,
          gates.map(({ gate }) => gate),
          [...items],
        ));
      const all = gates.flatMap(({ name, gate }) => gate.refusals.map((reason) => ({ name, reason })));
      refusals = [...groupBy(all, ({ reason }) => reason.message).values()].map((same) => {
        const [{ reason }] = same;
        const products = same.flatMap(({ name }) => name ?? []);
        if (products.length === 0) return reason;
        const prefix = `In ${listed(products, 'and', 12)}: `;
        return {
          code: reason.code,
          message: prefix + reason.message,
          brief: reason.brief && prefix + reason.brief,
          products,
        };
      });
      if (gates.length === 0) refusals.push(nothingToJudge(`No product has ${part!.id}`));
      if (!refusals.some(({ code }) => code === 'errors')) refusals.push(...hasNoErrors(whole));
      return refusals;
    },
  };
}

function nothingToJudge(brief: string): Reason {
  return because('nothing-to-judge', `${brief}, so nothing has passed`, 'Check its `when`');
}
