import { architecture } from '@weft-lang/architecture';
import { definitions } from '@weft-lang/definitions';
import { caseLabels, formatValue, Project } from '@weft-lang/model';
import { requirements } from '@weft-lang/requirements';
import { risks } from '@weft-lang/risks';
import { createFactReader, readExpression } from '@weft-lang/services';
import { variants } from '@weft-lang/variants';
import { verification } from '@weft-lang/verification';

export const languages = [definitions, requirements, architecture, risks, verification, variants];

const readFacts = createFactReader(languages);

export function put(project, path, text) {
  const language = languages.find(({ extension }) => path.endsWith(extension));
  if (language) project.setFile({ path, text, language: language.name, facts: readFacts(language, text) });
}

/** A project from file names and texts. */
export function load(files, installed = languages) {
  const project = new Project(installed, { readExpression, fileExists: (path) => path in files });
  for (const [path, text] of Object.entries(files)) put(project, path, text);
  return project;
}

/** Errors and warnings, each as `file:line code: message`. */
export function faults(project) {
  return project
    .diagnostics()
    .filter(({ severity }) => severity !== 'info')
    .map(({ file, line, code, message }) => `${file}:${line} ${code}: ${message}`);
}

/** An expression's value as printed, or its first diagnostic. */
export function show(project, text) {
  const { expression, problems } = readExpression(text);
  const { value, byCase, diagnostics } = project.evaluate(text, expression);
  const [fault] = [...problems, ...diagnostics];
  if (fault) return `${fault.code}: ${fault.message}`;
  if (!byCase) return formatValue(value);
  return caseLabels(byCase)
    .map((label, i) => `${label}: ${formatValue(byCase.cases[i].result)}`)
    .join(' | ');
}

export function verdicts(project) {
  return Object.fromEntries(
    project.items.flatMap((item) => (project.verdict(item) ? [[item.id, project.verdict(item)]] : [])),
  );
}
