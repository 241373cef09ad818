import { referencesIn } from '../../analysis/analyse-file.js';
import { projectRulesOf } from '../../analysis/rules/project-rules.js';
import type { Reference } from '../../core/finding.js';
import type { ProjectFile } from '../../core/project-file.js';

/** The name that an offset is in, or else at the end of. A declaration's own name stands for that declaration. */
export function nameAt(file: ProjectFile, offset: number): Reference | undefined {
  const touches = ({ start, end }: { start: number; end: number }): boolean => start <= offset && offset <= end;
  const used = referencesIn(file).filter(({ name }) => touches(name));
  const declared = file.entities
    .filter(({ name, nameSpan }) => name !== '' && touches(nameSpan))
    .map((target): Reference => ({ name: { ...target.nameSpan, text: target.name }, target }));
  const ignored = file.facts.ignores
    .filter(({ code }) => touches(code))
    .flatMap(({ code }): Reference[] =>
      projectRulesOf(file.store).flatMap((target) => (target.name === code.text ? { name: code, target } : [])),
    );
  const names = [...used, ...declared, ...ignored];
  return names.find(({ name }) => offset < name.end) ?? names[0];
}
