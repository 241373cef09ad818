import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { closestName, Project, type Rule } from '@weft-lang/model';
import { WeftError } from '@weft-lang/workspace';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { describeRules, explanation } from '../diagnostics/explanation.js';
import { builtInLanguages } from '../languages.js';
import { table } from '../table.js';
import { printable } from '../terminal.js';

export function addExplain(program: Command, context: Context): void {
  program
    .command('explain')
    .description('say what a diagnostic means, why it matters and how to mend it')
    .argument('[code]', 'a diagnostic code, or the name of a project rule (default: list them all)')
    .action(async (written: string | undefined) => {
      // What is pasted from a diagnostic may still have its severity and brackets.
      const code = written?.replace(/^\w*\[(.*)\]:?$/, '$1').normalize();
      const project = await projectFor(context, code);
      const rules = describeRules(project);
      if (code === undefined) return context.print(overview(project, rules));

      const rule = rules.find((candidate) => candidate.code === code);
      if (!rule) {
        const codes = rules.map((candidate) => candidate.code);
        const near = closestName(code, codes) ?? codes.find((candidate) => code.length > 3 && candidate.includes(code));
        const suggestion = near ? `. Did you mean "${near}"?` : '';
        throw new WeftError(`There is no diagnostic code "${code}"${suggestion}`, '"weft explain" lists the codes.');
      }
      const severity = project.severityOf(code);
      const setting =
        severity === rule.severity ? severity : `${severity} in this project, ${rule.severity} by default`;
      context.print(`${context.colors.bold(printable(code))} (${setting})\n\n${printable(explanation(rule, 'text'))}`);
    });
}

/** Asked from a home folder, a built-in code must not set off a search through all that lies below it. */
async function projectFor(context: Context, code: string | undefined): Promise<Project> {
  const bare = new Project(builtInLanguages);
  const suffices = bare.rules.some((rule) => rule.code === code) && !existsSync(join(context.root, 'weft.json'));
  return suffices ? bare : (await context.load()).project;
}

function overview(project: Project, rules: Rule[]): string {
  const sorted = rules.toSorted((a, b) => (a.code < b.code ? -1 : 1));
  return table(sorted.map(({ code, summary }) => [code, project.severityOf(code), summary]));
}
