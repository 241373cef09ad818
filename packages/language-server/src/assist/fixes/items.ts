import type { Diagnostic, Entity, Item, Kind } from '@weft-lang/model';
import { writeName, writeText } from '@weft-lang/services';
import type { Document } from '../../feature.js';
import { linkDefinitions, writePath } from '../names.js';
import { nextId } from '../next-id.js';
import type { Fix, Fixer } from './fix.js';
import { homeFor } from './homes.js';

const isOf = (kind: Kind) => (entity: Entity) => entity.form === 'item' && entity.fact.kind.text === kind.name;

/** An ID without the number at its end. */
const stemOf = (name: string): string => name.replace(/\d{1,15}$/, '');

/** The names of the kinds that would do where a name is missing. */
function kindsWanted({ project, file }: Document, { start, data }: Diagnostic): string[] {
  const source = file.entities.findLast(
    (entity) =>
      (entity.form === 'item' || entity.form === 'tag') && entity.fact.start <= start && start < entity.fact.end,
  ) as Parameters<typeof project.linksFrom>[0] | undefined;
  const link = source && project.linksFrom(source).find((candidate) => candidate.start === start);
  const own = source?.form === 'item' ? project.kindOf(source)?.builtIns : undefined;
  const targets = linkDefinitions(project).flatMap(({ name, from, to }) =>
    name === link?.type && !link.attribute && (!own || from.some((kind) => own.includes(kind))) ? to : [],
  );
  return targets.length > 0 ? targets : [data!.kind];
}

export const createItem: Fixer = (document, diagnostic) => {
  const { project, file } = document;
  const { name, kind: named } = diagnostic.data ?? {};
  if (diagnostic.code !== 'unresolved-reference' || name === undefined || named === undefined) return [];
  const stem = stemOf(name);
  const inSeries = (entity: Entity): boolean =>
    entity.form === 'item' && stem !== name && entity.name.startsWith(stem) && stemOf(entity.name) === stem;
  const sibling = project.files
    .find(({ library, items }) => !library && items.some(inSeries))
    ?.items.findLast(inSeries);
  const siblingKind = sibling && project.kindOf(sibling);

  const wanted = kindsWanted(document, diagnostic);
  const fits = (kind: Kind | undefined): boolean =>
    kind !== undefined && (wanted.includes(kind.name) || kind.builtIns.some((builtIn) => wanted.includes(builtIn)));
  // Where any item would do, a name outside every series is most likely that of a term.
  const names = wanted.includes('item') ? ['term'] : wanted;
  const kinds = fits(siblingKind)
    ? [siblingKind!]
    : project.kindsIn(file).flatMap(({ kind }) => (names.includes(kind.name) ? kind : []));
  return kinds.flatMap((kind): Fix | [] => {
    const language = kind.language ?? file.language;
    const home = language && !kind.nestedOnly && homeFor(document, language, [inSeries, isOf(kind)]);
    if (!home) return [];
    const head = `${writeName(kind.name)} ${writeName(name)}`;
    return { title: `Create ${head}${home.where}`, edit: home.add([`${head} "TBD"`]) };
  });
};

export const createTest: Fixer = (document, { code, start }) => {
  if (code !== 'untested') return [];
  const { project, file } = document;
  const target = file.items.find(({ nameSpan }) => nameSpan.start === start);
  const link = linkDefinitions(project).find(({ name }) => name === 'verifies');
  const kind = project
    .kindsIn(file)
    .find((candidate) => candidate.kind.name === link?.from[0] && candidate.kind.entity.file.builtIn)?.kind;
  const home = kind?.language && homeFor(document, kind.language, [isOf(kind)]);
  if (!target || !home) return [];
  const nameOf = (item: Item): string[] | undefined => project.shortestName(item, home.file ?? file);
  const path = nameOf(target);
  if (!path) return [];

  const within = home.within?.form === 'item' ? home.within : undefined;
  const id = writeName(
    nextId(document.workspace, kind, { file: home.file, offset: home.offset, within }) ?? `${target.name}-test`,
  );
  const environments = project
    .linksFrom(target)
    .flatMap(({ type, target: other }) => (type === 'applicable for' && other ? [nameOf(other) ?? []] : []))
    .map(writePath)
    .filter(Boolean);
  const lines = [
    `${kind.name} ${id} ${writeText(project.title(target)?.replace(/\s+/g, ' ') ?? `Test of ${target.name}`)} {`,
    `\tverifies ${writePath(path)}`,
    ...(environments.length > 0 ? [`\tapplicable for ${environments.join(', ')}`] : []),
    '\tsteps:',
    '\t\tTBD',
    '\t\t\texpect: TBD',
    '}',
  ];
  return [
    { title: `Create ${kind.name} ${id} for ${target.name}${home.where}`, edit: home.add(lines), preferred: true },
  ];
};
