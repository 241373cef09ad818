import { type EntityOf, type Item } from '../../core/entities/entity.js';
import { finding } from '../../core/finding.js';
import { keys } from '../../core/name-index.js';
import type { Name } from '../../data/facts/source.js';
import { revisionOf, uidOf, withoutRevision } from '../../data/facts/uid.js';
import { quoted } from '../../data/phrases.js';
import { lookUp, type Lookup } from '../names/lookup.js';
import { record, type Wanted } from '../names/resolve.js';

/** The item that another tool's tag names, by its ID or its `uid`. Records the reference, or the fault. */
export function foreignTarget({ fact, file }: EntityOf<'tag'>, name: Name, wanted: Wanted): Item | undefined {
  const { engine, index } = file.store;
  const byId = lookUp([name], { file }, wanted.accepts);
  const revisions = index.inOrder(file.library, keys.uid(withoutRevision(name.text))) as Item[];
  const exact = revisions.filter((item) => isSame(uidOf(item.fact)!, name.text));
  if (byId.outcome === 'found' || (revisions.length === 0 && !fact.foreign?.revised))
    return record(byId, [name], { file }, wanted)?.at(-1) as Item | undefined;

  const fitting = exact.filter(wanted.accepts);
  if (fitting.length > 0) {
    const lookup: Lookup =
      fitting.length === 1
        ? { outcome: 'found', chain: fitting }
        : { outcome: 'ambiguous', chain: [], candidates: fitting };
    return record(lookup, [name], { file }, wanted)?.at(-1) as Item | undefined;
  }
  const [item] = exact.length > 0 ? exact : revisions;
  if (!item) {
    const hint = 'Correct the tag, or import the specification that has this item.';
    engine.report(finding('unresolved-reference', name, `No item has the uid ${quoted(name.text)}`, { hint }));
    return undefined;
  }
  engine.refer(name, item);
  if (exact.length > 0) engine.report(wanted.misfit!(item, name));
  else {
    const current = uidOf(item.fact)!;
    const message = `${item.id} is ${quoted(current)}, and this tag is for another revision, so it covers nothing`;
    const hint = `Check the code against the item as it is now, and then write ${quoted(current)}.`;
    engine.report(finding('outdated-tag', name, message, { hint }));
  }
  return undefined;
}

function isSame(a: string, b: string): boolean {
  return revisionOf(a) === revisionOf(b);
}
