import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { nameChain } from '../../data/facts/name-chain.js';
import { overloadsOf } from '../../expressions/checker/calls.js';
import { axisAround } from '../../expressions/checker/case-members.js';
import type { Formula } from '../../expressions/checker/formula.js';
import { itemMembers } from '../../expressions/checker/item-members.js';
import { builtInFunctions } from '../../expressions/checker/language-functions.js';
import { piEntity } from '../../expressions/checker/pi.js';
import { NUMBER_MEMBERS, typeOfNumberMember } from '../../expressions/checker/ranges.js';
import { isValue } from '../../expressions/checker/references.js';
import { isSupplied, variableForm } from '../../expressions/checker/variables.js';
import { typeOfEntity } from '../../expressions/type-of-entity.js';
import { axisOf, declaredAs } from '../../meaning/declarations/axes.js';
import { featuresOf } from '../../meaning/declarations/inheritance.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { extendsKind } from '../../meaning/declarations/kinds.js';
import type { Accepts } from '../../meaning/names/lookup.js';
import { fieldsOf } from '../../meaning/types/records.js';
import { isSubtype } from '../../meaning/types/relations.js';
import { formatType, type ItemType, NUMBER, numeric, type Type } from '../../meaning/types/type.js';
import { caseChoice, pinChoices } from './cases.js';
import { type Choice, choiceOf, type Choices, merged, type Trial } from './choice.js';
import { aliasChoices, bareChoices, qualifiedChoices } from './names.js';
import type { Role } from './probe.js';
import { builtInFunction } from './signatures.js';
import { unitChoices } from './units.js';

const innermost = (type: Type): Type => (type.form === 'list' ? innermost(type.element) : type);

/** Values of these types are seldom computed, so only what has the type is worth offering. */
const NAMED_OR_WRITTEN = ['enum', 'text', 'date', 'boolean'];

export function choicesInFormula(trial: Trial, formula: Formula, role: Role): Choices {
  switch (role.role) {
    case 'value':
      return valueChoices(trial, formula, role);
    case 'unit':
      return unitChoices(trial, role.expression, role.hints);
    case 'field':
      return merged(role.hints.flatMap(fieldChoices));
    case 'argument':
      return merged(
        role.entities.map((entity) => choiceOf(entity)),
        role.inner ? choicesInFormula(trial, formula, role.inner) : [],
      );
    case 'pin':
      return pinChoices(trial, formula, role.qualifier);
    case 'kind':
      return bareChoices(trial, { place: formula, accepts: ({ form }) => form === 'kind', shallow: true });
    case 'member': {
      const qualifier = nameChain(role.expression.target)?.map(({ text }) => text);
      const accepts: Accepts = (entity) => hasValueIn(formula, entity) || entity.form === 'enum';
      const named = qualifier ? qualifiedChoices(trial, qualifier, { place: formula, accepts, shallow: true }) : [];
      const owner = innermost(role.owner);
      if (numeric(owner)) return merged(numberChoices(owner, formula.file));
      if (owner.form !== 'item') return merged(named, fieldChoices(owner));
      return merged(named, caseChoice(owner.item && axisOf(owner.item)), memberChoices(owner, formula.file));
    }
  }
}

/** A variable has a value only in some formulas of its own item. */
function hasValueIn(formula: Formula, entity: Entity): boolean {
  if (variableForm(entity)) return isSupplied(entity, formula);
  const { within } = formula;
  const isBeingDefined = entity.form !== 'item' && entity.id === within?.id && entity.form === within.form;
  // A function cannot call itself, but it can call another of its name.
  return entity.form === 'function'
    ? !isBeingDefined || overloadsOf(entity).length > 1
    : isValue(entity) && !isBeingDefined;
}

