import { type Item, type Project, unprovenGuardsOf } from '@weft-lang/model';
import { placeOf } from '../named.js';

// What tags, results and items seem to say, and that no verdict can take into account.

/** Each `[verifies]` tag in a branch of its test that may not have been taken. */
export function tagsInBranches(project: Project, items: Item[]): string[] {
  return items.flatMap((item) =>
    project.linksTo(item).flatMap(({ type, source }) => {
      const [guard] = type === 'verifies' ? unprovenGuardsOf(source) : [];
      return guard && !guard.ofBuild
        ? `The tag for ${item.id} in ${placeOf(source)} stands under "${guard.text}", and no case shows that this branch has run. Make it a test of its own`
        : [];
    }),
  );
}

/** Each results file whose properties name another environment or product than the one that it counts for. */
export function claimsOfResults(project: Project): string[] {
  return project.files.flatMap(({ path, results }) => {
    if (!results) return [];
    const given = { environment: [results.environment ?? []].flat(), product: results.products ?? [] };
    return (['environment', 'product'] as const).flatMap((name) =>
      [...new Set(results.cases.flatMap(({ claims }) => claims?.[name] || []))]
        .filter(
          (value) => !given[name].includes(value) && (given[name].length > 0 || project.findItems(value).length > 0),
        )
        .map(
          (value) =>
            `${path} has the property ${name} = ${JSON.stringify(value)}, which Weft does not read. It counts for ${given[name].join(', ') || `no particular ${name}`}. Write one file for each ${name}, and say which under "results" in weft.json`,
        ),
    );
  });
}

/** Each item that satisfies one of these, and whose `file` does not exist. */
export function missingCode(project: Project, items: Item[]): string[] {
  return items.flatMap((item) =>
    project.linksTo(item).flatMap(({ type, source }) => {
      const isLive = type === 'satisfies' && source.form === 'item' && !project.isDropped(source);
      const path = isLive ? project.missingFile(source) : undefined;
      return path === undefined
        ? []
        : `${source.id} is said to satisfy ${item.id}, but there is no file ${JSON.stringify(path)}. Correct its "file", or remove the link`;
    }),
  );
}
