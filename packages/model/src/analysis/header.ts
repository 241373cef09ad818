import { finding } from '../core/finding.js';
import { keys } from '../core/name-index.js';
import type { ProjectFile } from '../core/project-file.js';
import { closestName } from '../data/closest-name.js';
import type { ImportFact } from '../data/facts/facts.js';
import type { QualifiedName } from '../data/facts/source.js';
import { quoted } from '../data/phrases.js';
import { counted } from '../data/prose.js';
import { findPackage } from '../meaning/names/lookup.js';
import { packagesIn } from '../meaning/names/suggest.js';

/** The `package` and `import` lines. */
export function analyseHeader(file: ProjectFile): void {
  if (file.facts.package) resolvePackage(file.facts.package, file);
  file.facts.imports.forEach((fact, i) => {
    if (Array.isArray(fact.source)) resolvePackage(fact.source, file);
    else analyseQuotedImport(fact, fact.source, file, i);
  });
}

function resolvePackage(path: QualifiedName, file: ProjectFile): void {
  const { engine } = file.store;
  let outer = '';
  for (const segment of path) {
    const name = outer ? `${outer}.${segment.text}` : segment.text;
    const entity = findPackage(file, file.library, name);
    if (!entity) {
      const suggest = (): string | undefined => closestName(segment.text, packagesIn(outer, file.library, file));
      const hint = 'To import a file, a folder or an npm package, put its path in double quotes.';
      engine.report(
        finding('unresolved-reference', segment, `There is no package named ${quoted(name)}`, { hint, suggest }),
      );
      return;
    }
    engine.refer(segment, entity);
    outer = name;
  }
}

function analyseQuotedImport(
  fact: ImportFact,
  source: Exclude<ImportFact['source'], QualifiedName>,
  file: ProjectFile,
  position: number,
): void {
  const { engine, files } = file.store;
  const outcome = file.imports[position] ?? { problem: `${JSON.stringify(source.path)} cannot be imported here` };
  if ('problem' in outcome) {
    const at = { start: source.start, end: (fact.revision ?? source).end };
    engine.report(finding('unresolved-import', at, outcome.problem, { hint: outcome.hint }));
    return;
  }
  engine.watch(keys.library(outcome.library));
  const problems = files
    .filter(({ library }) => library === outcome.library)
    .flatMap((imported) =>
      imported.facts.problems.flatMap((problem) => (problem.code === 'mixed-indentation' ? [] : { imported, problem })),
    );
  if (problems.length === 0) return;
  const [{ imported, problem }] = problems;
  const where = `${imported.path}:${imported.lines.positionAt(problem.start).line}`;
  const message = `Some of this import cannot be read (${counted(problems.length, 'error')}), first at ${where}: ${problem.message}`;
  engine.report(
    finding('unresolved-import', source, message, {
      related: [{ file: imported, span: problem, message: problem.message }],
    }),
  );
}
