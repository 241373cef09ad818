import { coreVocabulary } from '../../data/core-vocabulary.js';
import type { Declaration } from '../../data/facts/declarations.js';
import type { TypeExpression } from '../../data/facts/expressions.js';
import { emptyFacts } from '../../data/facts/facts.js';
import type { Name, Span } from '../../data/facts/source.js';
import { groupBy } from '../../data/multimap.js';
import { unitName } from '../../data/quantities/unit.js';
import type { AttributeDefinition, KindDefinition, LinkDefinition } from '../../data/vocabulary.js';
import type { InstalledLanguage } from '../language.js';
import { BUILT_IN, ProjectFile } from '../project-file.js';
import type { Store } from '../store.js';
import { createEntity, type Entity, type EntityForm } from './entity.js';

const NOWHERE: Span = { start: 0, end: 0 };

const named = (text: string): Name => ({ text, ...NOWHERE });

/** The languages' vocabularies as a file of ordinary declarations, so that one resolver serves both them and a project's own. */
export class BuiltIns {
  readonly file: ProjectFile;
  readonly kinds = new Map<string, { definition: KindDefinition; language?: InstalledLanguage }>();
  /** Several languages may define a link of one name, each for its own kinds. */
  readonly links: Map<string, LinkDefinition[]>;
  readonly attributes = new Map<Span, AttributeDefinition>();
  /** The names of the attributes that say which products have an item. */
  readonly selecting = new Set<string>();
  private readonly made = new Map<string, Entity>();

  constructor(store: Store, typeNames: Iterable<string>) {
    const declarations: Declaration[] = [];
    const descriptions = new Map<Span, string>();
    const declare = (fact: Declaration, description?: string): Declaration => {
      declarations.push(fact);
      if (description) descriptions.set(fact, description);
      return fact;
    };
    const sources = [undefined, ...store.languages].map((language) => ({
      language,
      ...(language?.vocabulary ?? coreVocabulary),
    }));
    for (const { language, kinds, enums = [], attributes = [] } of sources) {
      for (const definition of kinds) {
        this.kinds.set(definition.name, { definition, language });
        const parent = language && [named(definition.extends ?? 'item')];
        declare({ form: 'kind', name: named(definition.name), extends: parent, ...NOWHERE }, definition.description);
      }
      for (const { name, literals } of enums) {
        declare({ form: 'enum', name: named(name), literals: literals.map(named), ...NOWHERE });
      }
      for (const definition of attributes) {
        const [name, type] = [named(definition.name), typeExpression(definition.type)];
        const reverse = definition.reverse === undefined ? undefined : named(definition.reverse);
        const on = definition.on.map((kind) => [named(kind)]);
        const fact = declare(
          { form: 'attribute', name, type, on, required: false, reverse, ...NOWHERE },
          definition.description,
        );
        this.attributes.set(fact, definition);
        if (definition.selects) this.selecting.add(definition.name);
      }
    }
    this.links = groupBy(
      sources.flatMap(({ links = [] }) => links),
      ({ name }) => name,
    );
    const facts = { ...emptyFacts(), declarations };
    this.file = new ProjectFile(store, { path: '', text: '', facts, library: BUILT_IN }, descriptions);
    const taken = new Set(
      this.file.topLevel.flatMap(({ form, name }) => (form === 'enum' || form === 'kind' ? name : [])),
    );
    for (const name of typeNames) if (!taken.has(name)) this.file.topLevel.push(this.entity('built-in type', name));
  }

  /** The one entity for a built-in that has no declaration, such as the unit `mAh`. */
  entity(form: EntityForm & `built-in ${string}`, name: string, description?: string): Entity {
    let entity = this.made.get(`${form} ${name}`);
    if (!entity) {
      if (form === 'built-in unit') description = unitName(name);
      entity = createEntity(form, named(name), NOWHERE, { file: this.file, description }) as Entity;
      this.made.set(`${form} ${name}`, entity);
    }
    return entity;
  }
}

/** A type as a vocabulary writes it: a name, followed by `[]` for a list. */
export function typeExpression(text: string): TypeExpression {
  return text.endsWith('[]')
    ? { form: 'list', element: typeExpression(text.slice(0, -2)), ...NOWHERE }
    : { form: 'named', name: [named(text)], ...NOWHERE };
}
