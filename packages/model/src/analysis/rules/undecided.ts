import type { ProjectFile } from '../../core/project-file.js';
import { check } from '../../expressions/checker/check.js';
import type { Gap } from '../../expressions/checker/language-functions.js';
import type { Term } from '../../expressions/checker/term.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import { describeGaps, undecidedConstraints } from '../../expressions/values/constraints.js';
import { FEWER_CASES, inEachCase } from '../../expressions/values/each-case.js';
import { gapsIn } from '../../expressions/values/gaps.js';
import { interpret } from '../../expressions/values/interpreter.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import { numeric } from '../../meaning/types/type.js';
import { formulasIn } from '../formulas.js';
import type { CoreRule } from './rule.js';

const design = (runtime: string): Record<string, string> => ({
  'project.defs': 'attribute runtime: Time on requirement',
  'system.req': `requirement SYS-1 {\n  require sum([SW-1.runtime, SW-2.runtime]) <= 10 ms\n}\nrequirement SW-1 {\n  runtime: 2 ms\n}\nrequirement SW-2${runtime}`,
});

export const undecided: CoreRule = {
  code: 'undecided',
  severity: 'warning',
  summary:
    'A `require` holds only because it passes over a figure that is not set, or a number in a text passes over one. Or a check has more combinations of cases or options than Weft tries.',
  why: 'With that figure it might not hold, so its item stays open. A text would state a part as the whole.',
  fix: 'Give the figure, even if it is zero. If it may be absent, say so in the constraint: `x == none or x <= 5 ms`. Where there are too many cases, pin some with `at`. Where there are too many configurations, name the products that you build.',
  example: { wrong: design(''), right: design(' {\n  runtime: 3 ms\n}') },
  checkItem(item, { report }) {
    if (!item.fact.members || isDropped(item)) return;
    for (const { fact, gaps, worstCase, tooManyCases } of undecidedConstraints(item)) {
      const reason = tooManyCases ?? describeGaps(gaps);
      report(
        fact.condition,
        `This constraint of ${item.id} is undecided${worstCase ? ` ${worstCase}` : ''}, because ${reason}`,
        {
          hint: tooManyCases ? `${FEWER_CASES}.` : 'Give each figure, even if it is zero.',
          related: gaps.flatMap(({ of, name }) =>
            of ? { file: of.file, span: of.nameSpan, message: `${of.id} has no ${name}` } : [],
          ),
        },
      );
    }
  },
  checkFile(file, { report }) {
    if (!file.text.includes('{{')) return;
    for (const entity of file.entities) {
      if (entity.form !== 'constant' && (entity.form !== 'item' || isDropped(entity))) continue;
      const texts = formulasIn(entity)
        .filter(({ expression }) => expression.form === 'text')
        .map((formula) => check(formula));
      for (const figure of texts.flatMap(({ op, operands }) => (op === 'text' ? operands : []))) {
        const { cases } = inEachCase(file.store, () => {
          const gaps = unsetAttributesIn(figure, file);
          const isNone = gaps.length > 0 && file.store.engine.isolated(() => interpret(figure, file)).result === null;
          return { gaps, isNone };
        });
        const found = cases.find(({ result }) => result.gaps.length > 0);
        if (!found) continue;
        const { gaps, isNone } = found.result;
        if (!isNone)
          report(figure.at, `This figure may be wrong, because ${describeGaps(gaps)}`, {
            hint: 'Give each figure, even if it is zero. To leave an item out on purpose, use `filter(list, x => x.rate != none)`.',
          });
        else if (!gaps.every(({ name }) => isReadOf(name, figure)))
          report(figure.at, `This figure cannot be computed, because ${describeGaps(gaps)}. The text says "none"`, {
            hint: 'Give each figure, even if it is zero.',
          });
      }
    }
  },
};

/** Of an attribute that is itself not set, "none" is true. Of a formula that lacks a figure, it could be read as zero. */
const isReadOf = (name: string, figure: Term): boolean => figure.op === 'member' && figure.member.entity.name === name;

/** A gap in a `total` has a warning of its own. */
function unsetAttributesIn(figure: Term, file: ProjectFile): Gap[] {
  if (!numeric(figure.type)) return [];
  return gapsIn(figure, file).filter(({ of, name }) => of?.form === 'item' && shapeOf(of).attributes.has(name));
}
