// Stands in for Vitest in a mutation run: it only collects the tests, so that each can be run again and again.
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const { expect } = chai;

export const tests = [];

let cleanUps = [];

export const onTestFinished = (cleanUp) => cleanUps.push(cleanUp);

function withEach(declare) {
  const each = (rows) => (title, body) => {
    for (const [index, row] of rows.entries())
      declare(`${title} (${index})`, () => body(...(Array.isArray(row) ? row : [row])));
  };
  return Object.assign(declare, { each });
}

export const describe = withEach((_, body) => body());

export const test = withEach((title, body) => {
  const run = async () => {
    cleanUps = [];
    try {
      await body();
    } finally {
      for (const cleanUp of cleanUps) await cleanUp();
    }
  };
  tests.push({ title, run });
});
