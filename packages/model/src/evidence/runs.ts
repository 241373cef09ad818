import { closestName } from '../closest-name.js';
import { type Formula, itemFormula } from '../checker/formula.js';
import { finding } from '../diagnostics/finding.js';
import { quoted } from '../diagnostics/phrases.js';
import { childrenOf, compareEntities, type EntityOf, type Item, membersOf } from '../entities/entity.js';
import type { ResultFact } from '../facts/declarations.js';
import { projectQuery, query } from '../incremental/query.js';
import { groupBy } from '../multimap.js';
import { keys } from '../names/name-index.js';
import { resolve } from '../names/resolve.js';
import { wantedItem } from '../names/wanted-item.js';
import { ERROR } from '../types/type.js';
import { declaredType } from '../types/written-type.js';

export type Measure = EntityOf<'measure'>;

/** A line of a run. */
export interface Recorded {
  run: Item;
  fact: ResultFact;
  test: Item | undefined;
  measurements: { measure: Measure | undefined; formula: Formula }[];
}

const A_TEST = wantedItem(['test'], 'A result must be that of');

export function measureNamed(test: Item, name: string): Measure | undefined {
  return test.members?.get(name)?.find((member) => member.form === 'measure');
}

export const recordedIn = query('values', (run: Item): Recorded[] => {
  const { engine } = run.file.store;
  return membersOf(run, 'result').map((fact) => {
    const test = resolve(fact.test, { file: run.file }, A_TEST) as Item | undefined;
    const given = new Set<string>();
    const measurements = fact.measurements.map(({ name, value }) => {
      const measure = test && measureNamed(test, name.text);
      if (measure) engine.refer(name, measure);
      else if (test && !test.fact.broken) {
        const suggest = (): string | undefined =>
          closestName(
            name.text,
            childrenOf(test, 'measure').map((known) => known.name),
          );
        const hint = `Declare it in the test, as in \`measure ${name.text}: Time\`.`;
        engine.report(
          finding('unresolved-reference', name, `${test.id} has no measurement named ${quoted(name.text)}`, {
            suggest,
            hint,
          }),
        );
      }
      if (given.has(name.text)) engine.report(finding('duplicate-name', name, `${quoted(name.text)} is given twice`));
      given.add(name.text);
      const type = (measure && declaredType(measure)) ?? ERROR;
      return { measure, formula: itemFormula(run, value, { type, subject: quoted(name.text) }) };
    });
    return { run, fact, test, measurements };
  });
});

export const recordedByLine = query('values', (run: Item) => new Map(recordedIn(run).map((line) => [line.fact, line])));

/** Every line of every run, by its test, in file order. */
export const recordedByTest = projectQuery((store): Map<Item | undefined, Recorded[]> => {
  const runs = store.libraries().flatMap((library) => store.index.get(library, keys.runs) as Item[]);
  return groupBy(runs.sort(compareEntities).flatMap(recordedIn), ({ test }) => test);
});
