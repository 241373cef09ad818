import { TABLE, TABLE_CHOICES, TABLE_EDIT } from '../../src/table/protocol.js';
import { openEditor } from '../editor.js';

export const DEFINITIONS = `
const MaxMass = 90 g
const Intro = "Read this"
const Usual = must
enum Priority { could, should, must, \`on hold\` }
attribute priority: Priority on requirement
attribute levels: Priority[] on requirement
attribute mass: Mass on requirement
attribute sizes: Length[] on requirement
attribute safe: Boolean on requirement
attribute due: Date on requirement
person Ann "Ann Lee"
person Bob
category Power
category Look
`;

/** The table of one file, `a.req` unless another is named, in a project with the definitions above. */
export async function openSheet(text, others = {}, path = 'a.req') {
  const files = { 'weft.json': '{}', 'd.defs': DEFINITIONS, ...others, [path]: text };
  const editor = await openEditor(new Map(Object.entries(files)));
  const textDocument = { uri: editor.uri(path) };
  const table = () => editor.request(TABLE, { textDocument });
  async function change(change) {
    const answer = await editor.request(TABLE_EDIT, { textDocument, change });
    editor.applySilently(answer.edit);
    return { ...answer, text: editor.text(path) };
  }
  return {
    editor,
    table,
    change,
    type: (text) => editor.typeSilently(path, text),
    set: async (row, column, value) => (await change({ cells: [{ row, column, value }] })).text,
    cell: async (row, column) => (await table()).rows.find(({ key }) => key === row).cells[column],
    choices: (row, column) => editor.request(TABLE_CHOICES, { textDocument, row, column }),
  };
}
