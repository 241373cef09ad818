import { counted, listed } from '@weft-lang/model/prose';
import { WeftError, type Workspace, writeFile } from '@weft-lang/workspace';
import { type Command, Option } from 'commander';
import type { Context } from '../context.js';
import { forceOption } from '../options.js';
import { oneLine } from '../terminal.js';
import type { PageProject } from '../web/page.js';

export function addWeb(program: Command, context: Context): void {
  program
    .command('web')
    .description('write one page with an editor and the project in it, for people who install nothing')
    .requiredOption('--out <file>', 'the .html file to write')
    .addOption(forceOption())
    .addOption(new Option('--product <name>').hideHelp())
    .action(async ({ out, force, product }: { out: string; force?: boolean; product?: string }) => {
      if (product !== undefined) {
        throw new WeftError(
          'weft web takes no --product: the page holds the source files, and they tell of every product',
          'For somebody who may see only one product, run "weft report --single-file" with --product.',
        );
      }
      if (!/\.html?$/i.test(out))
        throw new WeftError(`${out} is not the name of a page`, 'Name a file that ends in .html.');
      const [{ isPage, pageWith }, { collectProject }] = await Promise.all([
        import('../web/page.js'),
        import('../web/collect.js'),
      ]);
      const { packed, workspace } = await collectProject(context.root);
      writeFile(context.outputPath(out), pageWith([packed]), { force, isOwn: isPage });
      for (const warning of warningsAbout(packed, workspace)) context.warn(oneLine(`warning: ${warning}.`));
      context.print(oneLine(`Wrote a page with ${contentsOf(packed, workspace)}. Open ${out}`));
      context.mentionErrors(workspace.project);
    });
}

/** Whoever gets the page gets these files, so the sender should know of those that are not Weft's own. */
function contentsOf({ files, root }: PageProject, { settings, project }: Workspace): string {
  const outside = root ? [...files.keys()].filter((path) => !path.startsWith(`${root}/`)).length : 0;
  const among = [
    project.family.varies && 'the text of every product',
    settings.sources.length > 0 && 'the source code under "sources"',
    outside > 0 && `${counted(outside, 'file')} from outside the project's folder`,
  ].filter((part) => part !== false);
  return counted(files.size, 'file') + (among.length > 0 ? `, including ${listed(among, 'and')}` : '');
}

function warningsAbout({ lacks }: PageProject, { project, settings }: Workspace): string[] {
  const importsRevision = project.files.some(({ facts }) => facts.imports.some(({ revision }) => revision));
  const gaps = [
    ...lacks,
    ...settings.plugins.map((name) => `The page cannot run the plugin "${name}"`),
    ...(importsRevision ? ['The page has no git, and cannot read an import at a revision'] : []),
  ];
  return [
    ...gaps.slice(0, 5).map((gap) => `${gap}. So nothing passes in the page`),
    ...(project.revisions.length > 0
      ? ['The page has no git, so an item stays open there if its result names a revision']
      : []),
  ];
}
