import type { Entity, EntityOf, Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { compareText } from '../../data/prose.js';
import { numberKey } from '../../expressions/values/number-key.js';
import { checkDefinition } from '../../expressions/checker/check.js';
import { isFaulty, subterms, type Term } from '../../expressions/checker/term.js';
import { decisionOn } from '../../expressions/values/decided.js';
import { inEachCase } from '../../expressions/values/each-case.js';
import { Failure } from '../../expressions/values/failure.js';
import { interpret, mentionText } from '../../expressions/values/interpreter.js';
import { formatValue } from '../../expressions/values/value-text.js';
import { is, type Value } from '../../expressions/values/value.js';
import { declaredAs } from '../../meaning/declarations/axes.js';
import { digest } from './digest.js';
import { unreviewedAttributes } from './unreviewed-attributes.js';

type Defined = EntityOf<'constant' | 'function'>;

/** Definitions that read each other more deeply than this count by their value, which spares the call stack. */
const DEEPEST = 64;

/** Says what formulas mean, as JSON. Constants count by their value, and the figures of the design by their name. */
export class FormulaMeaning {
  /** The items that the texts so far have mentioned. */
  readonly mentioned = new Set<Item>();
  private readonly definitions = new Map<Defined, string>();
  private depth = 0;

  /** @param nameOf Stands for an item, or for something that an item declares. */
  constructor(private readonly nameOf: (entity: Entity) => string) {}

  /** The value of a term, unless a new figure in the design could change that. */
  valueOrShape(term: Term, file: ProjectFile): unknown {
    return readsFigures(term, file) ? this.shape(term, file) : this.computed(term, file);
  }

  shape(term: Term, file: ProjectFile, parameters: readonly Entity[] = []): unknown {
    if (term.asWritten) return this.shape(term.asWritten, file, parameters);
    // A change to a branch that a product lacks is no change in that product.
    const decided = decisionOn(term, file);
    if (decided !== undefined)
      return typeof decided === 'boolean' ? this.value(decided) : this.shape(decided, file, parameters);
    const operands = (within = parameters): unknown[] => term.operands.map((one) => this.shape(one, file, within));
    switch (term.op) {
      case 'constant':
        return this.value(term.value);
      case 'error':
        return file.excerpt(term.at).replaceAll(' ', '');
      case 'read':
        if (term.entity.form === 'property') return [this.nameOf(term.entity.parent!), this.nameOf(term.entity)];
        if (!isFromDesign(term.entity) || this.depth >= DEEPEST) return this.computed(term, file);
        return this.definition(term.entity);
      case 'call':
        return [this.depth < DEEPEST ? this.definition(term.entity) : term.entity.name, ...operands()];
      case 'variable':
        return term.entity.form === 'parameter'
          ? ['parameter', parameters.indexOf(term.entity)]
          : [this.nameOf(term.entity)];
      case 'all':
      case 'any':
      case 'filter':
      case 'map':
        return [term.op, ...operands([...parameters, term.parameter])];
      case 'at':
        return ['at', this.nameOf(term.axis.owner), this.nameOf(term.chosen), ...operands()];
      case 'member':
        return [term.member.entity.name, ...operands()];
      case 'record':
        return operands()
          .map((operand, index) => JSON.stringify([term.names[index], operand]))
          .sort();
      case 'text':
        return [this.fill(term, () => '\0').replace(/\s+/g, ' '), ...operands()];
      case 'language call': {
        const { readsByName, variables = [], names = [] } = term.application;
        return [
          term.name,
          readsByName,
          ...variables.map(({ name }) => name),
          ...names.map(this.nameOf),
          ...operands([...parameters, ...variables]),
        ];
      }
      default:
        return ['name' in term ? term.name : term.op, ...operands(), ...orderReliedOn(term)];
    }
  }

  /** A text as its reader sees it, with every value filled in. */
  prose(term: Term, file: ProjectFile): string {
    if (term.op === 'text') return this.fill(term, (operand) => this.prose(operand, file));
    const held = term.op === 'read' && this.depth < DEEPEST && !isFaulty(term) && checkDefinition(term.entity);
    if (term.op === 'read' && held && held.op === 'text' && typeof valueOf(term, file) === 'string')
      return this.within(() => this.prose(held, term.entity.file));
    const meaning = showsManagement(term, file) ? this.shape(term, file) : this.computed(term, file);
    return typeof meaning === 'string' ? meaning : JSON.stringify(meaning);
  }

  value(value: Value): unknown {
    if (typeof value === 'string') return value.normalize();
    if (is(value, 'number')) return numberKey(value);
    if (is(value, 'list')) return value.elements.map((element) => this.value(element));
    if (is(value, 'item')) return { item: this.nameOf(value.item) };
    if (is(value, 'literal') && declaredAs(value.literal) !== value.literal)
      return [this.nameOf(declaredAs(value.literal))];
    if (!is(value, 'record')) return { shown: formatValue(value) };
    return [...value.fields].sort(([a], [b]) => compareText(a, b)).map(([name, field]) => [name, this.value(field)]);
  }

  private computed(term: Term, file: ProjectFile): unknown {
    const value = valueOf(term, file);
    if (value === Failure.OPEN) return this.byCase(term, file);
    if (value instanceof Failure) return { fault: file.excerpt(term.at).replaceAll(' ', '') };
    if (hasMention(value)) this.noteMentions(term);
    return this.value(value);
  }

  private byCase(term: Term, file: ProjectFile): unknown {
    const { cases, tooMany } = inEachCase(file.store, () => valueOf(term, file));
    if (tooMany) return { tooMany: file.excerpt(term.at).replaceAll(' ', '') };
    return cases.map(({ combination }) => [
      combination.chosen.map(this.nameOf),
      combination.assuming(() => this.computed(term, file)),
    ]);
  }

  /** A text that was computed has lost track of what it mentions. */
  private noteMentions(root: Term): void {
    const terms = new Set([root]);
    for (const outer of terms) {
      for (const term of subterms(outer)) {
        if (term.op === 'text') this.fill(term, () => '');
        if (term.op === 'read' || term.op === 'call') terms.add(checkDefinition(term.entity));
      }
    }
  }

  private fill(text: Term & { op: 'text' }, insert: (operand: Term) => string): string {
    let next = 0;
    const pieces = text.parts.map((part) => {
      if (typeof part === 'string') return part;
      if (part.form !== 'mention') return insert(text.operands[next++]);
      if (!part.item) return mentionText(part);
      this.mentioned.add(part.item);
      return `[[${this.nameOf(part.item)}]]`;
    });
    return pieces.join('').normalize();
  }

  private definition(entity: Defined): string {
    if (!this.definitions.has(entity)) {
      // A definition that reads itself finds this.
      this.definitions.set(entity, '');
      const shape = this.within(() => this.shape(checkDefinition(entity), entity.file, entity.children));
      this.definitions.set(entity, digest(shape));
    }
    return this.definitions.get(entity)!;
  }

  private within<T>(describe: () => T): T {
    this.depth++;
    const described = describe();
    this.depth--;
    return described;
  }
}

const ORDERING = new Set(['<', '<=', '>', '>=', 'min', 'max']);

/** What `level >= medium` says depends on the order of the enum's values. */
function orderReliedOn(term: Term): string[] {
  if (term.op !== 'apply' || !ORDERING.has(term.name)) return [];
  const { type } = term.operands[0];
  const compared = type.form === 'list' ? type.element : type;
  return compared.form === 'enum' ? compared.entity.children.map(({ name }) => name) : [];
}

function valueOf(term: Term, file: ProjectFile): Value | Failure {
  return file.store.engine.isolated(() => interpret(term, file)).result;
}

function hasMention(value: Value): boolean {
  if (is(value, 'list')) return value.elements.some(hasMention);
  if (is(value, 'record')) return [...value.fields.values()].some(hasMention);
  return typeof value === 'string' && value.includes('[[');
}

/** Whether it reads a property, or anything else that is worked out anew and is no part of a review. */
function readsFigures(root: Term, file: ProjectFile): boolean {
  return subterms(root).some((term) => {
    if (term.op === 'read' || term.op === 'call') return term.entity.form === 'property' || isFromDesign(term.entity);
    if (term.op === 'member') return term.member.entity.form !== 'attribute' || isManagement(term.member.entity, file);
    return term.op === 'language call' && !term.asWritten;
  });
}

const isFromDesign: (entity: Defined) => boolean = query(
  'verdicts',
  (entity: Defined) => readsFigures(checkDefinition(entity), entity.file),
  { onCycle: () => false },
);

function showsManagement(root: Term, file: ProjectFile): boolean {
  return subterms(root).some((term) => term.op === 'member' && isManagement(term.member.entity, file));
}

function isManagement({ form, name }: Entity, { store }: ProjectFile): boolean {
  return form === 'built-in member' ? name === 'id' || name === 'verdict' : unreviewedAttributes(store).includes(name);
}
