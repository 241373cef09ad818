import { bodyOf, isOwnFact } from '../../data/facts/body.js';
import type { Declaration, ItemFact, MemberFact } from '../../data/facts/declarations.js';
import type { Name, Span } from '../../data/facts/source.js';
import { append } from '../../data/multimap.js';
import type { ProjectFile } from '../project-file.js';
import type { Spares } from '../recycling.js';
import { adopt, createEntity, type Entity, type EntityForm, type FactByForm, idOf, moved } from './entity.js';

/** Makes an entity of everything that a file's facts declare. This reads no other file. */
export function declareEntities(file: ProjectFile, descriptions?: Map<Span, string>, spares?: Spares): Entity[] {
  const entities: Entity[] = [];

  /** `owner` is what the name is reached through. It differs from `parent` inside a section. */
  function add<Form extends EntityForm>(
    form: Form,
    name: Name,
    fact: FactByForm[Form],
    parent?: Entity,
    owner?: Entity,
  ): Entity {
    const qualifier = owner ? owner.id : file.package;
    const description = descriptions?.get(fact);
    const spare = spares?.take(fact, name, idOf(name, qualifier));
    const entity = spare
      ? moved(spare, file, parent)
      : (createEntity(form, name, fact, { file, parent, qualifier, description }) as Entity);
    if (!spare) spares?.fresh.push(entity);
    entities.push(entity);
    if (parent) adopt(parent, entity);
    if (name.text === '') return entity;
    if (owner) append((owner.members ??= new Map()), name.text, entity);
    else file.topLevel.push(entity);
    return entity;
  }

  function addDeclaredBy(fact: MemberFact, parent?: Entity, owner?: Entity): void {
    for (const declared of file.store.forms.get(fact.form)?.declares?.(fact) ?? []) {
      const { form, name, implicit } = declared;
      const isLaterUse = !owner || owner.members?.get(name.text)?.some((member) => member.form === form);
      if (!implicit || !isLaterUse) add(form, name, declared.fact, parent, owner);
    }
  }

  function addAll(declarations: readonly MemberFact[], parent?: Entity, owner?: Entity): void {
    for (const fact of declarations) {
      switch (fact.form) {
        case 'item': {
          const item = add('item', fact.name ?? unnamed(fact.kind), fact, parent, owner);
          const body = bodyOf(fact);
          if (body.length > 0) addAll(body, item, isTransparent(fact, body, file) ? owner : item);
          break;
        }
        case 'enum': {
          const entity = add('enum', fact.name, fact, parent, owner);
          for (const literal of fact.literals) add('literal', literal, literal, entity, entity);
          break;
        }
        case 'record': {
          const entity = add('record', fact.name, fact, parent, owner);
          for (const field of fact.fields) add('field', field.name, field, entity, entity);
          break;
        }
        case 'function': {
          const entity = add('function', fact.name, fact, parent, owner);
          for (const parameter of fact.parameters) add('parameter', parameter.name, parameter, entity, entity);
          break;
        }
        case 'part': {
          const part = add('part', fact.name, fact, parent, owner);
          if (!fact.body) break;
          const body = Object.assign(add('item', unnamed(fact.name), fact.body, part), { id: part.id });
          addAll(bodyOf(fact.body), body, body);
          break;
        }
        case 'attribute': {
          const attribute = add('attribute', fact.name, fact, parent, owner);
          if (fact.reverse) add('built-in member', fact.reverse, fact.reverse, attribute, attribute);
          break;
        }
        case 'tag':
          add('tag', unnamed(fact), fact);
          break;
        default:
          if (declaresItself(fact)) add(fact.form, fact.name, fact, parent, owner);
          else addDeclaredBy(fact, parent, owner);
      }
    }
  }

  let qualifier = '';
  for (const segment of file.facts.package ?? []) {
    const entity = createEntity('package', segment, segment, { file, qualifier });
    entities.push(entity);
    qualifier = entity.id;
  }
  for (const fact of file.facts.imports) {
    const name = fact.alias ?? (Array.isArray(fact.source) ? fact.source.at(-1) : undefined);
    if (!name) continue;
    const alias = createEntity('alias', name, fact, { file });
    entities.push(alias);
    append(file.aliases, name.text, alias);
  }
  spares?.fresh.push(...entities);
  addAll(file.facts.declarations);
  return entities;
}

/** A constant, a part and their like are entities of their own form. */
export function declaresItself(fact: MemberFact): fact is Extract<Declaration, { name: Name }> {
  return 'name' in fact && !isOwnFact(fact);
}

function unnamed({ start, end }: Span): Name {
  return { text: '', start, end };
}

/** A project's own kind is not known yet at this point, so it is taken to nest as its language's kinds do. */
function isTransparent(item: ItemFact, body: readonly MemberFact[], file: ProjectFile): boolean {
  const holdsOnlyItems = body.every(({ form }) => form === 'item');
  // An item whose ID is yet to be typed still owns its properties.
  if (!item.name && holdsOnlyItems) return true;
  const kinds = file.language?.vocabulary.kinds ?? [];
  const builtIn = kinds.find(({ name }) => name === item.kind.text);
  if (builtIn) return builtIn.transparent === true;
  return kinds.some(({ transparent }) => transparent) && holdsOnlyItems;
}
