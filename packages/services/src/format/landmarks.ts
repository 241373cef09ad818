import type { Declaration, Expression, Facts, LinkFact } from '@weft-lang/model';

/** What tokens alone do not tell. Facts tell it in the same way for every language. All keys are start offsets. */
export interface Landmarks {
  /** Names, since any keyword may serve as one. */
  names: Set<number>;
  /** The end of each list or record literal. */
  literals: Map<number, number>;
  /** The end of each statement whose braces hold a list: an enum, or a result with its measurements. */
  bracedLists: Map<number, number>;
  /** Statements whose braces hold fields, which commas may separate. */
  records: Set<number>;
  /** The end of each link's last target, by the start of its first. */
  targets: Map<number, number>;
  /** The end of each transition, whose clauses may stand on lines of their own. */
  transitions: Map<number, number>;
}

export function findLandmarks(facts: Facts): Landmarks {
  const landmarks: Landmarks = {
    names: new Set(),
    literals: new Map(),
    bracedLists: new Map(),
    records: new Set(),
    targets: new Map(),
    transitions: new Map(),
  };
  const pending: object[] = [facts.declarations];
  for (let value; (value = pending.pop());) {
    if ('text' in value && 'start' in value) landmarks.names.add(value.start as number);
    if ('form' in value) note(value as Declaration | Expression, landmarks);
    for (const part of Object.values(value)) if (typeof part === 'object' && part !== null) pending.push(part);
  }
  return landmarks;
}

function note(fact: Declaration | Expression, landmarks: Landmarks): void {
  const { start, end } = fact;
  if (fact.form === 'record' && 'keyword' in fact) landmarks.records.add(start);
  else if (fact.form === 'record' || fact.form === 'list') landmarks.literals.set(start, end);
  else if (fact.form === 'enum' || fact.form === 'result') landmarks.bracedLists.set(start, end);
  else if (fact.form === 'item') for (const link of fact.links ?? []) noteTargets(link, landmarks);
  else if (fact.form === 'modes') for (const step of fact.transitions) landmarks.transitions.set(step.start, step.end);
}

function noteTargets({ targets }: LinkFact, landmarks: Landmarks): void {
  const spans = targets.flat();
  if (spans.length > 0) landmarks.targets.set(spans[0].start, spans.at(-1)!.end);
}
