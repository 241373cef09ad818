import { type Checked, childrenOf, type ProjectFile, type Rule, toolsOf } from '@weft-lang/model';
import { conditionsOf } from '../budgets/required-figures.js';
import { singleCopiesIn } from '../budgets/single-copies.js';
import { checkedBaseOf, withPartBodies } from '../heirs.js';

const lamp = (drop: string): string =>
  `component Load {\n  property drop = 2 V\n}\ncomponent Lamp {\n  part leds: Load[3]\n  part diode: Load\n  property drop = ${drop}\n}`;

export const oneOfMany: Rule = {
  code: 'one-of-many',
  severity: 'info',
  summary: 'A sum takes the figure of only one copy of a part that has several.',
  why: 'That is right for the delay or the voltage of copies side by side. For copies in a row, it leaves the others out.',
  fix: 'Write `sum(leds.drop)` for all copies, or multiply by `count(leds)`. If one copy is meant, write `1 * leds.drop`.',
  example: {
    wrong: { 'design.arch': lamp('leds.drop + diode.drop') },
    right: { 'design.arch': lamp('sum(leds.drop, diode.drop)') },
  },
  checkItem(item, { project, report }) {
    if (!(item.fact.members || project.baseOf(item)) || project.isDropped(item)) return;
    const { check, inBase } = toolsOf(item);
    const formulas = withPartBodies(item).flatMap((within) => [
      ...childrenOf(within, 'property').map(check),
      ...conditionsOf(within),
    ]);
    for (const term of formulas.flatMap((formula) => singleCopiesIn(formula, false))) {
      const { message, hint } = wordsFor(term, item.file);
      report(term.at, message, { hint });
    }
    for (const heir of withPartBodies(item)) {
      for (const property of project.featuresOf(heir, 'property').filter(({ origin }) => origin)) {
        const found = singleCopiesIn(check(property), false);
        const known = found.length > 0 && checkedBaseOf(heir) ? singleCopiesIn(check(inBase(property)!), false) : [];
        for (const term of found.filter(({ at }) => !known.some((other) => other.at === at))) {
          const { message, hint } = wordsFor(term, property.file);
          const related = [{ file: property.file, span: term.at, message: 'The formula is written here' }];
          report(heir.nameSpan, `In the inherited ${property.id}: ${message}`, { hint, related });
        }
      }
    }
  },
};

function wordsFor({ at, through }: Checked, writtenIn: ProjectFile): { message: string; hint: string } {
  const { name, file, fact } = through!.find((part) => part.fact.count)!;
  const text = writtenIn.excerpt(at);
  return {
    message: `\`${text}\` is the figure of one of ${file.excerpt(fact.count!)} ${name}`,
    hint: `For all of them, write \`sum(${text})\`.`,
  };
}