function valueChoices(trial: Trial, formula: Formula, { hints, whole, variables }: Role & { role: 'value' }): Choices {
  const { file, self } = formula;
  const expected = hints.map(innermost);
  const literals = expected.flatMap((type) => (type.form === 'enum' ? type.entity.children : []));
  const kinds = expected.some((type) => type.form === 'text' && type.kindName)
    ? bareChoices(trial, { place: formula, accepts: ({ form }) => form === 'kind', shallow: true }).choices
    : [];
  const words = [...literals.map((literal) => choiceOf(declaredAs(literal))), ...kinds];
  const declared = (accepts: Accepts): Choices =>
    bareChoices(trial, {
      place: formula,
      accepts: (entity) => accepts(entity) && hasValueIn(formula, entity),
      shallow: true,
    });
  const figures = declared(({ form }) => form !== 'item' && form !== 'function');
  const typeNames = new Set([...hints, ...expected].map(formatType));
  const hasExpectedType = ({ detail = '' }: Choice): boolean => typeNames.has(detail);

  const isPlain =
    whole && formula.attribute !== undefined && expected.some(({ form }) => NAMED_OR_WRITTEN.includes(form));
  const typed = trial.typed.toLowerCase();
  if (isPlain || words.some(({ path }) => path[0].toLowerCase().startsWith(typed))) {
    const fits = (entity: Entity): boolean => {
      const type = entity.form === 'item' || entity.form === 'function' ? undefined : typeOfEntity(entity);
      return (
        type !== undefined && type.form !== 'error' && [...hints, ...expected].some((hint) => isSubtype(type, hint))
      );
    };
    const { choices, incomplete } = merged(words, declared(fits));
    return {
      choices,
      incomplete: incomplete || !isPlain,
      also: expected.some(({ form }) => form === 'boolean') ? 'boolean' : undefined,
    };
  }

  const builtIns = [...builtInFunctions(file)].flatMap(([name, definition]) =>
    'check' in definition && definition.offeredIn?.(self?.item) === false ? [] : name,
  );
  // An item's own properties are among what is declared around the formula.
  const members = self
    ? memberChoices(self, file).filter(
        ({ path, form }) => !(self.item && form === 'property') && path[0] !== formula.attribute,
      )
    : [];
  // In an item, its attributes are seldom meant. In a formula that is tried on many, hardly anything else is.
  const [early, late] = self?.item ? [[], members] : [members, []];
  const all = merged(
    variables.toReversed().map(({ entity, type }) => choiceOf(entity, undefined, type)),
    early,
    caseChoice(axisAround(formula)),
    figures.choices.filter(hasExpectedType),
    figures,
    declared(({ form }) => form === 'function'),
    declared((entity) => entity.form === 'item' && (kindOf(entity)?.members.includes('property') ?? false)),
    builtIns.map((name) => choiceOf(builtInFunction(name, file)!)),
    [choiceOf(piEntity(file), undefined, NUMBER)],
    late,
    declared(({ form }) => form === 'item'),
    bareChoices(trial, { place: formula, accepts: ({ form }) => form === 'enum', shallow: true }),
    aliasChoices(trial),
  );
  return { ...all, also: 'expression' };
}

function numberChoices(type: Type, { store }: ProjectFile): Choice[] {
  return [...NUMBER_MEMBERS].map(([name, description]) =>
    choiceOf(store.builtIns.entity('built-in member', name, description), undefined, typeOfNumberMember(name, type)),
  );
}

function fieldChoices(type: Type): Choice[] {
  if (type.form !== 'record') return [];
  return [...fieldsOf(type).byName].map(([name, field]) => ({
    path: [name],
    form: 'field',
    noun: field.optional ? 'optional field' : 'field',
    detail: formatType(field.type),
  }));
}

function memberChoices(type: ItemType, file: ProjectFile): Choice[] {
  const properties = type.item ? featuresOf(type.item, 'property') : propertiesOfKinds(type, file);
  return [
    ...properties.map((property) => choiceOf(property)),
    ...[...itemMembers(type, file)].map(([name, member]) => choiceOf(member.entity, [name], member.type)),
  ];
}

/** One of each name. */
function propertiesOfKinds({ kinds }: ItemType, { store, library }: ProjectFile): Entity[] {
  if (!kinds.some(({ members }) => members.includes('property'))) return [];
  const byName = new Map<string, Entity>();
  for (const file of store.files) {
    for (const entity of file.library === library ? file.entities : []) {
      if (entity.form !== 'property' || byName.has(entity.name) || entity.parent?.form !== 'item') continue;
      const kind = kindOf(entity.parent);
      if (kind && kinds.some((wanted) => extendsKind(kind, wanted))) byName.set(entity.name, entity);
    }
  }
  return [...byName.values()];
}
