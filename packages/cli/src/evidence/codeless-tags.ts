import { codeOfTag, type Entity, type Item, type Project } from '@weft-lang/model';
import { placeOf } from '../named.js';

/**
 * Describes each need that only tags meet behind which Weft sees no code. They count, since a header, an interface or
 * a file of comments may stand for code that is generated or bought in.
 */
export function coveredWithoutCode(project: Project, items: Item[]): string[] {
  return items.flatMap((item) =>
    project.coverage(item).flatMap(({ level, links, cases }) => {
      const doubts = links.map(({ source, type }) => (type === 'satisfies' ? doubtAbout(source) : undefined));
      if (cases.length > 0 || links.length === 0 || doubts.includes(undefined)) return [];
      return `${item.id} needs ${level}, and has only the tag in ${placeOf(links[0].source)}, ${doubts[0]}`;
    }),
  );
}

function doubtAbout(tag: Entity): string | undefined {
  const own = tag.form === 'tag' ? tag.fact.scope : undefined;
  if (!own) return undefined;
  if (own.vacant) return 'where there is no code';
  if (own.apart) return 'which stands apart from the code, as when its function was deleted';
  const code = codeOfTag(tag);
  const { scopes, variables = [] } = tag.file.facts.code!;
  const inner = own.form === 'file' ? [...scopes.slice(1), ...variables] : [own];
  const hasMacros = own.form === 'file' && /^\s*#\s*define\s+\w+[( \t]+\S/m.test(tag.file.text);
  const onlyDeclares = inner.length > 0 && inner.every(({ bodiless }) => bodiless) && !hasMacros;
  return onlyDeclares && code.length === 1 ? 'on a declaration without a body' : undefined;
}
