import { basename, join, parse, relative, sep } from 'node:path';
import type { Entity } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { counted } from '@weft-lang/model/prose';
import { writeName } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';
import { asName, snakeCase } from '../delivery/spelling.js';
import { readXml } from '../files/read-xml.js';
import type { ImportReport, ImportRequest } from '../import-file.js';
import { rewrite } from '../update/rewrite.js';
import { oneLine, Remarks, some } from '../wording.js';
import { Model } from './read-model.js';
import { writeRisks } from './write-risks.js';

/** Writes the fault trees of an Open-PSA file into one `.risk` file. It keeps no record, so it merges no later version. */
export function importOpenPsa(bytes: Uint8Array, request: ImportRequest): ImportReport {
  const { file, out, root } = request;
  const remarks = new Remarks();
  const model = new Model(readXml(bytes, remarks), remarks);
  if (model.events.length === 0) throw new WeftError('this Open-PSA file defines no gate and no basic event');
  const stem = snakeCase(parse(file).name, 'tree');
  const target = join(out, `${parse(file).name}.risk`);
  const path = relative(root, target).replaceAll(sep, '/');
  const others = request.files.filter((other) => other.path !== path && !other.library);
  const declared = groupBy(
    others.flatMap(({ entities }) => entities.filter(({ id, parent }) => !parent || !id.startsWith(`${parent.id}.`))),
    ({ name }) => name,
  );
  const failureNamed = (name: string): string | undefined => {
    const [only, another] = declared.get(asName(name))?.filter(isFailure) ?? [];
    return only && !another
      ? [...(only.file.facts.package ?? []), only.nameSpan].map(only.file.excerpt, only.file).join('.')
      : undefined;
  };
  const { items, hazards } = writeRisks(model, failureNamed, remarks);

  const choices = [
    `Open-PSA, with ${counted(hazards.length, 'top gate')}${hazards.length > 0 ? `: ${some(hazards)}` : ''}`,
  ];
  const header: string[] = [];
  const clashes = [...items.keys()].filter((name) => declared.get(name)?.some(({ id }) => id === name));
  if (clashes.length > 0) {
    let name = stem;
    while (declared.has(name) || others.some((other) => other.package === name)) name += '_';
    header.push(`package ${writeName(name)}`);
    choices.push(`The names are in the package ${name}, because the project already has ${some(clashes, 3)}`);
  }
  const notes = [`Imported from ${basename(file)}.`, ...remarks.lines()].map((note) => `// ${oneLine(note)}`);
  const content = `${[notes.join('\n'), ...header, ...items.values()].join('\n\n')}\n`;
  rewrite([{ path: target, content }], new Set(), request);
  return {
    choices,
    remarks: remarks.lines(),
    items: items.size,
    links: 0,
    externalLinks: 0,
    attachments: 0,
    files: [path],
  };
}

function isFailure(entity: Entity): boolean {
  return entity.form === 'item' && entity.fact.kind.text === 'failure';
}
