import { writeName } from '@weft-lang/services';
import { type Entry, isStatement, REFINES } from '../delivery/delivery.js';
import type { LocalItem } from '../delivery/surroundings.js';
import { elementsOf, externalIn, readMembers, readValue, sameValue, type Value, valueKey } from '../delivery/value.js';
import { writeMember, writeValue } from '../delivery/write-weft.js';
import { markConflict } from './changes.js';
import { type Block, type Body, newBlock, newBody, touch } from './outline.js';

export interface Outcome {
  /** The names of what the delivery changed. */
  changed: string[];
  conflicts: string[];
}

/** An entry's block, without its children. */
export function writeItem(entry: Entry): Block {
  const { kind, id, title, values } = entry;
  const block = newBlock('', { blankBefore: true });
  const body = { ...newBody(writeHead(kind, id, title)), owner: block, touched: true };
  body.blocks = values.map(([name, value]) => memberBlock(name, value, body, isStatement(entry, name)));
  return Object.assign(block, { body });
}

function writeHead(kind: string, id: string | undefined, title: Value | undefined): string {
  const written = title === undefined ? '' : writeValue(title, '');
  return [writeName(kind), id === undefined ? '' : writeName(id), written].filter(Boolean).join(' ');
}

function memberBlock(member: string, value: Value, parent: Body, hasNoColon: boolean): Block {
  return newBlock((indent) => writeMember(member, value, indent, hasNoColon), { member, parent });
}

/** What differs between two deliveries of an entry. */
export function differences(base: Entry, theirs: Entry): string[] {
  const [before, after] = [new Map(base.values), new Map(theirs.values)];
  const names = [...new Set([...after.keys(), ...before.keys()])];
  return [
    ...(base.kind === theirs.kind ? [] : ['kind']),
    ...(base.title === theirs.title ? [] : ['title']),
    ...names.filter((name) => !standsFor(before.get(name), after.get(name)) || isRespelled(base, theirs, name)),
  ];
}

/** A map has turned `verifies: [A]` into `verifies A`, or the other way. */
function isRespelled(base: Entry, theirs: Entry, name: string): boolean {
  return isStatement(base, name) !== isStatement(theirs, name);
}

/** Brings into an item what changed from `base` to `theirs`. Where it changed here too, ours stays and theirs is quoted. */
export function mergeItem(
  base: Entry,
  theirs: Entry,
  local: LocalItem,
  open: () => Block,
  spareFor: (name: string) => string,
): Outcome {
  const outcome: Outcome = { changed: differences(base, theirs), conflicts: [] };
  if (outcome.changed.length === 0) return outcome;
  const { fact, file } = local;
  const block = open();
  const ours = readMembers(fact, file.text).set('kind', fact.kind.text);
  if (fact.title) ours.set('title', readValue(fact.title, file.text));
  const [before, after] = [base, theirs].map(
    ({ kind, title, values }) => new Map<string, Value | undefined>([...values, ['kind', kind], ['title', title]]),
  );
  for (const name of outcome.changed) {
    const [was, mine, delivered] = [before.get(name), ours.get(name), after.get(name)];
    if (standsFor(mine, delivered) && !isRespelled(base, theirs, name)) continue;
    const isList =
      Array.isArray(delivered ?? was) && !(typeof mine === 'object' && 'source' in mine && !isTarget(mine));
    if (!sameValue(mine, was) && (!isList || mayKeepRemoved(was, mine, delivered))) {
      outcome.conflicts.push(name);
      const place = block.body!.blocks.find(({ member }) => member === name) ?? block;
      const said = delivered ?? after.get(spareFor(name));
      if (said === undefined) markConflict(place, `${name} was changed here, and the delivery removed it.`);
      else markConflict(place, `${name} was changed here and in the delivery, which has:`, writeValue(said, ''));
    } else if (name === 'kind' || name === 'title') {
      if (delivered === undefined) ours.delete(name);
      else ours.set(name, delivered);
      const title = ours.get('title') ?? (fact.name ? undefined : '');
      block.body!.head = writeHead(ours.get('kind') as string, fact.name?.text, title);
      block.above = block.above.concat(block.within.splice(0));
      touch(block.body);
    } else {
      const merged = sameValue(mine, was) ? delivered : mergeLists(was, mine, delivered);
      setMember(block.body!, name, merged, isStatement(delivered === undefined ? base : theirs, name));
    }
  }
  return outcome;
}

/** One value may stand for a list of one, but a list no longer fits an attribute that has come to take one value. */
function standsFor(value: Value | undefined, delivered: Value | undefined): boolean {
  return sameValue(value, delivered) && !(Array.isArray(value) && delivered !== undefined && !Array.isArray(delivered));
}

function isTarget({ source }: { source: string }): boolean {
  return !/[\s([]/.test(source);
}

/** The delivery removes an external target that has given way here to another, which may be the same item renamed. */
function mayKeepRemoved(was: Value | undefined, mine: Value | undefined, delivered: Value | undefined): boolean {
  const [before, ours, after] = [was, mine, delivered].map((list) => new Set(elementsOf(list).map(valueKey)));
  const isGone = (target: Value): boolean => !ours.has(valueKey(target)) && !after.has(valueKey(target));
  return (
    elementsOf(was).some((target) => externalIn(target) !== undefined && isGone(target)) &&
    [...ours].some((key) => !before.has(key) && !after.has(key))
  );
}

/** What either side added is in, and what either side removed is out. */
function mergeLists(was: Value | undefined, mine: Value | undefined, delivered: Value | undefined): Value | undefined {
  const [before, ours, after] = [was, mine, delivered].map((list) => new Set(elementsOf(list).map(valueKey)));
  const merged = [
    ...elementsOf(mine).filter((element) => after.has(valueKey(element)) || !before.has(valueKey(element))),
    ...elementsOf(delivered).filter((element) => !before.has(valueKey(element)) && !ours.has(valueKey(element))),
  ];
  return merged.length > 0 ? merged : undefined;
}

/** Sets or removes an attribute or link. The comments on it stay. */
export function setMember(body: Body, name: string, value: Value | undefined, hasNoColon = name === REFINES): void {
  const written = body.blocks.filter(({ member }) => member === name);
  for (const block of written) {
    const comments = [...block.above, ...block.within];
    if (block === written[0] && value !== undefined) {
      Object.assign(block, { source: memberBlock(name, value, body, hasNoColon).source, above: comments, within: [] });
      continue;
    }
    if (block.beside) comments.push(block.beside.trim());
    const last = comments.pop();
    const rest = last === undefined ? { gone: true } : { source: last, above: comments, beside: '', isComment: true };
    Object.assign(block, rest, { member: undefined });
  }
  if (written.length === 0 && value !== undefined) {
    const end = body.blocks.findLastIndex(({ member }) => member !== undefined && member !== 'uid') + 1;
    body.blocks.splice(name === 'text' ? 0 : end, 0, memberBlock(name, value, body, hasNoColon));
  }
  touch(body);
}
