import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import type { Delivery, Document, Entry } from '../delivery/delivery.js';
import { prefixFor } from '../delivery/item-ids.js';
import type { Setting, Source } from '../delivery/source.js';
import { asName } from '../delivery/spelling.js';
import { fileName } from '../files/paths.js';
import { parseXml } from '../files/read-xml.js';
import { allOf } from '../tree.js';
import { oneLine, type Remarks } from '../wording.js';
import { toPlainText } from '../xhtml/plain-text.js';
import { Attachments, type Companions } from './attachments.js';
import { definedIn } from './defined.js';
import { bookkeepingIn, dropDeleted, showTables } from './conventions.js';
import { Entries, type Placed } from './entries.js';
import { tellFormer } from './former-values.js';
import { isOwnIdentifier } from './identifiers.js';
import { addLinks } from './links.js';
import type { Hierarchy, Reqif } from './model.js';
import { readReqif } from './read-reqif.js';
import { withoutReturned } from './returned.js';
import { candidatesOf, labelOf } from './roles.js';
import { ShownValues } from './shown-values.js';
import { stampsIn } from './stamps.js';
import { tablesOf } from './tables.js';
import { nameUnshown } from './unshown.js';

export interface ReqifOrigin extends Reqif {
  /** The attachments, by the names that the XHTML calls them. */
  files: [name: string, path: string][];
}

/** The key of the document that holds the objects of no specification. */
export const UNPLACED = ' unplaced';

export function reqifSource(members: Map<string, Uint8Array>, companions: Companions, remarks: Remarks): Source {
  const read = readReqif(members, remarks);
  return {
    format: 'reqif',
    keys: [...read.objects, ...read.specifications].map(({ id }) => id),
    names: namesIn(read),
    made: read.made,
    byWeft: read.tool === 'Weft',
    mayBeOurs:
      read.tool === 'Weft' ||
      stampsIn(read.extensions).size > 0 ||
      [...read.objects, ...read.types].some(({ id }) => isOwnIdentifier(id)),
    returned: async () => (await import('./returned-reqif.js')).returnedReqif(read, companions),
    deliver: (setting) => deliver(structuredClone(read), companions, setting),
  };
}

function namesIn({ types, objects, specifications }: Reqif): string[] {
  const ids = new Set(types.flatMap(({ definitions }) => candidatesOf(definitions).id.map(({ id }) => id)));
  const values = objects.flatMap((object) => object.values.filter(({ definition }) => ids.has(definition)));
  const words = values.map(({ type, value }) =>
    type === 'XHTML' ? toPlainText(parseXml(String(value))) : String(value),
  );
  return [...words, ...specifications.map(({ name = '' }) => name)].map(asName);
}

