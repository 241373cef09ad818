import { createRequirementsServices, requirements, RequirementsAst, visit } from '@weft-lang/requirements';
import { createWeftServices } from '@weft-lang/services';
import { AstUtils, URI } from 'langium';
import { clearDocuments, parseHelper, validationHelper } from 'langium/test';
import { expect, test } from 'vitest';
import { filesIn, languageOf, languages, read } from './reading.js';

function workspace() {
  const services = createWeftServices(languages);
  const { LangiumDocuments, DocumentBuilder } = services.shared.workspace;
  const open = async (files) => {
    const documents = files.map(({ path, text }) => LangiumDocuments.createDocument(URI.file(`/${path}`), text));
    await DocumentBuilder.build(documents, { validation: true });
    return documents;
  };
  return { ...services, open };
}

const referencesIn = (document) =>
  AstUtils.streamAst(document.parseResult.value)
    .flatMap((node) => AstUtils.streamReferences(node).map(({ reference }) => reference))
    .toArray();

const shown = ({ $refText, ref, error }) =>
  `${$refText}: ${ref ? `${ref.$type} in ${AstUtils.getDocument(ref).uri.path}` : error ? 'error' : 'no node'}`;

test('one language alone parses to a typed tree', async () => {
  const { Requirements } = createRequirementsServices();
  const document = await parseHelper(Requirements)('goal `G 1`\nrequirement refines "R" { refines `G 1` }');
  const [goal, requirement] = document.parseResult.value.statements;
  expect(RequirementsAst.isItem(goal)).toBe(true);
  expect(visit(requirement, { Item: ({ kind, name }) => `${kind} ${name}` })).toBe('requirement refines');
  expect(requirement.members[0].targets[0].segments[0].target.ref).toBe(goal);
});

test.each(filesIn('valid'))(
  "Langium's own parser reads all of $path, as the reader of facts does",
  ({ path, text }) => {
    const { LangiumParser } = workspace().languages[languageOf(path).name].parser;
    // With a rule given, the errors are those of Langium's parser itself.
    const rule = languageOf(path)
      .grammar()
      .rules.find(({ entry }) => entry).name;
    const { value, parserErrors } = LangiumParser.parse(text, { rule });
    expect(parserErrors).toEqual([]);
    const statements = value.statements.filter(({ $type }) => $type !== 'Package' && $type !== 'Import');
    const outermost = read(path, text).declarations.filter(
      (one, _, all) => !all.some(({ start, end }) => start < one.start && one.end <= end),
    );
    expect(statements.map(({ $cstNode }) => [$cstNode.offset, $cstNode.end])).toEqual(
      outermost.map(({ start, end }) => [start, end]),
    );
  },
);

test('references run between languages, one for each segment', async () => {
  const [req, arch] = await workspace().open([
    {
      path: 'a.req',
      text: 'import hw\nrequirement R {\n  status: draft\n  require hw.Pump.mass < Most and all([1], x => x > 0)\n}',
    },
    { path: 'a.arch', text: 'package hw\ncomponent Pump {\n  property mass: Mass = 1 g\n  satisfies R, Gone\n}' },
    { path: 'a.defs', text: 'const Most = 2 g' },
  ]);
  expect(referencesIn(req).map(shown)).toEqual(
    expect.arrayContaining([
      'draft: no node',
      'Pump: Item in /a.arch',
      'mass: Property in /a.arch',
      'Most: ConstantDeclaration in /a.defs',
      'x: Lambda in /a.req',
    ]),
  );
  expect(referencesIn(arch).map(shown)).toEqual(['hw: no node', 'Mass: no node', 'R: Item in /a.req', 'Gone: error']);
  expect(req.diagnostics).toEqual([]);
  expect(arch.diagnostics.map(({ code, range }) => [code, range.start])).toEqual([
    ['unresolved-reference', { line: 3, character: 15 }],
  ]);
});

test('a closed target is loaded when a reference leads to it', async () => {
  const { shared, open } = workspace();
  shared.DocumentProject.setFile(URI.file('/a.req'), 'requirement R { refines G }');
  shared.DocumentProject.setFile(URI.file('/b.req'), 'goal G');
  const [document] = await open([{ path: 'a.tst', text: 'test T { verifies R }' }]);
  const loaded = () => shared.workspace.LangiumDocuments.all.map(({ uri }) => uri.path).toArray();
  const requirement = referencesIn(document)[0].ref;
  expect(loaded()).toEqual(['/a.tst', '/a.req']);
  expect(requirement.members[0].targets[0].segments[0].target.ref.name).toBe('G');
  expect(loaded()).toContain('/b.req');
});

test('a deleted document takes its names with it', async () => {
  const { languages, open } = workspace();
  const [test, requirement] = await open([
    { path: 'a.tst', text: 'test T { verifies R }' },
    { path: 'a.req', text: 'requirement R' },
  ]);
  await clearDocuments(languages.requirements, [requirement]);
  expect(referencesIn(test).map(shown)).toEqual(['R: error']);
});

test('syntax errors are those of `weft check`, and the items after one are still there', async () => {
  const { document, diagnostics } = await validationHelper(workspace().languages.requirements)(
    'goal A {\n  status draft\n  see @ B\n}\ngoal B { see C }\ngoal C',
  );
  const messages = ['A `:` is missing after `status`', 'This `@` does not belong here'];
  expect(document.parseResult.parserErrors.map(({ message }) => message)).toEqual(messages);
  expect(diagnostics.map(({ message }) => message)).toEqual(messages);
  expect(document.parseResult.value.statements.map(({ name }) => name)).toEqual(['A', 'B', 'C']);
});

test.each([
  ...filesIn('mistakes').filter((_, i) => i % 4 === 0),
  { path: 'deep.defs', text: `const A = ${'('.repeat(9000)}` },
])('$path builds', async (file) => {
  const [document] = await workspace().open([{ ...file, text: file.text.replace(/[⟦⟧]/g, '') }]);
  expect(document.diagnostics.filter(({ severity }) => severity === 1)).not.toEqual([]);
});

test('the merged reflection knows every language, and refuses a clash', () => {
  expect(workspace().shared.AstReflection.isSubtype('Port', 'Named')).toBe(true);
  const types = { Port: { name: 'Port', properties: {}, superTypes: [] } };
  const rival = {
    ...requirements,
    name: 'ships',
    extension: '.ship',
    reflection: class {
      types = types;
    },
  };
  expect(() => createWeftServices([...languages, rival])).toThrow(/architecture and ships .* Port/);
  expect(() => createWeftServices([requirements, { ...rival, extension: '.req' }])).toThrow(/same name or extension/);
});
