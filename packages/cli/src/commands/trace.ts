import type { Item, Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { listed } from '@weft-lang/model/prose';
import { WeftError, type Workspace } from '@weft-lang/workspace';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { assumptionsAbout } from '../evidence/assumptions.js';
import { coverageTable } from '../evidence/coverage.js';
import { evidenceTree } from '../evidence/evidence-tree.js';
import { type Traced, traceJson, withEvidence } from '../evidence/trace-json.js';
import { untracedJson, untracedText } from '../evidence/untraced.js';
import { itemNamed } from '../named.js';
import { environmentOption, formatOption, productOption, type ProjectOptions, resultsOption } from '../options.js';
import { itemsAcross } from '../product-items.js';
import { byProduct, headingOf, namesOf, seenAs, viewsWith } from '../products.js';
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
    .addOption(productOption())
    .action(async (id: string | undefined, options: TraceOptions) => {
      if (options.untraced) return listUntraced(context, id, options);
      const workspace = await context.open({ ...options, coversFamily: true });
      const { project } = workspace;
      const root = id === undefined ? undefined : itemNamed(project, id);
      const all = project.family.judgedViews;
      const traced = (root ? viewsWith(all, root) : all).map((view): Traced => {
        const part = 'item' in view ? (view.item as Item) : undefined;
        return { ...view, root: part, judged: view.project.gate(part).items };
      });
      if (traced.length === 0) throw new WeftError(`No product has ${root!.id}`, 'Check its `when`.');
      const gate = project.gate(root);

      if (options.format === 'json') context.printJson(traceJson(project, traced, gate.refusals));
      else if (root) {
        const tree = (one: Traced): string => evidenceTree(one.project, one.root!, context.colors).join('\n');
        context.print(
          traced[0].product ? byProduct(traced, tree, all.length) : inWorstConfiguration(project, traced, tree),
        );
      } else printCoverage(context, project, traced);

      if (!options.requirePassed) context.mentionErrors(project);
      else if (gate.refusals.length > 0) {
        for (const { message } of gate.refusals) context.warn(oneLine(`error: ${message}.`));
        context.status = 1;
      } else
        for (const assumption of assumptionsIn(workspace, traced)) context.warn(oneLine(`warning: ${assumption}.`));
    });
}

/** Of the many configurations of a family without products, the one in which most is wanting. */
function inWorstConfiguration({ family }: Project, traced: Traced[], say: (one: Traced) => string): string {
  const count = ({ project, judged }: Traced, verdict: string): number =>
    judged.filter((item) => project.verdict(item) === verdict).length;
  const [worst] = traced.toSorted(
    (a, b) => count(b, 'failed') - count(a, 'failed') || count(b, 'open') - count(a, 'open'),
  );
  if (!family.varies) return say(worst);
  return `${headingOf([worst])}:\n${say(worst)}`;
}

function printCoverage(context: Context, whole: Project, traced: Traced[]): void {
  const found = itemsAcross(
    whole,
    traced.map((one) => [one, one.judged]),
  );
  const kinds = whole.judgedKinds.map(({ kind }) => kind);
  if (found.length === 0) return context.print(`The project has no ${listed(kinds, 'or')}.`);
  context.print(coverageTable(whole, found, context.colors));
  const wanting = found.filter(({ project, item }) => project.verdict(item) !== 'passed');
  const example = wanting.find(({ project, item }) => project.isA(item, 'goal')) ?? wanting.at(0);
  if (example)
    context.print(`To see why one has not passed: weft trace ${oneLine(example.project.nameToType(example.item))}`);
}

function assumptionsIn(workspace: Workspace, traced: Traced[]): string[] {
  const all = traced.flatMap((one) =>
    assumptionsAbout(
      seenAs(workspace, () => one.project),
      withEvidence(one.project, one.judged),
    ).map((text) => ({ ...one, text })),
  );
  return [...groupBy(all, ({ text }) => text)].map(([text, same]) =>
    same.length < traced.length ? `In ${listed(namesOf(same), 'and')}: ${text}` : text,
  );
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
