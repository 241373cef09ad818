import { findingsIn } from '../analysis/analyse-file.js';
import { formulasIn } from '../analysis/formulas.js';
import { kindOf } from '../declarations/item-shape.js';
import type { Entity, Item } from '../entities/entity.js';
import { recordedIn } from '../evidence/runs.js';
import type { Declaration, ItemFact } from '../facts/declarations.js';
import { emptyFacts } from '../facts/facts.js';
import type { Name, Span } from '../facts/source.js';
import { Cell } from '../incremental/cell.js';
import type { Place } from '../names/lookup.js';
import type { Wanted } from '../names/resolve.js';
import { ProjectFile } from '../project-file.js';
import type { Store } from '../store.js';
import { linksFrom } from '../trace/graph.js';
import type { Link } from '../trace/link.js';
import { resolveLinks } from '../trace/resolve-links.js';
import { type Choices, NO_CHOICES, type Trial } from './choice.js';
import { choicesInMember } from './members.js';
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
    if (item && member && member.form !== 'item' && kindOf(item)?.members.includes(member.form) === false)
      return NO_CHOICES;
    let asked: { path: readonly Name[]; place: Place; wanted: Wanted } | undefined;
    file.onMissing = (path, place, wanted) => {
      if (path.at(-1)!.text === placeholder) asked ??= { path, place, wanted };
    };
    findingsIn(file);

    const formulas = file.entities.flatMap((entity) => (siblings.has(entity.fact) ? [] : formulasIn(entity)));
    for (const formula of formulas.filter(({ expression }) => holds(expression))) {
      const role = roleOfPlaceholder(formula, placeholder);
      if (role) return choicesInFormula(trial, formula, role);
    }
    const special = item && member && choicesInMember(trial, item, member);
    if (special || !asked) return special ?? NO_CHOICES;

    const { path, place, wanted } = asked;
    const link = resolveLinks(file).find(holds);
    const listed = link ? linkedAlready(trial, link) : member?.form === 'result' ? testsRecorded(trial) : new Set();
    const skips = (entity: Entity): boolean => listed.has(entity) || isBeingDeclared(trial, file, entity, link);
    const demand = { place, accepts: wanted.accepts, skips };
    const choices =
      path.length > 1 ? qualifiedChoices(trial, textsOf(path).slice(0, -1), demand) : bareChoices(trial, demand);
    return { ...choices, also: link && path.length === 1 ? 'external' : undefined };
  } finally {
    Cell.forget(Object.values(file.layers));
  }
}

const textsOf = (path: readonly Name[]): string[] => path.map(({ text }) => text);

const isAtCursor = ({ offset }: Trial, { start, end }: Span): boolean => start <= offset && offset <= end;

/** The trial as a file with the edited file's header, and with the names that the enclosing item declares. */
function trialFile(
  trial: Trial,
  holds: (span: Span) => boolean,
): { file: ProjectFile; item?: Item; member?: Declaration; siblings: Set<Span> } {
  const { file: real, within, text } = trial;
  const { declarations } = trial.facts;
  let fact: ItemFact | undefined;
  let member = declarations.find(holds);
  for (; member?.form === 'item'; member = member.members?.find(holds)) fact = member;
  const siblings = new Set<Declaration>();
  if (fact && within?.members && fact.name?.text === within.name) {
    for (const child of within.children) {
      if (child.form !== 'mode' && !isAtCursor(trial, child.fact)) siblings.add(withoutBody(child.fact as Declaration));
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
  const item = file.items.find((other) => other.fact === fact);
  if (item && item.name === within?.name) Object.assign(item, { parent: within.parent });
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

function testsRecorded(trial: Trial): Set<Entity | undefined> {
  const lines = trial.within ? recordedIn(trial.within) : [];
  return new Set(lines.flatMap(({ fact, test }) => (isAtCursor(trial, fact) ? [] : test)));
}

/** Nothing links to, extends or is a part of itself, though an item may mention itself and a type may refer to itself. */
function isBeingDeclared(trial: Trial, file: ProjectFile, entity: Entity, link: Link | undefined): boolean {
  if (entity.form === 'kind') return file.topLevel.some(({ form, id }) => form === 'kind' && id === entity.id);
  return entity === trial.within && (link !== undefined || !trial.text.includes('[['));
}