function deliver(reqif: Reqif, companions: Companions, setting: Setting): Delivery {
  const { declarations, remarks } = setting;
  const found = [
    counted(reqif.objects.length, 'object'),
    counted(reqif.relations.length, 'relation'),
    counted(reqif.specifications.length, 'specification'),
  ];
  const echoed = withoutReturned(reqif, setting.earlierOrigin as Reqif | undefined, setting);
  const earlierFiles = new Map((setting.earlierOrigin as ReqifOrigin | undefined)?.files);
  const attachments = new Attachments(companions, setting.attachmentFolder, remarks, earlierFiles);
  const values = new ShownValues(reqif, attachments);
  const { tables, parts } = tablesOf(reqif);
  const entries = new Entries(reqif, values, declarations, parts);
  const objects = new Map(reqif.objects.map((object) => [object.id, entries.start(object, false)]));
  const specifications = reqif.specifications.map((specification) => entries.start(specification, true));
  for (const type of reqif.types) entries.declareUnused(type);

  const unplaced = new Map(objects);
  const arrange = (nodes: Hierarchy[]): Entry[] =>
    nodes.flatMap(({ object, children }) => {
      const entry = unplaced.get(object)?.entry;
      if (entry && unplaced.delete(object)) return Object.assign(entry, { children: arrange(children) });
      const remark = objects.has(object)
        ? 'Objects that stand in several places are shown in the first'
        : 'Places in the hierarchy whose object is not in the file are kept for export but not shown';
      remarks.add(remark, objects.get(object)?.foreignId ?? object);
      return arrange(children);
    });
  const documents = specifications.map(({ entry }, index): Document => {
    const title = (entry.title ??= oneLine(reqif.title) || setting.name);
    const path = setting.pathFor(entry.key, [title]);
    return Object.assign(entry, { path, children: arrange(reqif.specifications[index].children) });
  });
  if (unplaced.size > 0) {
    const [title, name] =
      documents.length > 0 ? ['Objects in no specification', 'unplaced'] : [setting.name, setting.name];
    const children = [...unplaced.values()].map(({ entry }) => entry);
    documents.push({
      key: UNPLACED,
      kind: 'document',
      title,
      path: setting.pathFor(UNPLACED, [name]),
      values: [],
      children,
    });
  }

  const prefixes = specifications.map((specification) => prefixOf(specification, values));
  nameObjects(documents, prefixes, objects, entries, setting);
  addLinks(reqif, new Map([...objects].map(([id, { entry }]) => [id, entry])), { ...setting, values });
  const all = [...objects.values(), ...specifications];
  for (const placed of all) entries.fill(placed);
  dropDeleted(objects.values(), values, setting);
  showTables(tables, objects, setting);
  for (const placed of all) nameUnshown(placed, values.definitions, remarks);
  if (setting.rereading) tellFormer(all, values.definitions, setting.earlierOrigin as Reqif, setting.rereading);
  attachments.placeRest();
  const tool = oneLine(reqif.tool).slice(0, 80);
  return {
    documents,
    attachments: attachments.contents,
    origin: { ...reqif, files: [...attachments.places] } satisfies ReqifOrigin,
    defines: definedIn(reqif),
    echoed,
    meanings: { hide: bookkeepingIn(values.definitions.values()) },
    alsoShownAs(attribute, name) {
      for (const { shownAs } of values.definitions.values())
        if (shownAs?.includes(attribute) && !shownAs.includes(name)) shownAs.push(name);
    },
    choices: [`ReqIF${tool && ` from ${tool}`}: ${found.join(', ')}`],
  };
}

function prefixOf({ source }: Placed, values: ShownValues): string {
  const prefix = source.values.find(({ definition }) => /^prefix$/i.test(labelOf(values.definitions.get(definition)!)));
  return prefix ? values.words(prefix).words : '';
}

/** DOORS numbers the objects of each module from 1, and shows the module's prefix before the number. */
function nameObjects(
  documents: Document[],
  prefixes: string[],
  objects: Map<string, Placed>,
  entries: Entries,
  setting: Setting,
): void {
  const members = documents.flatMap((document, index) =>
    allOf(document.children).map(({ key }) => {
      const placed = objects.get(key)!;
      const isNumber = /^\d+$/.test(placed.foreignId ?? '');
      return {
        placed,
        document,
        isNumber,
        wanted: isNumber ? (prefixes[index] ?? '') + placed.foreignId : placed.foreignId,
      };
    }),
  );
  const numbers = groupBy(
    members.filter(({ isNumber }) => isNumber),
    ({ wanted }) => wanted,
  );
  const clashing = [...numbers.values()].filter((alike) =>
    alike.some(({ document }) => document !== alike[0].document),
  );
  const needPrefix = new Set(clashing.flat().map(({ document }) => document));
  const applicants = members.map(({ placed, document, isNumber, wanted }) => ({
    placed,
    entry: placed.entry,
    wanted:
      isNumber && needPrefix.has(document)
        ? `${fileName(document.path.replace(/\.req$/, ''), 'module')}-${wanted}`
        : wanted,
    prefix: prefixFor(setting.declarations.baseOf(placed.entry.kind)),
  }));
  setting.assignIds(applicants);
  for (const { placed, wanted } of applicants)
    if (wanted && placed.entry.id !== asName(wanted)) entries.keepForeignId(placed);
}
