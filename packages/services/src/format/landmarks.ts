import type { Declaration, Expression, Facts, LinkFact } from '@weft-lang/model';
import { type Layout, layoutsOf } from '../grammar/layouts.js';
import type { Language } from '../language.js';
import { rangeSigns } from '../lexer/lexicon.js';
import { lexiconOf, parserOf } from '../parser/built.js';
import type { Node } from '../parser/nodes.js';
import { parseFile } from '../parser/parse.js';
import { Placement } from '../recovery/placement.js';

/** What tokens alone do not tell. Facts and the grammar tell it in the same way for every language. All keys are start offsets. */
export interface Landmarks {
  /** Names, since any keyword may serve as one. */
  names: Set<number>;
  /** The signs that make a range in this language. */
  ranges: Set<string>;
  /** The end of each list or record literal. */
  literals: Map<number, number>;
  /** The end of each link's last target, by the start of its first. */
  targets: Map<number, number>;
  /** The end of each statement that has such a layout. */
  statements: Record<Layout, Map<number, number>>;
}

export function findLandmarks(language: Language, text: string, facts: Facts): Landmarks {
  const lexicon = lexiconOf(language);
  const landmarks: Landmarks = {
    names: new Set(),
    ranges: new Set(rangeSigns.filter((sign) => lexicon.operators.has(sign))),
    literals: new Map(),
    targets: new Map(),
    statements: { list: new Map(), fields: new Map(), clauses: new Map() },
  };
  for (const value of objectsIn(facts.declarations)) {
    if ('text' in value && 'start' in value) landmarks.names.add(value.start as number);
    if ('form' in value) note(value as Declaration | Expression, landmarks);
  }
  const layouts = layoutsOf(language.grammar());
  if (layouts.size === 0) return landmarks;
  const { root } = parseFile(parserOf(language), lexicon, new Placement(language, lexicon, []), text);
  for (const { $type, $start, $end } of objectsIn(root ?? {}) as Iterable<Node>) {
    const layout = layouts.get($type);
    if (layout) landmarks.statements[layout].set($start, $end);
  }
  return landmarks;
}

/** The tokens that the nodes of a tree hold are left out. */
function* objectsIn(root: object): Iterable<object> {
  const pending = [root];
  for (let value; (value = pending.pop());) {
    yield value;
    for (const [key, part] of Object.entries(value)) {
      if (typeof part === 'object' && part !== null && key[0] !== '@') pending.push(part);
    }
  }
}

function note(fact: Declaration | Expression, landmarks: Landmarks): void {
  const isLiteral = fact.form === 'list' || (fact.form === 'record' && !('keyword' in fact));
  if (isLiteral) landmarks.literals.set(fact.start, fact.end);
  else if (fact.form === 'item') for (const link of fact.links ?? []) noteTargets(link, landmarks);
}

function noteTargets({ targets }: LinkFact, landmarks: Landmarks): void {
  const spans = targets.flat();
  if (spans.length > 0) landmarks.targets.set(spans[0].start, spans.at(-1)!.end);
}
