import { languages as builtIn } from '../../../../test/fixture.js';
import { Project } from '@weft-lang/model';
import { readExpression } from '@weft-lang/services';
import { memoryHost } from '@weft-lang/workspace/memory';
import { HostFiles } from '@weft-lang/workspace/portable';
import { assistFeatures } from '../../src/assist/index.js';
import { positionOf, rangeOf } from '../../src/positions.js';
import { MODERN_CLIENT } from '../editor.js';
import { parseFixture } from '../fixture.js';
import { BIKE } from './bike.js';

/**
 * The features on a project in memory, with no messages and no disk, for tests that ask thousands of questions.
 * A handler goes by the name that it is registered with, such as `onHover` or `languages.inlayHint.on`.
 */
export function directly(files = Object.fromEntries(parseFixture(BIKE).files), options = {}) {
  const { languages = builtIn, client = MODERN_CLIENT } = options;
  const project = new Project(languages, { readExpression });
  const disk = new HostFiles(memoryHost());
  const workspace = { root: '/nowhere', project, languages, reviews: [] };
  const languageOf = (path) => languages.find(({ extension }) => path.endsWith(extension));
  const uriOfPath = (_, path) => `file:///nowhere/${path}`;
  const documentAt = (uri) => {
    const path = uri.replace('file:///nowhere/', '');
    return { disk, workspace, project, file: project.file(path), language: languageOf(path), uri };
  };
  const handlers = new Map();
  const recorder = (name) =>
    new Proxy((handler) => handlers.set(name, handler), {
      get: (_, key) => recorder(name ? `${name}.${String(key)}` : key),
    });
  const inDocument = (answer) => (params) => answer(documentAt(params.textDocument.uri), params);
  const server = {
    connection: recorder(''),
    disk,
    client,
    clientName: '',
    languages: builtIn,
    inTurn: (answer) => answer(),
    inDocument,
    atCursor: (answer) => inDocument((document, params) => answer({ ...document, offset: params.offset }, params)),
    documentAt,
    uriOfPath,
    uriOf: (_, file) => uriOfPath(_, file.path),
    locationOf: (_, file, span) => ({ uri: uriOfPath(_, file.path), range: rangeOf(file, span) }),
    diagnosticsIn: ({ file }) => project.diagnostics().filter((diagnostic) => diagnostic.file === file.path),
    versionOf: () => 1,
    onChanged() {},
  };
  const capabilities = Object.assign({}, ...assistFeatures.map((feature) => feature(server)));

  function put(path, text) {
    const language = languageOf(path);
    project.setFile({ path, text, language: language.name, facts: language.read(text, languages) });
  }
  /** Requests at an offset. Those that take a range get the whole file, unless `more` says otherwise. */
  function on(path, offset = 0) {
    const file = project.file(path);
    const params = {
      textDocument: { uri: uriOfPath(workspace, path) },
      offset,
      position: positionOf(file, offset),
      range: rangeOf(file, { start: 0, end: file.text.length }),
    };
    return { ask: (name, more = {}) => handlers.get(name)({ ...params, ...more }) };
  }
  /** Puts a text with a `‸` in the project, for requests there. */
  function at(path, marked) {
    put(path, marked.replace('‸', ''));
    return on(path, marked.indexOf('‸'));
  }
  for (const [path, text] of Object.entries(files)) put(path, text);
  return { project, capabilities, put, on, at };
}
