import type { NeedFact, NeedsFact } from '@weft-lang/model';
import type { AstNode } from 'langium';
import type { Lowering } from './lowering.js';

type NeedNode = AstNode & { kinds: AstNode[] };

function lowerNeed(node: NeedNode, lower: Lowering): NeedFact {
  return { ...lower.span(node), kinds: lower.paths(node.kinds) };
}

function lowerNeeds(node: AstNode & { needs: NeedNode[] }, lower: Lowering): NeedsFact {
  const needs = node.needs.map((need) => lowerNeed(need, lower)).filter(({ kinds }) => kinds.length > 0);
  return { form: 'coverage.needs', ...lower.span(node), needs };
}

/** The cases for a language whose grammar imports `needs.langium`. */
export const needsLowering = { Need: lowerNeed, Needs: lowerNeeds };
