import { type Command, Option } from 'commander';
import { acceleration } from '../acceleration.js';
import { VERSION } from '../version.js';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for an editor')
    .option('--stdio', 'talk over standard input and output (the default)')
    // VS Code's client adds it. The protocol library reads it, and ends the server when that process has gone.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      const [{ serveStdio }, { builtInLanguages }] = await Promise.all([
        import('@weft-lang/language-server'),
        import('../languages.js'),
      ]);
      serveStdio({ languages: builtInLanguages, worker: acceleration().worker, version: VERSION });
    });
}
