import { expect, it } from 'vitest';
import { languages } from '../../../../test/fixture.js';
import { directly } from './directly.js';

/** A language that the server has never heard of. It borrows a grammar, and brings its own kinds, link and attribute. */
const decisions = {
  ...languages.find(({ name }) => name === 'risks'),
  name: 'decisions',
  extension: '.adr',
  rules: [],
  vocabulary: {
    kinds: [{ name: 'decision', description: 'A choice that was made.' }],
    links: [{ name: 'affects', description: 'What it shapes.', from: ['decision'], to: ['goal'], reverse: 'shapedBy' }],
    enums: [{ name: 'Stage', literals: ['debated', 'settled'] }],
    attributes: [{ name: 'stage', type: 'Stage', on: ['decision'], description: 'How far it has come.' }],
  },
};

const files = { 'a.req': 'goal G-1\nrequirement R-1', 'a.adr': 'decision ADR-007 { affects G-1 }' };
const client = {
  textDocument: { semanticTokens: { augmentsSyntaxTokens: true }, codeAction: { codeActionLiteralSupport: {} } },
};
const open = () => directly(files, { languages: [...languages, decisions], client });
const inserted = (text) =>
  open()
    .at('b.adr', text)
    .ask('onCompletion')
    .items.map(({ textEdit }) => textEdit.newText);

it('completes from its vocabulary and grammar', () => {
  expect(inserted('‸')).toEqual(['decision ADR-008', 'package ', 'import ', 'policy ']);
  expect(inserted('decision D { ‸ }')).toEqual(expect.arrayContaining(['affects ', 'stage: ']));
  expect(inserted('decision D { ‸ }')).not.toContain('caused by ');
  expect(inserted('decision D { affects ‸ }')).toEqual(['G-1', 'external']);
  expect(inserted('decision D { stage: ‸ }')).toEqual(['debated', 'settled']);
});

it('is described, counted, coloured and mended', () => {
  const editor = open();
  expect(editor.on('a.adr').ask('onHover').contents.value).toContain('A choice that was made.');
  expect(editor.on('a.req').ask('onCodeLens')[0].command.title).toContain('shaped by ADR-007');
  const words = editor.on('a.adr').ask('languages.semanticTokens.on').data.length / 5;
  expect(words).toBe('decision ADR-007 affects G-1'.split(' ').length);
  const fixes = editor.at('b.req', '‸goal G-2 { see ADR-100 }').ask('onCodeAction', { context: { diagnostics: [] } });
  expect(fixes.map(({ title }) => title)).toContain('Create decision ADR-100 in a.adr');
});
