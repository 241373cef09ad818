import { fullNameOf, type Item, type Project, valueToJson } from '@weft-lang/model';
import { counted, grouped, listed } from '@weft-lang/model/prose';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { coverageTable, tallies } from '../evidence/coverage.js';
import { evidenceTree, judgedIn, satisfiersOf } from '../evidence/evidence-tree.js';
import { reasonsFor } from '../evidence/reasons.js';
import { entityJson, itemNamed, labelOf } from '../named.js';
import { environmentOption, formatOption, type ProjectOptions, resultsOption } from '../options.js';
import { oneLine } from '../terminal.js';

interface TraceOptions extends ProjectOptions {
  format: 'text' | 'json';
  requirePassed?: boolean;
}

// [satisfies WEFT-5]
export function addTrace(program: Command, context: Context): void {
  program
    .command('trace')
    .description("show coverage and verdicts, or one item's evidence")
    .argument('[id]', 'a goal, requirement, hazard or test; or a set, section or component, for those in it')
    .option('--require-passed', 'exit with 1 unless all have passed and the project has no errors')
    .addOption(formatOption('text', 'json'))
    .addOption(resultsOption())
    .addOption(environmentOption())
    .action(async (id: string | undefined, options: TraceOptions) => {
      const { project } = await context.open(options);
      const root = id === undefined ? undefined : itemNamed(project, id);
      const judged = root ? judgedIn(project, root) : project.items.filter((item) => project.verdict(item));
      const wanting = judged.filter((item) => project.verdict(item) !== 'passed');

      if (options.format === 'json') {
        const items = root ? withEvidence(project, judged) : judged;
        const summary = tallies(project, items);
        context.printJson({ version: 1, summary, items: items.map((item) => itemJson(project, item)) });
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
        if (example) context.print(`To see why one has not passed: weft trace ${oneLine(example.id)}`);
      }

      const errors = context.mentionErrors(project);
      if (!options.requirePassed) return;
      if (judged.length === 0) context.warn('error: There is nothing to judge, so nothing has passed.');
      if (wanting.length > 0) {
        const have = wanting.length === 1 ? 'has' : 'have';
        context.warn(`error: ${grouped(wanting.length)} of ${counted(judged.length, 'item')} ${have} not passed.`);
      }
      if (errors > 0 || wanting.length > 0 || judged.length === 0) context.status = 1;
    });
}

function withEvidence(project: Project, roots: Item[]): Item[] {
  const items = new Set(roots);
  for (const item of items) {
    for (const { link } of project.assessment(item)!.evidence)
      if (link.source.form === 'item' && project.verdict(link.source)) items.add(link.source);
  }
  return [...items];
}

function itemJson(project: Project, item: Item): object {
  const { verdict, evidence, results } = project.assessment(item)!;
  return {
    ...entityJson(project, item),
    verdict,
    reasons: reasonsFor(project, item),
    ...(project.isA(item, 'requirement') && {
      allocated: project.isAllocated(item),
      tested: project.isTested(item),
      satisfiedBy: satisfiersOf(project, item),
    }),
    evidence: evidence.map(({ link, verdict, suspect }) => ({
      source: labelOf(project, link.source),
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
