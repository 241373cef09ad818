import type { Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { listed, withArticle } from '../data/prose.js';
import { isDropped } from '../expressions/values/attribute-values.js';
import { extendsKind, type Kind } from '../meaning/declarations/kinds.js';
import { type Need, needsOf } from '../meaning/declarations/needs.js';
import { kindOfResults, kindOfSource } from '../meaning/trace/given-kinds.js';
import { linksTo } from '../meaning/trace/graph.js';
import { type Case, ownCasesOf } from './cases.js';
import { missingFileOf } from './own-file.js';
import { whyVoid } from './tags/void-tags.js';

/** A need of an item, and what meets it. */
export interface Coverage extends Need {
  met: boolean;
  /** From the items and tags that meet it. */
  links: Link[];
  cases: Case[];
}

const COVERING = ['refines', 'satisfies', 'verifies', 'mitigates'];

const NONE: Coverage[] = [];

export function coverageOf(item: Item): Coverage[] {
  const needs = needsOf(item);
  if (needs.length === 0) return NONE;
  const live = linksTo(item).filter(
    ({ type, source }) => COVERING.includes(type) && source !== item && (source.form === 'tag' || !isDropped(source)),
  );
  const allCases = ownCasesOf(item);
  return needs.map((need) => {
    const links = live.filter((link) => meets(need, kindOfSource(link)) && !whyNotCounted(link, need));
    const cases = allCases.filter(({ file }) => meets(need, kindOfResults(file)));
    return { ...need, met: links.length + cases.length > 0, links, cases };
  });
}

function whyNotCounted(link: Link, need: Need): string | undefined {
  const path = missingFileOf(link.source);
  if (path === undefined) return whyVoid(link, need);
  return `${link.source.id} does not count, since there is no file ${JSON.stringify(path)}`;
}

function meets({ kinds }: Need, kind: Kind | undefined): boolean {
  return !!kind && kinds.some((one) => extendsKind(kind, one));
}

/** `unit_test, and software or hardware` */
export function levelsOf(needs: readonly Need[]): string {
  const levels = needs.map(({ level }) => level);
  return levels.length > 1 && levels.some((level) => level.includes(' or '))
    ? levels.join(', and ')
    : listed(levels, 'and');
}

/** What to write so that a need is met, without a last full stop. */
export function howToCover(item: Item, need: Need): string {
  const [voided] = linksTo(item).flatMap(
    (link) => (meets(need, kindOfSource(link)) && whyNotCounted(link, need)) || [],
  );
  if (voided) return voided;
  const { name, file } = item;
  const [kind] = need.kinds;
  const types = COVERING.flatMap((type) => file.store.builtIns.links.get(type) ?? []);
  const link = types.find(({ from }) => from.some((source) => kind.builtIns.includes(source)));
  if (!link) return `Link something of the kind ${kind.name} to it, or change what it needs`;
  const written = `Add \`${link.name} ${name}\` to ${withArticle(`item of the kind ${kind.name}`)}`;
  if (!link.fromSource) return written;
  return `${written}, or put [${link.name} ${name}] in a source file to which weft.json gives that kind`;
}
