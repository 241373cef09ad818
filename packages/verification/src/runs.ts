import {
  childrenOf,
  closestName,
  type FormDefinition,
  type Item,
  membersOf,
  type Name,
  remembered,
  rememberedForProject,
  type ResultFact,
  type Span,
  toolsOf,
  type WrittenFormula,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { type Measure, measureNamed } from './measurements.js';

/** A line of a run. */
export interface Recorded {
  run: Item;
  fact: ResultFact;
  test: Item | undefined;
  measurements: { measure: Measure | undefined; formula: WrittenFormula }[];
}

const A_TEST = { kinds: ['test'], role: 'A result must be that of' };

/** The lines of a run, in source order. */
const recordedIn = remembered((run: Item, { project, resolve, report }): Map<ResultFact, Recorded> => {
  const lines = membersOf(run, 'result').map((fact): Recorded => {
    const test = resolve(fact.test, { file: run.file }, A_TEST)?.at(-1) as Item | undefined;
    const given = new Set<string>();
    const measurements = fact.measurements.map(({ name, value }) => {
      const subject = `\`${name.text}\``;
      const measure = test && resolveMeasure(test, name);
      if (given.has(name.text)) report('duplicate-name', name, `${subject} is given twice`);
      given.add(name.text);
      const type = (measure && project.typeOf(measure)) ?? ({ form: 'error' } as const);
      return { measure, formula: { within: run, expression: value, type, subject } };
    });
    return { run, fact, test, measurements };
  });
  return new Map(lines.map((line) => [line.fact, line]));
});

function resolveMeasure(test: Item, name: Name): Measure | undefined {
  const { refer, report } = toolsOf(test);
  const measure = measureNamed(test, name.text);
  if (measure) refer(name, measure);
  else if (!test.fact.broken) {
    report('unresolved-reference', name, `${test.id} has no measurement named \`${name.text}\``, {
      suggest: () =>
        closestName(
          name.text,
          childrenOf(test, 'measure').map((known) => known.name),
        ),
      hint: `Declare it in the test, as in \`measure ${name.text}: Time\`.`,
    });
  }
  return measure;
}

export const WRITE_THE_FIGURE = 'Write the figure itself, such as `43.5 h`';

/** The measurements of a line that name a figure of the project, and so would change with it. */
export function borrowedIn({ run, measurements }: Recorded): { name: string; at: Span }[] {
  return measurements.flatMap(({ measure, formula }) =>
    measure && !toolsOf(run).isLiteral(formula) ? { name: measure.name, at: formula.expression } : [],
  );
}

export function linesOf(run: Item): Recorded[] {
  return [...recordedIn(run).values()];
}

export function testOf(run: Item, line: ResultFact): Item | undefined {
  return recordedIn(run).get(line)?.test;
}

/** Every line of every run, by its test, in file order. */
export const recordedByTest = rememberedForProject(({ holdersOf }) => {
  const lines = (holdersOf('result') as Item[]).flatMap((run) => [...recordedIn(run).values()]);
  return groupBy(lines, ({ test }) => test);
});

export const resultForm: FormDefinition<ResultFact> = {
  form: 'result',
  noun: 'results',
  indexed: true,
  texts: ({ note }) => (note ? [note] : []),
  formulas: (fact, run) =>
    recordedIn(run as Item)
      .get(fact)!
      .measurements.map(({ formula }) => formula),
  check: recordedIn,
  about: (fact, run) => testOf(run, fact),
  fields: (fact, { file }) => [{ name: 'results', text: file.excerpt(fact) }],
  uses: ({ test }) => [{ name: test, way: 'result' }],
  choices(fact, run, { placeholder }) {
    if (!fact.measurements.some(({ name }) => name.text === placeholder)) return undefined;
    const test = testOf(run, fact);
    return test ? childrenOf(test, 'measure').map((entity) => ({ entity })) : [];
  },
  taken: ({ within, offset }) =>
    [...(within ? recordedIn(within).values() : [])]
      .filter(({ fact }) => offset < fact.start || fact.end < offset)
      .map(({ test }) => test),
};
