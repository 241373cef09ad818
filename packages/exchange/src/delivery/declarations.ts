import { BUILT_IN_TYPES, LATER_TYPES } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import { fromPlain } from '../markdown/plain.js';
import { type Definitions, type Entry, LINK_TYPE } from './delivery.js';
import { asName, pascalCase, snakeCase } from './spelling.js';
import type { Surroundings } from './surroundings.js';
import { UniqueNames } from './unique-names.js';
import { sameValue, type Value, wordsOf } from './value.js';

export interface Field {
  /** As the attribute should be called. */
  name: string;
  /** What the first release called it. The files that it wrote keep that name. */
  formerName?: string;
  /** `Text`, `Integer[]` and so on, or the labels of an enumeration. */
  type: string | { labels: string[]; multiple?: boolean };
}

export const STATUSES = ['draft', 'proposed', 'approved', 'dropped'];
const MEMBERS = /^(id|kind|title|verdict|text|uid|refines|(refined|satisfied|verified|mitigated)By)$/;
const LINKS = /^(evolves|mitigates|includes|satisfies|affects|verifies|see)$/;
const BUILT_IN = /^(rationale|status|owner|stakeholders|categories|issues|method)$/;
const KEYWORDS = /^(package|import|require|external|true|false|none|not|if|then|else|and|or|implies)$/;

/** Whether the language has another use for a name, so that no attribute can have it. */
export function isReserved(name: string): boolean {
  return MEMBERS.test(name) || KEYWORDS.test(name);
}

/** The literal for a label of an enumeration. `Draft` as a status must be `draft` to mean what it says. */
export function literalFor(attribute: string, label: string): string {
  const name = asName(label) || '_';
  return attribute === 'status' && STATUSES.includes(name.toLowerCase()) ? name.toLowerCase() : name;
}

/** Gathers the kinds, enums and attributes of a delivery. Each keeps the name that an earlier delivery gave it. */
export class Declarations {
  /** The name for each request, to be stored. */
  readonly names: Map<string, string>;
  private readonly kinds = new Map<string, string>();
  private readonly enums = new Map<string, Set<string>>();
  private readonly attributes = new Map<string, Definitions['attributes'][number]>();
  private readonly furtherNames = new Map<string, string>();
  private readonly fields = new Map<string, string>();
  private readonly types = new Map<string, string>();
  private readonly madeText = new Set<string>();
  private readonly typeNames: UniqueNames;

  constructor(
    private readonly surroundings: Surroundings,
    /** Sets apart a name that the project uses otherwise. */
    private readonly prefix: string,
    private readonly earlier?: { names: [string, string][]; definitions: Definitions; reading?: number },
    /** The attributes of our own on the delivery's items. A partner who took one over would get its values in an answer. */
    readonly addedHere: ReadonlySet<string> = new Set(),
    /** By their columns, the attributes that the partner added to an answer. The delivery goes on with these. */
    readonly added: ReadonlyMap<string, string> = new Map(),
  ) {
    this.names = new Map(earlier?.names);
    const { kinds = [], enums = [] } = earlier?.definitions ?? {};
    const own = [...kinds, ...enums].map(({ name }) => name);
    const { names, builtInKinds } = surroundings;
    const builtInTypes = [...BUILT_IN_TYPES.keys()].filter((name) => !LATER_TYPES.includes(name));
    this.typeNames = new UniqueNames([...builtInTypes, 'Verdict', ...names, ...builtInKinds, ...own]);
  }

  /** A kind that had the name of a built-in one would hide it from the whole project, so it gets the suffix. */
  kind(wanted: string, base: string, suffix: string): string {
    if (wanted === base) return base;
    const name = this.remembered(`kind ${wanted} ${this.baseOf(base)}`, () => {
      if (this.surroundings.builtInKinds.has(wanted) || KEYWORDS.test(wanted))
        return this.typeNames.claim(`${wanted}_${suffix}`);
      return this.typeNames.claim(this.surroundings.names.has(wanted) ? `${this.prefix}_${wanted}` : wanted);
    });
    if (name !== base) this.kinds.set(name, base);
    this.types.set(name, wanted);
    return name;
  }

  /** Whether the project has a kind of this name, apart from the delivery. */
  isKindOfProject(name: string): boolean {
    const isBuiltIn = /^(test|component|goal|hazard|requirement)$/.test(name);
    return isBuiltIn || this.surroundings.parentOf(name) !== undefined;
  }

  /** The name for a kind of the delivery's own that stands for one of the project. */
  nameApart(kind: string): string {
    return this.remembered(`apart ${kind}`, () => this.typeNames.claim(`${this.prefix}_${kind}`));
  }

