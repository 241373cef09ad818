// Each file in `mistakes` holds one mistake, between ⟦ and ⟧. Its first comments give the message, what must stay
// declared in spite of it, and the replacement, if one is offered. That must leave no error, unless a comment
// `still wrong` says why not. Names in it refer to the files in `surroundings`.
import { Project } from '@weft-lang/model';
import { expect, test } from 'vitest';
import { filesIn, languageOf, languages, read } from './reading.js';

const surroundings = filesIn('surroundings');

function errorsWith(file) {
  const project = new Project(languages);
  for (const { path, text } of [...surroundings, file]) {
    project.setFile({ path, text, facts: read(path, text), language: languageOf(path).name });
  }
  return project.diagnostics().filter(({ severity }) => severity === 'error');
}

const namesIn = (declarations = []) =>
  declarations.flatMap(({ name, members }) => [name?.text ?? [], namesIn(members)].flat());

test.each(filesIn('mistakes'))('$path', ({ path, text: marked }) => {
  const stated = (key) => new RegExp(`^// ${key}: ?(.*)`, 'm').exec(marked)?.[1];
  const [start, end] = [marked.indexOf('⟦'), marked.indexOf('⟧') - 1];
  const text = marked.replace(/[⟦⟧]/g, '');
  const replacement = stated('offers') && JSON.parse(stated('offers'));

  const errors = errorsWith({ path, text });
  expect(errors).toMatchObject([{ file: path, start, end, message: stated('says') }]);
  expect(errors[0].replacement).toBe(replacement);
  expect(namesIn(read(path, text).declarations).join(', ')).toBe(stated('declares'));
  if (replacement !== undefined && !stated('still wrong')) {
    expect(errorsWith({ path, text: text.slice(0, start) + replacement + text.slice(end) })).toEqual([]);
  }
});

test('mistakes on different lines are each reported', () => {
  const { problems } = read('a.req', 'goal A {\n  status draft\n  refnes B\n  text: “x”\n}\ngoal 1b');
  expect(problems).toHaveLength(4);
});

test('a half-typed line keeps what the editor needs to complete it', () => {
  const [{ attributes, links, members, broken }] = read(
    'a.req',
    'goal A {\n  status:\n  require priority ==\n  refines B,\n}',
  ).declarations;
  expect([attributes[0].name.text, attributes[0].value.form, broken]).toEqual(['status', 'missing', true]);
  expect(members[0].condition).toMatchObject({ left: { text: 'priority' }, right: { form: 'missing' } });
  expect(links[0].targets).toHaveLength(1);
});
