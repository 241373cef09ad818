import { type CauseFact, type FormDefinition, type Item, membersOf, spanOf, toolsOf } from '@weft-lang/model';
import { A_FAILURE, isFailure, namesIn, treeOf } from './causes.js';
import { treeProbability } from './tree-probability.js';

function reportDroppedFailures(item: Item): void {
  const { project, find, report } = toolsOf(item);
  if (item.name === '' || project.isDropped(item)) return;
  for (const name of membersOf(item, 'cause').flatMap(({ tree }) => namesIn(tree))) {
    const failure = find(name, { file: item.file, within: item }, A_FAILURE) as Item | undefined;
    if (!failure || !project.isDropped(failure)) continue;
    const message = `${failure.id} has been dropped, but is still in the fault tree of ${item.id}`;
    report('dropped-target', spanOf(name), message, {
      hint: 'It counts in the probability until it is removed from `caused by`.',
    });
  }
}

export const causeForm: FormDefinition<CauseFact> = {
  form: 'cause',
  noun: 'a `caused by`',
  indexed: true,
  check(item) {
    reportDroppedFailures(item);
    // To work out each of a thousand gates on its own would take many times as long as their hazard does.
    if (isFailure(item)) treeOf(item);
    else treeProbability(item);
  },
  fields: (fact, { file }) => [{ name: 'caused by', text: file.excerpt(fact).replace(/^caused\s+by\s*/, '') }],
  uses: ({ tree }) => namesIn(tree).map((name) => ({ name, way: 'cause' })),
};
