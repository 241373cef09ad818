import { closestName } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { WeftError } from '@weft-lang/workspace';
import type { Declarations } from '../delivery/declarations.js';
import type { Entry } from '../delivery/delivery.js';
import { nameIn } from '../delivery/value.js';
import { toPlain } from '../markdown/plain.js';
import { quoted } from '../wording.js';
import { ANY_TYPE, type Lookup } from './import-map.js';
import type { Attribute, Mapping } from './mapping.js';

const CLASS = /^((object|artifact|issue|item|work_item|requirement|req)_)?type$|^(kind|typ|objekttyp)$/;

/** A table or a DOORS module has one type for all, and an attribute that says what each item is. */
export function classOf({ values }: Entry, declarations: Declarations): string | undefined {
  const value = values.find(([name]) => CLASS.test(declarations.fieldBehind(name) ?? ''))?.[1];
  return typeof value === 'string' ? toPlain(value) : nameIn(value);
}

/** Makes sections of what the map calls so. It comes before the other steps, since only a section keeps its children. */
export function isMappedToSection(entry: Entry, kinds: Lookup<string>, declarations: Declarations): boolean {
  const byClass = kinds.get(classOf(entry, declarations) ?? '');
  return (byClass ?? kinds.get(declarations.typeBehind(entry.kind) ?? entry.kind)) === 'section';
}

/** A type keeps its name, and comes to extend the kind that the map gives it. Items of no type of their own get that kind. */
export function mapKinds(mapping: Mapping, kinds: Lookup<string>): void {
  const { entries, definitions, reading } = mapping;
  const forType = (kind: string): string | undefined =>
    kinds.get(mapping.typeOf(kind)) ?? (mapping.baseOf(kind) === 'requirement' ? kinds.get(ANY_TYPE) : undefined);
  const used = new Set(entries.map(({ kind }) => kind));
  const types = definitions.kinds.filter(({ name }) => !definitions.kinds.some((other) => other.extends === name));
  const targets = new Map([...used, ...types.map(({ name }) => name)].map((kind) => [kind, forType(kind)]));
  const attributes = new Map([...targets.keys()].map((kind) => [kind, [...mapping.attributesOf(kind).values()]]));
  const wishes = new Map(
    entries.map((entry) => {
      const byClass = entry.id === undefined ? undefined : kinds.get(classOf(entry, reading.declarations) ?? '');
      // A heading holds other items, which no other kind can.
      return [entry, entry.kind === 'section' ? undefined : (byClass ?? targets.get(entry.kind))];
    }),
  );
  for (const target of new Set([...targets.values(), ...wishes.values()])) if (target) demandKind(target, mapping);

  for (const type of types) {
    const target = targets.get(type.name);
    if (!target || target === 'section' || mapping.lineOf(type.name).includes(target)) continue;
    if (mapping.lineOf(target).includes(type.name))
      throw new WeftError(`its map makes ${type.name} and ${target} extend each other`);
    type.extends = target;
  }
  for (const [kind, ofKind] of groupBy(entries, (entry) => entry.kind)) {
    for (const [target, alike] of groupBy(ofKind, (entry) => wishes.get(entry))) {
      const filled = new Set(alike.flatMap(({ values }) => values.map(([name]) => name)));
      const needed = attributes
        .get(kind)!
        .filter((each) => each.on === kind || each.default !== undefined || filled.has(each.name));
      const becomes = !target || mapping.lineOf(kind).includes(target) ? kind : kindFor(target, needed, mapping);
      for (const attribute of needed) mapping.declare(attribute, becomes);
      for (const entry of alike) entry.kind = becomes;
    }
  }
  // What no item has any more would still reach the project's own requirements.
  const reached = new Set([...entries, ...reading.delivery.documents].flatMap(({ kind }) => mapping.lineOf(kind)));
  mapping.undeclare(({ on }) => used.has(on) && !reached.has(on) && !mapping.ownKind(on));
}

function kindFor(target: string, attributes: Attribute[], mapping: Mapping): string {
  const { surroundings, vocabulary } = mapping.reading;
  const inherited = mapping.attributesOf(target);
  const disturbs = ({ name, type, default: fallback }: Attribute): boolean =>
    inherited.get(name)?.type !== type &&
    (fallback !== undefined || vocabulary.attributes.has(name) || surroundings.declares(name, mapping.lineOf(target)));
  return target !== 'section' && attributes.some(disturbs) ? mapping.kindApart(target) : target;
}

function demandKind(kind: string, mapping: Mapping): void {
  const { vocabulary, surroundings } = mapping.reading;
  const base = mapping.baseOf(kind);
  if (vocabulary.extensions.has(base) && base !== 'document') return;
  const usual = 'The usual kinds are requirement, goal, note, section, component, test and hazard.';
  if (surroundings.builtInKinds.has(base))
    throw new WeftError(`its map names the kind ${quoted(kind)}, which cannot stand on its own in a file`, usual);
  const near = closestName(kind, [...vocabulary.extensions.keys(), ...surroundings.names]);
  throw new WeftError(
    `its map names the kind ${quoted(kind)}, which the project does not have`,
    near ? `Did you mean "${near}"?` : usual,
  );
}
