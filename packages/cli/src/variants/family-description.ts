import type { Diagnostic, Entity, OptionValue, Project } from '@weft-lang/model';
import { surveyOptions } from '@weft-lang/variants';

interface Declared {
  name: string;
  title?: string;
  file: string;
  line: number;
}

/** What `weft variants` prints. A figure that is not known is left out. */
export interface FamilyDescription {
  configurations?: string;
  core?: string[];
  dead?: string[];
  options: (Declared & {
    parent?: string;
    values: readonly OptionValue[];
    default?: OptionValue;
    possible?: readonly OptionValue[];
  })[];
  products: (Declared & { valid: boolean; configuration: Record<string, OptionValue> })[];
}

export function describeFamily(project: Project): {
  description: FamilyDescription;
  faults: Diagnostic[];
  caveat?: string;
} {
  const { options, products } = project.family;
  const faults = faultsOf(project);
  const isInProduct = ({ file, start }: Diagnostic): boolean =>
    products.some(({ entity: { fact, file: own } }) => own.path === file && fact.start <= start && start < fact.end);
  const isRead = faults.every(
    (one) => one.code === 'no-valid-configuration' || (one.code !== 'syntax' && isInProduct(one)),
  );
  const { configurations, possible } = isRead ? surveyOptions(project) : {};
  const having = (isMeant: (values: readonly OptionValue[]) => boolean): string[] | undefined =>
    possible &&
    options.filter(({ id, values }) => values.includes(true) && isMeant(possible.get(id)!)).map(({ id }) => id);
  const description = {
    configurations: configurations?.toString(),
    core: having((values) => values.includes(true) && !values.includes(false)),
    dead: having((values) => !values.includes(true)),
    options: options.map(({ id, title, entity, parent, values, byDefault }) => {
      return {
        name: id,
        title,
        ...placeOf(entity),
        parent: parent?.id,
        values,
        default: byDefault,
        possible: possible?.get(id),
      };
    }),
    products: products.map(({ name, title, entity, isValid, configuration }) => {
      return { name, title, ...placeOf(entity), valid: isValid, configuration: Object.fromEntries(configuration) };
    }),
  };
  if (!isRead) return { description, faults, caveat: 'The configurations are not counted until that is mended.' };
  const left = possible ? 'Counting the configurations' : 'Finding the valid configurations';
  const caveat =
    configurations === undefined ? `warning[undecided]: ${left} takes more work than Weft allows.` : undefined;
  return { description, faults, caveat };
}

/** Switching a code off, or a file that is too broken to declare anything, must not hide that a `require` is lost. */
function faultsOf({ family, files }: Project): Diagnostic[] {
  const { faults } = family;
  const hidden = files
    .filter((file) => file.language?.name === 'variants' && !faults.some((fault) => fault.file === file.path))
    .flatMap((file) =>
      file.facts.problems
        .filter(({ code }) => code === 'syntax')
        .map((problem): Diagnostic => ({ ...problem, ...file.locate(problem), severity: 'error' })),
    );
  return [...faults, ...hidden];
}

function placeOf({ file, nameSpan }: Entity): { file: string; line: number } {
  return { file: file.path, line: file.locate(nameSpan).line };
}
