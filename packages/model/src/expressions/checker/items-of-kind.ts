import type { EntityOf, Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { CallExpression } from '../../data/facts/expressions.js';
import { nameChain } from '../../data/facts/name-chain.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { A_KIND, extendsKind, type Kind, kindFor } from '../../meaning/declarations/kinds.js';
import { resolve } from '../../meaning/names/resolve.js';
import { presenceOf } from '../../meaning/presence/presence.js';
import { listOf, TEXT } from '../../meaning/types/type.js';
import { isDropped } from '../values/attribute-values.js';
import { type Computed, Failure, needed, valueOrNothing } from '../values/failure.js';
import { elementsOf, is, listValue } from '../values/value.js';
import type { Checker } from './checker.js';
import { faulty, term, type Term } from './term.js';

/** `items(failure)` */
export function inferItems(checker: Checker, call: CallExpression): Term | undefined {
  const path = call.arguments.length === 1 ? nameChain(call.arguments[0]) : undefined;
  if (!path) return undefined;
  const { file } = checker.formula;
  const entity = resolve(path, { file }, A_KIND);
  const kind = entity?.form === 'kind' ? kindFor(entity) : undefined;
  if (!kind) return faulty(call);
  const type = listOf({ form: 'item', kinds: [kind] });
  const all = (): Computed => liveItemsOf({ file, kind: kind.entity });
  const reads = (): Item[] =>
    elementsOf(valueOrNothing(all()) ?? null).flatMap((one) => (is(one, 'item') ? one.item : []));
  // The operand tells a review which kind is meant.
  const name = term({ op: 'constant', value: kind.name }, TEXT, call.arguments[0]);
  return term(
    { op: 'language call', name: 'items', application: { type, value: () => needed(all()), reads } },
    type,
    call,
    [name],
  );
}

/** Those of the library that asks, by file and position. An imported file sees only its own, and they count only there. */
const liveItemsOf = query(
  'verdicts',
  ({ file, kind }: { file: ProjectFile; kind: EntityOf<'kind'> }): Computed => {
    const live = itemsOfKind(kindFor(kind)!, file).filter((item) => !isDropped(item));
    if (live.some((item) => presenceOf(item) !== true)) return Failure.REPORTED;
    return listValue(live.map((item) => ({ form: 'item', item })));
  },
  { key: ({ kind }) => kind, onCycle: () => Failure.CIRCULAR },
);

export function itemsOfKind(wanted: Kind, file: ProjectFile): Item[] {
  const isWanted = (item: Item): boolean => {
    const own = item.name ? kindOf(item) : undefined;
    return own !== undefined && extendsKind(own, wanted);
  };
  return file.store.allFiles
    .get()
    .flatMap(({ library, items }) => (library === file.library ? items.filter(isWanted) : []));
}
