import { posix } from 'node:path';
import type { Item, Project } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';
import { LINK_TYPE } from '../delivery/delivery.js';
import { demandReadable } from '../update/drafts.js';
import type { Edit } from './edits.js';
import { linkDefinitions } from '../editing/links.js';
import { appended, PARTNER_FILE } from './new-items.js';

/** What an export says of an item though no attribute holds it. */
const COMPUTED = /^(ID|Kind|Verdict|Section|Source file|Long name|title|(weft_)?(requires|steps|members))$/;

/**
 * Declares the columns that the partner added, on the kinds of the items that they filled them in for. Each is a text
 * or a link, since any narrower type might not fit what the partner writes next time.
 */
export function declareAttributes(
  project: Project,
  edited: [Item, Edit[]][],
  folder: string,
): { names: string[]; texts: Map<string, string> } {
  const links = new Set(linkDefinitions(project).map(({ name }) => name));
  const wanted = new Map<string, { type: string; kinds: Set<string> }>();
  for (const [item, edits] of edited) {
    for (const { name, theirs, ours, by } of edits) {
      const isKnown = COMPUTED.test(name) || links.has(name) || project.allowedAttributes(item).has(name);
      if (isKnown || by !== 'partner' || theirs.text === '' || ours.text !== '') continue;
      if (!wanted.has(name)) wanted.set(name, { type: theirs.isLink ? LINK_TYPE : 'Text', kinds: new Set() });
      wanted.get(name)!.kinds.add(item.fact.kind.text);
    }
  }
  const lines = [...wanted].map(
    ([name, { type, kinds }]) => `attribute ${writeName(name)}: ${type} on ${[...kinds].map(writeName).join(', ')}\n`,
  );
  if (lines.length === 0) return { names: [], texts: new Map() };
  const path = posix.join(folder, `${PARTNER_FILE}.defs`);
  const file = project.file(path);
  if (file) demandReadable(file);
  const text = appended(file?.text ?? '// The attributes that partners added.\n\n', lines.join(''));
  return { names: [...wanted.keys()], texts: new Map([[path, text]]) };
}
