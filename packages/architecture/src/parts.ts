import {
  childrenOf,
  type EntityOf,
  type FormDefinition,
  type Item,
  type NumberValue,
  type PartFact,
  remembered,
  spanOf,
  toolsOf,
  type Value,
  type WantedName,
  type WrittenFormula,
} from '@weft-lang/model';
import { compare, isNumber, ONE, plainNumber, ZERO } from '@weft-lang/model/arithmetic';

export type Part = EntityOf<'part'>;

const A_COMPONENT = { kinds: ['component'], role: 'A part must be' };
const A_PART: WantedName = { accepts: ({ form }) => form === 'part', noun: 'part' };

/** The component that a part is a use of. */
export const componentOf = remembered(
  // Sought from outside the enclosing component, so that `part Battery: Battery` does not mean itself.
  ({ fact, file }: Part, { resolve }) =>
    fact.component && (resolve(fact.component, { file }, A_COMPONENT)?.at(-1) as Item | undefined),
  { namesOnly: true, onCycle: () => undefined },
);

/** A name that leads through a part without a component is not reported where it is resolved, as that part has the fault. */
function reportNameThroughPart({ fact, file }: Part): void {
  const { find, report } = toolsOf({ file });
  const name = fact.component ?? [];
  for (let length = 2; length < name.length; length++) {
    const through = find(name.slice(0, length), { file }, A_PART);
    if (through?.form !== 'part') continue;
    if (!componentOf(through))
      report('unresolved-reference', spanOf(name), `${through.id} is a part, so no component can be named through it`);
    return;
  }
}

function countFormula({ parent, fact, name }: Part): WrittenFormula | undefined {
  return (
    parent &&
    fact.count && { within: parent, expression: fact.count, type: 'Integer', subject: `The number of ${name}` }
  );
}

function writtenCount(part: Part): Value {
  const formula = countFormula(part);
  return formula ? toolsOf(part).value(formula) : plainNumber(ONE);
}

const isCount = (count: Value): count is NumberValue =>
  isNumber(count) && !count.range && compare(count.real, ZERO) >= 0;

/** How many of a part there are. A negative count is reported where the part is checked. */
export function countOf(part: Part): NumberValue {
  const count = writtenCount(part);
  return isCount(count) ? count : toolsOf(part).abandon();
}

export const partForm: FormDefinition<PartFact> = {
  form: 'part',
  standsFor: componentOf,
  formulas: (_, part) => [countFormula(part as Part) ?? []].flat(),
  check(component) {
    const { project, report, attempt } = toolsOf(component);
    const isLive = component.name !== '' && project.isA(component, 'component') && !project.isDropped(component);
    for (const part of childrenOf(component, 'part')) {
      const count = attempt(() => writtenCount(part));
      if (isNumber(count) && count.range)
        report('evaluation', part.fact.count!, `The number of ${part.name} cannot be a range`, {
          hint: 'Write the number that the budgets must allow for.',
        });
      else if (count !== undefined && !isCount(count))
        report('evaluation', part.fact.count!, `The number of ${part.name} cannot be negative`);
      const used = componentOf(part);
      if (!used) reportNameThroughPart(part);
      if (!used || !isLive || !project.isDropped(used)) continue;
      report(
        'dropped-target',
        spanOf(part.fact.component!),
        `${used.id} has been dropped, but is still a part of ${component.id}`,
        {
          hint: 'It counts in every `total` until the part is removed.',
        },
      );
    }
  },
};
