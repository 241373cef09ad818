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
import { checkHeir } from './heirs.js';

export type Part = EntityOf<'part'>;

const A_COMPONENT = { kinds: ['component'], role: 'A part must be' };
const A_PART: WantedName = { accepts: ({ form }) => form === 'part', noun: 'part' };

/** What holds the members of a part: its body, or else its type. */
export function componentOf(part: Part): Item | undefined {
  return toolsOf(part).project.specialisationOf(part);
}

/** With the inherited ones. */
export function partsOf(component: Item): Part[] {
  return toolsOf(component).project.featuresOf(component, 'part');
}

const typeOf = remembered(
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
    if (!toolsOf(through).project.componentOf(through))
      report('unresolved-reference', spanOf(name), `${through.id} is a part, so no component can be named through it`);
    return;
  }
}

function countFormula({ parent, origin, fact, name }: Part): WrittenFormula | undefined {
  if (!parent || !fact.count) return undefined;
  const [within, heir] = [origin?.parent ?? parent, origin && (parent as Item)];
  return { within, heir, expression: fact.count, type: 'Integer', subject: `The number of ${name}` };
}

function writtenCount(part: Part): Value {
  const formula = countFormula(part);
  return formula ? toolsOf(part).value(formula) : plainNumber(ONE);
}

const isCount = (count: Value): count is NumberValue =>
  isNumber(count) && !count.range && compare(count.real, ZERO) >= 0;

export function faultOfCount(part: Part): { words: string; hint?: string } | undefined {
  const count = toolsOf(part).attempt(() => writtenCount(part));
  if (isNumber(count) && count.range)
    return { words: 'cannot be a range', hint: 'Write the number that the budgets must allow for.' };
  return count === undefined || isCount(count)
    ? undefined
    : { words: count === null ? 'is not set' : 'cannot be negative' };
}

/** How many of a part there are. A negative count is reported where the part is checked. */
export function countOf(part: Part): NumberValue {
  const count = writtenCount(part);
  // Only the whole of a family has parts with a `when`, and their number depends on the product.
  return isCount(count) && !part.fact.presence ? count : toolsOf(part).abandon();
}

export const partForm: FormDefinition<PartFact> = {
  form: 'part',
  indexed: true,
  standsFor: typeOf,
  copies: countOf,
  formulas: (_, part) => [countFormula(part as Part) ?? []].flat(),
  check(component) {
    const { project, report } = toolsOf(component);
    const isLive = component.id !== '' && project.isA(component, 'component') && !project.isDropped(component);
    for (const part of childrenOf(component, 'part')) {
      const fault = faultOfCount(part);
      if (fault)
        report('evaluation', part.fact.count!, `The number of ${part.name} ${fault.words}`, { hint: fault.hint });
      if (part.fact.body) checkHeir(part.children[0] as Item);
      const used = typeOf(part);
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
