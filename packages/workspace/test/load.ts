import { builtInLanguages } from '../../cli/src/languages.js';
import { loadWorkspace } from '../src/index.js';

export const load = (root, options = {}) => loadWorkspace({ root, languages: builtInLanguages, ...options });

/** Each file as `path`, or as `library > path`. */
export const filesOf = ({ project }) =>
  project.files.map(({ library, path }) => (library ? `${library} > ${path}` : path));

/** Each diagnostic on a line, with its hint. */
export const remarksOf = ({ project }) =>
  project
    .diagnostics()
    .map(
      ({ file, line, column, code, message, hint }) =>
        `${file}:${line}:${column} ${code}: ${message}${hint ? ` | ${hint}` : ''}`,
    );
