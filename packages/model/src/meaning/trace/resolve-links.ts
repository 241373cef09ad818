import { describe } from '../../core/entities/describe.js';
import type { Entity, EntityOf, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { finding } from '../../core/finding.js';
import { fileQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { LinkFact } from '../../data/facts/declarations.js';
import type { Assignment, Expression, ExternalExpression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import type { QualifiedName, Span } from '../../data/facts/source.js';
import { capitalised, quoted } from '../../data/phrases.js';
import { listed, withArticle } from '../../data/prose.js';
import type { Attribute } from '../declarations/attributes.js';
import { kindOf, shapeOf } from '../declarations/item-shape.js';
import { extendsKind } from '../declarations/kinds.js';
import { lookUp } from '../names/lookup.js';
import { record, type Wanted } from '../names/resolve.js';
import { wantedItem } from '../names/wanted-item.js';
import { foreignTarget } from './foreign-targets.js';
import { typeOfTag } from './given-kinds.js';
import { withHintForTests } from './tag-on-test.js';

type Source = Link['source'];

/** Every link that a file holds, by source and then by position. */
export const resolveLinks = fileQuery('links', (file): Link[] => {
  const resolver = new LinkResolver(file);
  const links: Link[] = [];
  const { engine, recycling } = file.store;
  for (const entity of file.entities) {
    if (entity.form === 'tag') resolver.addTagLink(links, entity);
    if (entity.form !== 'item') continue;
    const kept = recycling && !recycling.unsettled.delete(entity) && entity.outgoing;
    if (kept) {
      for (const link of kept) links.push(link);
      continue;
    }
    const [first, reported] = [links.length, engine.reported];
    for (const fact of entity.fact.links ?? []) resolver.addKeywordLink(links, entity, fact);
    const keywordLinks = links.length;
    for (const assignment of entity.fact.attributes ?? []) resolver.addAttributeLink(links, entity, assignment);
    if (recycling && (engine.reported > reported || !arePlain(links.slice(first)))) recycling.unsettled.add(entity);
    if (keywordLinks > first && links.length > keywordLinks) {
      for (const link of links.splice(first).sort((a, b) => a.start - b.start)) links.push(link);
    }
  }
  return links;
});

const isInScope = ({ parent }: Entity): boolean => parent !== undefined && (!!parent.members || isInScope(parent));

/** Such links change only if an entity with the name of a target comes or goes. */
function arePlain(links: Link[]): boolean {
  return links.every(({ source, target, external }) => (target ? !isInScope(source) && !isInScope(target) : external));
}

/** What a link may point to; or, if nothing can be said of its targets, why. */
type Demand = { wanted: Wanted } | { fault: string; code: string; hint?: string };

class LinkResolver {
  private readonly demands = new Map<unknown, Map<string, Demand>>();

  constructor(private readonly file: ProjectFile) {}

  addKeywordLink(links: Link[], source: Source, fact: LinkFact): void {
    const key = source.form === 'item' ? shapeOf(source) : undefined;
    const wanted = this.wanted(key, fact.type, fact, () => this.keywordDemand(source, fact.type));
    for (const target of fact.targets) links.push(this.link(source, fact.type, target, wanted, false));
  }

  addTagLink(links: Link[], source: EntityOf<'tag'>): void {
    const { link, foreign } = source.fact;
    if (!foreign) return this.addKeywordLink(links, source, link);
    // Other tools let code cover whatever a test may.
    const wanted = this.wanted(undefined, 'foreign', link, () => this.keywordDemand(source, 'verifies'));
    for (const [name] of link.targets as QualifiedName[]) {
      const target = wanted && foreignTarget(source, name, wanted);
      const [type, targetId] = [typeOfTag(source, target), target?.id ?? name.text];
      links.push({
        start: name.start,
        end: name.end,
        type,
        source,
        target,
        targetId,
        external: false,
        attribute: false,
      });
    }
  }

  addAttributeLink(links: Link[], source: Item, { name, value }: Assignment): void {
    const attribute = shapeOf(source).attributes.get(name.text);
    if (attribute ? !attribute.targets && !this.absentPackage(attribute) : !this.isKeywordLink(source, name.text))
      return;
    // `refines: G-1` gets its own diagnostic, and counts as the link that was meant so that no gap is reported too.
    const demand = (): Demand => (attribute ? this.attributeDemand(attribute) : this.keywordDemand(source, name.text));
    const wanted = this.wanted(attribute ?? shapeOf(source), name.text, name, demand);
    const elements = value.form === 'list' ? value.elements : [value];
    if (value.form === 'list' && attribute?.targets && attribute.type.form !== 'list') {
      const message = `${quoted(name.text)} takes one ${wanted?.noun}, not a list`;
      this.file.store.engine.report(finding('type-mismatch', value, message));
    }
    for (const element of elements) {
      const target = element.form === 'external' ? element : nameChain(element);
      if (target) links.push(this.link(source, name.text, target, wanted, attribute !== undefined));
      else if (wanted && attribute) this.refuseValue(name.text, element, wanted);
    }
  }

  private isKeywordLink(source: Item, name: string): boolean {
    return this.file.store.builtIns.links.has(name) && 'wanted' in this.keywordDemand(source, name);
  }

  private refuseValue(name: string, value: Expression, { noun }: Wanted): void {
    if (value.form === 'none' || value.form === 'missing') return;
    const found = value.form === 'text' ? 'Text' : value.form === 'number' ? 'a number' : 'a computed value';
    const hint =
      value.form === 'text'
        ? 'Write the name without quotes, or `external "..."` for something outside the project.'
        : undefined;
    const message = `${quoted(name)} must name ${withArticle(noun)}, but this is ${found}`;
    this.file.store.engine.report(finding('type-mismatch', value, message, { hint }));
  }

  private wanted(key: unknown, type: string, at: Span, make: () => Demand): Wanted | undefined {
    let byType = this.demands.get(key);
    if (!byType) this.demands.set(key, (byType = new Map()));
    let demand = byType.get(type);
    if (!demand) byType.set(type, (demand = make()));
    if ('wanted' in demand) return demand.wanted;
    this.file.store.engine.report(finding(demand.code, at, demand.fault, { hint: demand.hint }));
    return undefined;
  }

  private keywordDemand(source: Source, type: string): Demand {
    const { links, kinds } = this.file.store.builtIns;
    const all = links.get(type) ?? [];
    const kind = source.form === 'item' ? kindOf(source) : undefined;
    const fitting = all.filter(({ from, fromSource }) =>
      source.form === 'tag' ? fromSource : !kind || from.some((name) => kind.builtIns.includes(name)),
    );
    if (fitting.length === 0) {
      const owners = [...new Set(all.flatMap(({ from }) => from))];
      const hint = owners.length > 0 ? `Only ${withArticle(listed(owners, 'or'))} can have this link.` : undefined;
      return {
        code: 'wrong-target',
        fault: `${capitalised(describe(source))} cannot have ${withArticle(quoted(type))} link`,
        hint,
      };
    }
    const targets = [...new Set(fitting.flatMap(({ to }) => to))];
    const absent = fitting.find(({ targetPackage }) => targetPackage)?.targetPackage;
    if (absent && !targets.some((name) => kinds.has(name))) return notInstalled(type, listed(targets, 'or'), absent);
    const wanted = wantedItem(targets, `${quoted(type)} on ${describe(source)} must point to`);
    return { wanted: source.form === 'tag' && type === 'verifies' ? withHintForTests(wanted) : wanted };
  }

  private absentPackage({ entity, type }: Attribute): string | undefined {
    return type.form === 'error' ? this.file.store.builtIns.attributes.get(entity.fact)?.targetPackage : undefined;
  }

  private attributeDemand(attribute: Attribute): Demand {
    const { name, targets } = attribute;
    if (!targets) return notInstalled(name, 'item', this.absentPackage(attribute)!);
    const accepts = (entity: Entity): boolean => {
      const kind = entity.form === 'item' ? kindOf(entity) : undefined;
      return kind ? targets.some((target) => extendsKind(kind, target)) : entity.form === 'item';
    };
    const kinds = targets.map((kind) => kind.name);
    return { wanted: wantedItem(kinds, `${quoted(name)} must point to`, accepts) };
  }

  private link(
    source: Source,
    type: string,
    written: QualifiedName | ExternalExpression,
    wanted: Wanted | undefined,
    attribute: boolean,
  ): Link {
    if (!Array.isArray(written)) {
      const { start, end, id } = written;
      return { start, end, type, source, target: undefined, targetId: id, external: true, attribute };
    }
    const place = { file: this.file, within: source };
    const chain = wanted && record(lookUp(written, place, wanted.accepts), written, place, wanted);
    const target = chain?.[chain.length - 1] as Item | undefined;
    const imported = target && target.file.library !== this.file.library;
    const targetId = imported
      ? `${written[0].text}.${target.id}`
      : (target?.id ?? written.map(({ text }) => text).join('.'));
    const { start } = written[0];
    return { start, end: written[written.length - 1].end, type, source, target, targetId, external: false, attribute };
  }
}

function notInstalled(type: string, noun: string, npmPackage: string): Demand {
  const fault = `${quoted(type)} points to ${withArticle(noun)}, whose language is not installed. Add the package ${npmPackage}`;
  return { code: 'unresolved-reference', fault };
}