  /** What this delivery calls the type behind a kind, if it has one. */
  typeBehind(kind: string): string | undefined {
    return this.types.get(kind);
  }

  /** Keeps these names, which items have, from the enums to come. */
  avoid(names: string[]): void {
    for (const name of names) this.typeNames.reserve(name);
  }

  /** The built-in kind that a kind is or extends. */
  baseOf(kind: string): string {
    return this.kinds.has(kind) ? this.baseOf(this.kinds.get(kind)!) : kind;
  }

  /** Declares a field on a kind, and gives its name. `siblings` holds the names of the other fields of the same items. */
  attribute(field: Field, kind: string, siblings: UniqueNames, fallback?: (name: string) => Value | undefined): string {
    const isLink = field.type === LINK_TYPE;
    const reserved = isReserved(field.name) || (!isLink && LINKS.test(field.name));
    const wanted = reserved ? `${field.name}_${isLink ? 'link' : 'value'}` : field.name;
    const added = this.addedFor(wanted, kind, field.type);
    const type = added?.type ?? field.type;
    if (added && type !== field.type) this.madeText.add(`${added.name} ${kind}`);
    const typeFor = (name: string): string =>
      typeof type === 'string' ? type : writeName(this.enumName(name)) + (type.multiple ? '[]' : '');
    const isOfFirstRelease = this.earlier && this.earlier.reading === undefined && field.formerName !== undefined;
    const former = isOfFirstRelease ? this.names.get(`attribute ${field.formerName} ${kind}`) : undefined;
    const stem = this.remembered(
      `attribute ${wanted} ${kind}`,
      () => former ?? added?.name ?? (this.disturbs(wanted, kind) ? `${this.prefix}_${wanted}` : wanted),
    );
    let name = siblings.claim(stem);
    while (this.attributes.has(`${name} ${kind}`) && this.attributes.get(`${name} ${kind}`)!.type !== typeFor(name)) {
      name = siblings.claim(stem);
    }
    if (typeof type !== 'string') {
      const literals = this.enums.get(this.enumName(name)) ?? new Set();
      for (const label of type.labels) literals.add(literalFor(name, label));
      this.enums.set(this.enumName(name), literals);
    }
    this.fields.set(name, field.name);
    // A default on a built-in kind would also reach the project's other items.
    const value = added || this.isShared(kind) ? undefined : fallback?.(name);
    const declared = this.attributes.get(`${name} ${kind}`);
    if (!declared) this.attributes.set(`${name} ${kind}`, { name, type: typeFor(name), on: kind, default: value });
    else if (!sameValue(declared.default, value)) declared.default = undefined;
    return name;
  }

  /** A merge has declared the partner's attribute as a text, so that is what its delivered values become. */
  fitToAdded({ kind, values }: Entry): void {
    for (const pair of values) if (this.madeText.has(`${pair[0]} ${kind}`)) pair[1] = fromPlain(wordsOf(pair[1]));
  }

  /** Leaves out the attributes that a merge has declared already. */
  withoutAdded(definitions: Definitions): Definitions {
    const names = new Set(this.added.values());
    const isDeclared = ({ name, on }: Definitions['attributes'][number]): boolean =>
      names.has(name) && this.surroundings.declares(name, [on, this.baseOf(on)]);
    return { ...definitions, attributes: definitions.attributes.filter((attribute) => !isDeclared(attribute)) };
  }

  /** A further field, with a name that no attribute of the kind has so far. Asked again, it gives the same name. */
  further(name: string, type: string, kind: string): string {
    const key = `${name} ${type} ${kind}`;
    if (!this.furtherNames.has(key)) {
      const siblings = [...this.attributes.values()]
        .filter(({ on }) => on === kind || on === this.kinds.get(kind))
        .map((attribute) => attribute.name);
      this.furtherNames.set(key, this.attribute({ name, type }, kind, new UniqueNames(siblings)));
    }
    return this.furtherNames.get(key)!;
  }

  /** Whether the earlier delivery had this field as text or as an enum. */
  earlierForm(wanted: string, kind: string): 'Text' | 'enum' | undefined {
    const { enums = [] } = this.earlier?.definitions ?? {};
    const type = this.earlierType(wanted, kind);
    return type === 'Text' ? type : enums.some((declared) => declared.name === type) ? 'enum' : undefined;
  }

  /** The type that the earlier delivery gave this field, as it is written. */
  earlierType(wanted: string, kind: string): string | undefined {
    const name = this.names.get(`attribute ${wanted} ${kind}`);
    const added = this.added.get(wanted);
    if (added !== undefined && (name ?? added) === added) return this.surroundings.typeOf(added);
    return this.earlier?.definitions.attributes.find((each) => each.name === name && each.on === kind)?.type;
  }

