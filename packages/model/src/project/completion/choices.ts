import { findingsIn } from '../../analysis/analyse-file.js';
import { formulasIn } from '../../analysis/formulas.js';
import type { Entity, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { Cell } from '../../core/incremental/cell.js';
import { ProjectFile } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import { bodyOf } from '../../data/facts/body.js';
import { encloses } from '../../data/facts/code.js';
import type { Declaration, ItemFact, MemberFact } from '../../data/facts/declarations.js';
import { emptyFacts } from '../../data/facts/facts.js';
import type { Name, Span } from '../../data/facts/source.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { mayHold } from '../../meaning/declarations/kinds.js';
import type { Place } from '../../meaning/names/lookup.js';
import { missingListeners, type Wanted } from '../../meaning/names/resolve.js';
import { conditionsIn } from '../../meaning/presence/conditions.js';
import { enumOf, type OptionEntity, valueListeners } from '../../meaning/presence/options.js';
import { linksFrom } from '../../meaning/trace/graph.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import { formDefinition } from '../semantics.js';
import { toolsOf } from '../tools.js';
import { choiceOf, type Choices, merged, NO_CHOICES, type Trial } from './choice.js';
import { bareChoices, packageChoices, qualifiedChoices } from './names.js';
import { roleOfPlaceholder } from './probe.js';
import { choicesInFormula } from './values.js';

/**
 * What may stand in the place of a trial's placeholder. The trial becomes a file that no other can see, and the resolver
 * and the checker say what they want there. So completion cannot disagree with the diagnostics.
 */
export function choicesFor(store: Store, question: Omit<Trial, 'file'> & { file?: ProjectFile }): Choices {
  const trial = {
    ...question,
    file: question.file ?? new ProjectFile(store, { path: '', text: '', facts: emptyFacts() }),
  };
  const { placeholder } = trial;
  const headers = [trial.facts.package, ...trial.facts.imports.map(({ source }) => source)];
  const header = headers.find((path) => Array.isArray(path) && path.at(-1)?.text === placeholder);
  if (Array.isArray(header)) return packageChoices(trial, textsOf(header).slice(0, -1));

  const at = trial.text.indexOf(placeholder);
  const holds = ({ start, end }: Span): boolean => start <= at && at < end;
  const { file, item, member, siblings } = trialFile(trial, holds);
  try {
    const kind = item && kindOf(item);
    if (member && member.form !== 'item' && kind && !mayHold(kind, member)) return NO_CHOICES;
    let asked: { path: readonly Name[]; place: Place; wanted: Wanted } | undefined;
    missingListeners.set(file, (path, place, wanted) => {
      if (path.at(-1)!.text === placeholder) asked ??= { path, place, wanted };
    });
    let valued: OptionEntity | undefined;
    valueListeners.set(file, (option, written) => {
      if (written.form === 'name' && written.text === placeholder) valued ??= option;
    });
    findingsIn(file);
    conditionsIn(file);
    if (valued) return optionValueChoices(valued);

    const isSibling = (entity?: Entity): boolean => !!entity && (siblings.has(entity.fact) || isSibling(entity.parent));
    const formulas = file.entities.flatMap((entity) => (isSibling(entity) ? [] : formulasIn(entity)));
    for (const formula of formulas.filter(({ expression }) => holds(expression))) {
      const role = roleOfPlaceholder(formula, placeholder);
      if (role) return choicesInFormula(trial, formula, role);
    }
    const definition = member && formDefinition(member.form, file);
    const typing = { placeholder, within: trial.within, offset: trial.offset };
    const offers = item && member && toolsOf(item).attempt(() => definition?.choices?.(member, item, typing));
    if (offers) return merged(offers.map(({ entity, path }) => choiceOf(entity, path)));
    if (!asked) return NO_CHOICES;

    const { path, place, wanted } = asked;
    const link = resolveLinks(file).find(holds);
    const listed = link ? linkedAlready(trial, link) : new Set(definition?.taken?.(typing));
    const skips = (entity: Entity): boolean => listed.has(entity) || isBeingDeclared(trial, file, entity, link);
    const demand = { place, accepts: wanted.accepts, skips };
    const choices =
      path.length > 1 ? qualifiedChoices(trial, textsOf(path).slice(0, -1), demand) : bareChoices(trial, demand);
    return { ...choices, also: link && path.length === 1 ? 'external' : undefined };
  } finally {
    Cell.forget(Object.values(file.layers));
  }
}

function optionValueChoices(option: OptionEntity): Choices {
  const literals = enumOf(option)?.children;
  return literals ? merged(literals.map((literal) => choiceOf(literal))) : { ...NO_CHOICES, also: 'boolean' };
}

const textsOf = (path: readonly Name[]): string[] => path.map(({ text }) => text);

const isAtCursor = ({ offset }: Trial, { start, end }: Span): boolean => start <= offset && offset <= end;

/** The trial as a file with the edited file's header, and with the names that the enclosing item declares. */
function trialFile(
  trial: Trial,
  holds: (span: Span) => boolean,
): { file: ProjectFile; item?: Item; member?: MemberFact; siblings: Set<Span> } {
  const { file: real, within, text } = trial;
  const { declarations } = trial.facts;
  let fact: ItemFact | undefined;
  let member: MemberFact | undefined = declarations.find(holds);
  for (; member?.form === 'item'; member = bodyOf(member).find(holds)) fact = member;
  const siblings = new Set<Declaration>();
  if (fact && within?.members && fact.name?.text === within.name) {
    for (const child of within.children) {
      // A name that its first use declares has no fact of its own, so it comes with the member that uses it.
      const declaring =
        'form' in child.fact ? child.fact : within.fact.members?.find((one) => encloses(one, child.fact));
      if (declaring && !isAtCursor(trial, declaring)) siblings.add(withoutBody(declaring as Declaration));
    }
    fact.members = [...(fact.members ?? []), ...siblings];
  }
  const facts = { ...real.facts, declarations };
  const { path, library, language, imports } = real;
  const file = new ProjectFile(real.store, {
    path,
    text,
    facts,
    library,
    language: language?.name,
    imports: [...imports],
  });
  let item = file.entities.find((other): other is Item => other.fact === fact);
  if (item && item.name === within?.name) Object.assign(item, { parent: within.parent });
  while (member?.form === 'part' && member.body && holds(member.body)) {
    const body: ItemFact = member.body;
    [item, member] = [file.entities.find((other) => other.fact === body) as Item, bodyOf(body).find(holds)];
  }
  return { file, item, member, siblings };
}

function withoutBody(fact: Declaration): Declaration {
  return fact.form === 'item' ? { ...fact, attributes: undefined, links: undefined, members: undefined } : fact;
}

function linkedAlready(trial: Trial, { type, source }: Link): Set<Entity | undefined> {
  const real =
    source.form === 'tag'
      ? trial.file.entities.find((entity) => entity.form === 'tag' && isAtCursor(trial, entity.fact))
      : trial.within;
  const elsewhere = real?.form === 'item' || real?.form === 'tag' ? linksFrom(real) : [];
  const links = [...resolveLinks(source.file), ...elsewhere.filter((link) => !isAtCursor(trial, link))];
  return new Set(links.flatMap((link) => (link.type === type ? link.target : [])));
}

/** Nothing links to, extends or is a part of itself, though an item may mention itself and a type may refer to itself. */
function isBeingDeclared(trial: Trial, file: ProjectFile, entity: Entity, link: Link | undefined): boolean {
  if (entity.form === 'kind') return file.topLevel.some(({ form, id }) => form === 'kind' && id === entity.id);
  const isInItsHead = !trial.within && entity.form === 'item' && file.items.some(({ id }) => id === entity.id);
  return (entity === trial.within || isInItsHead) && (link !== undefined || !trial.text.includes('[['));
}
