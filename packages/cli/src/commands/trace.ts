import { coverageByLevel, fullNameOf, type Item, type Project, type Reason, valueToJson } from '@weft-lang/model';
import { listed } from '@weft-lang/model/prose';
import { WeftError } from '@weft-lang/workspace';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { assumptionsAbout } from '../evidence/assumptions.js';
import { coverageTable, tallies } from '../evidence/coverage.js';
import { evidenceTree, satisfiersOf } from '../evidence/evidence-tree.js';
import { untracedJson, untracedText } from '../evidence/untraced.js';
import { entityJson, itemNamed, labelOf, scopeJson } from '../named.js';
import { environmentOption, formatOption, type ProjectOptions, resultsOption } from '../options.js';
import { oneLine } from '../terminal.js';

interface TraceOptions extends ProjectOptions {
  format: 'text' | 'json';
  requirePassed?: boolean;
  untraced?: boolean;
}

// [satisfies WEFT-5]
export function addTrace(program: Command, context: Context): void {
  program
    .command('trace')
    .description("show coverage and verdicts, or one item's evidence")
    .argument('[id]', 'a goal, requirement, hazard or test; or a set, section or component, for those in it')
    .option('--require-passed', 'exit with 1 unless all have passed and the project has no errors')
    .addOption(new Option('--untraced', 'list the functions and tests that no tag covers').conflicts('requirePassed'))
    .addOption(formatOption('text', 'json'))
    .addOption(resultsOption())
    .addOption(environmentOption())
    .action(async (id: string | undefined, options: TraceOptions) => {
      if (options.untraced) return listUntraced(context, id, options);
      const workspace = await context.open(options);
      const { project } = workspace;
      const root = id === undefined ? undefined : itemNamed(project, id);
      const gate = project.gate(root);
      const judged = gate.items;
      const wanting = judged.filter((item) => project.verdict(item) !== 'passed');

      if (options.format === 'json') {
        const items = root ? withEvidence(project, judged) : judged;
        const summary = tallies(project, items);
        const levels = coverageByLevel(items).map(({ kind, level, total, uncovered }) => {
          return { kind, level, total, covered: total - uncovered.length, uncovered: uncovered.map(({ id }) => id) };
        });
        const refusals = gate.refusals.map(reasonJson);
        context.printJson({
          version: 1,
          summary,
          levels,
          refusals,
          items: items.map((item) => itemJson(project, item)),
        });
      } else if (root) context.print(evidenceTree(project, root, context.colors).join('\n'));
      else if (judged.length === 0)
        context.print(
          `The project has no ${listed(
            project.judgedKinds.map(({ kind }) => kind),
            'or',
          )}.`,
        );
      else {
        context.print(coverageTable(project, judged, context.colors));
        const example = wanting.find((item) => project.isA(item, 'goal')) ?? wanting.at(0);
        if (example) context.print(`To see why one has not passed: weft trace ${oneLine(project.nameToType(example))}`);
      }

      if (!options.requirePassed) context.mentionErrors(project);
      else if (gate.refusals.length > 0) {
        for (const { message } of gate.refusals) context.warn(oneLine(`error: ${message}.`));
        context.status = 1;
      } else {
        for (const assumption of assumptionsAbout(workspace, withEvidence(project, judged)))
          context.warn(oneLine(`warning: ${assumption}.`));
      }
    });
}

async function listUntraced(context: Context, id: string | undefined, options: TraceOptions): Promise<void> {
  if (id !== undefined) throw new WeftError('--untraced lists the code of the whole project, and takes no ID');
  const workspace = await context.open(options);
  const untraced = await workspace.untraced();
  if (options.format === 'json') context.printJson(untracedJson(untraced));
  else context.print(untracedText(untraced));
  for (const { message } of workspace.missingParts) context.warn(oneLine(`warning: ${message}`));
  context.mentionErrors(workspace.project);
}

function withEvidence(project: Project, roots: Item[]): Item[] {
  const items = new Set(roots);
  for (const item of items) {
    for (const { link } of project.assessment(item)!.evidence)
      if (link.source.form === 'item' && project.verdict(link.source)) items.add(link.source);
  }
  return [...items];
}

function reasonJson({ code, message }: Reason): object {
  return { code, message };
}

function itemJson(project: Project, item: Item): object {
  const { verdict, reasons, evidence, results, coverage } = project.assessment(item)!;
  return {
    ...entityJson(project, item),
    verdict,
    why: reasons.map(reasonJson),
    reasons: reasons.map(({ message }) => message),
    ...(project.isA(item, 'requirement') && {
      allocated: project.isAllocated(item),
      tested: project.isTested(item),
      satisfiedBy: satisfiersOf(project, item),
    }),
    needs: coverage.map(({ level, met, links, cases }) => ({
      level,
      met,
      by: [
        ...links.map(({ source }) => labelOf(project, source)),
        ...cases.map(({ testCase }) => fullNameOf(testCase)),
      ],
    })),
    evidence: evidence.map(({ link, verdict, suspect }) => ({
      source: labelOf(project, link.source),
      scope: scopeJson(link.source),
      type: link.type,
      verdict,
      suspect,
    })),
    results: results.map(({ verdict, outcome, environment, run, date, cases, measurements }) => ({
      verdict,
      outcome,
      environment: environment?.id,
      run: run?.id,
      date,
      cases: cases.map(({ testCase }) => fullNameOf(testCase)),
      measurements: Object.fromEntries([...measurements].map(([{ name }, value]) => [name, valueToJson(value)])),
    })),
  };
}