  /** The type of an attribute that this delivery or an earlier one declares on a kind, as it is written. */
  typeOf(name: string, kind: string): string | undefined {
    const earlier = this.earlier?.definitions.attributes.find((each) => each.name === name && each.on === kind);
    return (this.attributes.get(`${name} ${kind}`) ?? earlier)?.type;
  }

  /** What this delivery calls the field behind an attribute, if it has one. */
  fieldBehind(attribute: string): string | undefined {
    return this.fields.get(attribute);
  }

  /** Whether the project has an attribute of this name, and the partner has never had one. */
  isOursAlone(name: string): boolean {
    const isTheirs = this.added.has(name) || [...this.names.keys()].some((key) => key.startsWith(`attribute ${name} `));
    return !isTheirs && this.disturbs(name, 'requirement');
  }

  /** Ask once all attributes are declared. */
  hasDefault(name: string, kind: string): boolean {
    return this.attributes.get(`${name} ${kind}`)?.default !== undefined;
  }

  /** What earlier deliveries declared stays, since items that were kept or added here may use it. */
  finish(): Definitions {
    const { kinds = [], enums = [], attributes = [] } = this.earlier?.definitions ?? {};
    for (const kind of kinds) if (!this.kinds.has(kind.name)) this.kinds.set(kind.name, kind.extends);
    const status = this.names.get('enum status') ?? '';
    for (const { name, literals } of enums)
      this.enums.set(name, new Set([...(this.enums.get(name) ?? []), ...literals]));
    for (const attribute of attributes) {
      const key = `${attribute.name} ${attribute.on}`;
      if (!this.attributes.has(key)) this.attributes.set(key, attribute);
    }
    // An item that a later delivery removes may have to stay, as dropped.
    const statuses = this.enums.get(status);
    if (statuses?.delete('dropped') !== undefined) statuses.add('dropped');
    const all = [...this.attributes.values()];
    // The project's own statuses may lack those of the delivery.
    const staysApart =
      this.surroundings.declares('status', ['requirement']) &&
      (!this.earlier || attributes.some(({ name }) => name === 'status'));
    const statusIsBuiltIn =
      !staysApart &&
      [...(statuses ?? [])].every((literal) => STATUSES.includes(literal)) &&
      all.every(({ name, type, default: value }) => name !== 'status' || (type === status && value === undefined));
    if (statusIsBuiltIn) this.enums.delete(status);
    const isBuiltIn = ({ name, type, on, default: value }: (typeof all)[number]): boolean =>
      name === 'status'
        ? statusIsBuiltIn
        : (name === 'rationale' || (name === 'prefix' && on === 'document')) && type === 'Text' && value === undefined;
    return {
      kinds: [...this.kinds].map(([name, base]) => ({ name, extends: base })),
      enums: [...this.enums].map(([name, literals]) => ({ name, literals: [...literals] })),
      attributes: all.filter((attribute) => !isBuiltIn(attribute)),
    };
  }

  /** Nothing if the attribute has been given a type here that the field does not have. */
  private addedFor(wanted: string, kind: string, given: Field['type']): { name: string; type: string } | undefined {
    const name = this.added.get(wanted);
    if (name === undefined || (this.names.get(`attribute ${wanted} ${kind}`) ?? name) !== name) return undefined;
    const type = this.surroundings.typeOf(name);
    return type === given || (type === 'Text' && given !== LINK_TYPE) ? { name, type } : undefined;
  }

  private enumName(attribute: string): string {
    return this.remembered(`enum ${attribute}`, () => {
      const name = pascalCase(snakeCase(attribute, 'choice'));
      return this.typeNames.claim(this.typeNames.has(name) ? `${name}Choice` : name);
    });
  }

  private isShared(kind: string): boolean {
    const shared = (): string => String(this.surroundings.items.length > 0);
    return !this.kinds.has(kind) && this.remembered('shared', shared) === 'true';
  }

  /** Whether the project's own items of this kind have an attribute of this name, or it has given one to delivered items. */
  private disturbs(name: string, kind: string): boolean {
    if (this.addedHere.has(name)) return true;
    if (this.kinds.has(kind)) return false;
    const reaches = this.surroundings.declares(name, [kind]);
    return reaches || (this.isShared(kind) && BUILT_IN.test(name) && name !== 'rationale');
  }

  private remembered(request: string, choose: () => string): string {
    if (!this.names.has(request)) this.names.set(request, choose());
    return this.names.get(request)!;
  }
}
