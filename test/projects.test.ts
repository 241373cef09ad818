import { describe, expect, test } from 'vitest';
import { load, show } from './fixture.ts';
import { projectLists } from './project-lists.ts';

// Each file in a `test/projects` folder, here or in a language's package, holds small projects:
//   ## A title                  starts a project
//   --- system.req              starts a file in it
//   ... //! code: some words    expects a diagnostic on this line; every other error or warning fails the test
//   > expression =>> result     expects a value, or `code: some words` of a refusal
function parseProjects(source) {
  return source
    .split(/^## /m)
    .slice(1)
    .map((block) => {
      const [title, ...lines] = block.split('\n');
      const project = { title, files: {}, expected: [], questions: [] };
      let file;
      for (const line of lines) {
        if (line.startsWith('--- ')) project.files[(file = line.slice(4))] = '';
        else if (line.startsWith('> ')) project.questions.push(line.slice(2).split(/ =>> /));
        else if (file) {
          const [code, ...markers] = line.split(/ *\/\/! /);
          project.files[file] += `${code}\n`;
          for (const marker of markers)
            project.expected.push([`${file}:${project.files[file].split('\n').length - 1}`, marker]);
        }
      }
      return project;
    });
}

function meets(actual, expected) {
  const [code, words = ''] = expected.split(/: (.*)/);
  return actual.startsWith(`${code}: `) && actual.includes(words);
}

describe.each(projectLists)('%s', (_, source) => {
  test.each(parseProjects(source))('$title', ({ files, expected, questions }) => {
    // Order of files never matters, and neither does what is asked first.
    for (const order of [Object.entries(files), Object.entries(files).reverse()]) {
      const project = load(Object.fromEntries(order));
      const ask = () => {
        const answers = questions.map(([question, wanted]) => {
          const answer = show(project, question);
          return [question, meets(answer, wanted) ? wanted : answer];
        });
        expect(answers).toEqual(questions);
      };
      if (order[0]?.[0] !== Object.keys(files)[0]) ask();
      const found = project
        .diagnostics()
        .filter(({ severity, code }) => severity !== 'info' || expected.some(([, marker]) => marker.startsWith(code)))
        .map(({ file, line, code, message, hint }) => {
          const [place, text] = [`${file}:${line}`, `${code}: ${message} ${hint ?? ''}`];
          return (expected.find(([at, marker]) => at === place && meets(text, marker)) ?? [place, text]).join(' ');
        });
      expect(found.sort()).toEqual(expected.map((pair) => pair.join(' ')).sort());
      ask();
    }
  });
});
