import type { Item } from '../../../core/entities/entity.js';
import { because, type Reason } from '../../../evidence/reasons.js';
import { allHavePassed, type Gate, hasNoErrors } from '../../gate.js';
import type { Project } from '../../project.js';

/**
 * What the gate refuses in a family without products. Each view stands for many configurations, so what they count
 * is counted again over the whole.
 */
export function refusalsForFamily(whole: Project, gates: readonly Gate[], items: Item[]): Reason[] {
  const { doubt, undecided } = whole.family.survey;
  const all = gates.flatMap(({ refusals }) => refusals);
  const isOwn = ({ code }: Reason): boolean =>
    code !== 'errors' && code !== 'not-passed' && (code !== 'nothing-to-judge' || items.length === 0);
  const open = because('undecided', 'Not every valid configuration could be checked', 'Run "weft check" to see why');
  const isOpen = (doubt && doubt.reason !== 'no configuration') || undecided.some(({ isForVerdict }) => !isForVerdict);
  return [
    ...allHavePassed(whole, { judged: items }),
    ...new Map(all.filter(isOwn).map((reason) => [reason.message, reason])).values(),
    ...(isOpen ? [open] : []),
    ...hasNoErrors(whole),
  ];
}
