import {
  closestName,
  codeNameOf,
  codeOfTag,
  type Entity,
  type Item,
  nounOf,
  type Project,
  type Span,
} from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';

const DEFINITIONS = new Set(['constant', 'property', 'function', 'unit', 'enum', 'record', 'attribute', 'kind']);

/** The item that a name on the command line means. It may be an imported one. */
export function itemNamed(project: Project, name: string): Item {
  return single(
    name,
    itemsNamed(project, name),
    () => project.items,
    (item) => project.nameToType(item),
  )[0];
}

/** The same for an item or a definition. Several come only of one full name, as the overloads of a function do. */
export function declarationsNamed(project: Project, name: string): Entity[] {
  const typed = name.normalize().replaceAll('`', '');
  const definitions = project.files.flatMap(({ library, entities }) =>
    library
      ? []
      : entities
          .flatMap((entity) => (entity.form === 'item' ? project.inheritedBy(entity) : entity))
          .filter(({ form }) => DEFINITIONS.has(form)),
  );
  const found = [...itemsNamed(project, name), ...definitions.filter(({ id }) => `.${id}`.endsWith(`.${typed}`))];
  const exact = found.filter(({ id }) => id === typed);
  return single(name, exact.length > 0 ? exact : found, () => [...project.items, ...definitions]);
}

function itemsNamed(project: Project, name: string): Item[] {
  const own = project.findItems(name);
  if (own.length > 0) return own;
  const linked = project.links.find(({ target, targetId }) => target && targetId === name);
  if (linked) return [linked.target!];
  const imported = project.files.flatMap(({ library, builtIn, items }) => (library && !builtIn ? items : []));
  const aliased = imported.filter((item) => item.id && project.nameToType(item) === name);
  return aliased.length > 0 ? aliased : imported.filter(({ id }) => id && id === name);
}

function single<One extends Entity>(
  name: string,
  found: One[],
  all: () => One[],
  nameOf = ({ id }: One): string => id,
): One[] {
  const ids = [...new Set(found.map(nameOf))];
  if (ids.length === 1) return found;
  if (ids.length > 1) throw new WeftError(`${name} could mean ${listed(ids, 'or')}`, 'Write the name in full.');
  const near = closestName(
    name,
    all().map((entity) => (name.includes('.') ? entity.id : entity.name)),
  );
  throw new WeftError(
    `The project has no item ${name}${near ? `. Did you mean ${near}?` : ''}`,
    near ? undefined : '"weft query true" lists all items.',
  );
}

/** Its full name; or, for a source tag, its place; or, for a section without an ID, its title. */
export function labelOf(project: Project, entity: Entity): string {
  if (entity.form === 'tag') return placeOf(entity);
  const title = !entity.id && entity.form === 'item' ? project.title(entity) : undefined;
  return entity.id || (title ? `"${title}"` : nounOf(entity));
}

function lineOf({ file, nameSpan }: Entity): number {
  return file.lines.positionAt(nameSpan.start).line;
}

/** `system.req:12` */
export function placeOf(entity: Entity): string {
  return `${entity.file.path}:${lineOf(entity)}`;
}

/** How JSON output names a declaration. A source tag and a section without an ID have no `id`. */
export function entityJson(project: Project, entity: Entity): object {
  const title = entity.form === 'item' ? project.title(entity) : undefined;
  const place = { file: entity.file.path, line: lineOf(entity) };
  return { id: entity.id || undefined, kind: nounOf(entity), title, ...place, scope: scopeJson(entity) };
}

/** What a tag stands for. */
export function scopeJson(entity: Entity): object | undefined {
  const scope = entity.form === 'tag' ? entity.fact.scope : undefined;
  if (!scope) return undefined;
  const { line, endLine } = entity.file.locate(scope);
  return { kind: scope.form, name: codeNameOf(entity) || undefined, line, endLine };
}

/** `stop in src/pump.c:12` for a tag on a function. Otherwise its label. */
export function codeLabelOf(project: Project, entity: Entity): string {
  return [codeNameOf(entity), labelOf(project, entity)].filter(Boolean).join(' in ');
}

/** The tags with code in a source file, or with `src/pump.c:12` at that line. Nothing if the project has no such file. */
export function tagsNamed(project: Project, name: string): Entity[] | undefined {
  const [, path, line] = /^(?:\.\/)?(.*?)(?::(\d+))?$/s.exec(name.replaceAll('\\', '/'))!;
  const file = project.file(path);
  if (!file?.facts.code) return undefined;
  const spansLine = (span: Span): boolean =>
    file.locate(span).line <= Number(line) && Number(line) <= file.locate(span).endLine;
  const spansOf = (tag: Entity): Span[] => [
    ...(tag.file === file ? [tag.fact] : []),
    ...codeOfTag(tag).flatMap((code) => (code.file === file ? code.scope : [])),
  ];
  const tags = project.files.flatMap(({ facts, entities }) => (facts.code ? entities : []));
  return tags.filter((tag) => tag.form === 'tag' && spansOf(tag).some((span) => !line || spansLine(span)));
}
