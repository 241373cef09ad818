import { WeftError } from '@weft-lang/workspace';
import { Command, CommanderError } from 'commander';
import { commands } from './commands/index.js';
import { Context } from './context.js';
import type { Io } from './io.js';
import { colorsFor, printable } from './terminal.js';
import { VERSION } from './version.js';

/** Runs `weft` with these arguments and gives its exit status. Never throws. */
export async function run(args: string[], io: Io): Promise<number> {
  const context = new Context(io);
  try {
    const program = createProgram(context);
    await program.parseAsync(args.length ? protectExpression(program, args) : ['--help'], { from: 'user' });
    return context.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    context.progress();
    io.stderr.write(describeFailure(error, io));
    return 2;
  }
}

export function describeFailure(error: unknown, io: Io): string {
  const label = colorsFor(io.stderr, io.env).red('error');
  if (error instanceof WeftError) {
    return `${label}: ${printable(error.message)}\n${error.hint ? `  = ${printable(error.hint)}\n` : ''}`;
  }
  const cause = error instanceof Error ? (io.env.WEFT_DEBUG ? error.stack : error.message) : error;
  const hint = 'This is a fault in Weft or in a plugin. Please report it, with the output under WEFT_DEBUG=1.';
  return `${label}: Weft could not go on: ${printable(String(cause))}\n  = ${hint}\n`;
}

function createProgram(context: Context): Command {
  const { stdout, stderr } = context.io;
  const program = new Command('weft')
    .description('Requirements, architecture, risks and tests in git, checked like code')
    .version(VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .enablePositionalOptions()
    .configureHelp({
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/\[options\] ?/, '')}`.trim(),
    })
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      getOutHelpWidth: () => stdout.columns ?? 100,
    });
  for (const add of commands) add(program, context);
  for (const command of [program, ...program.commands]) {
    command
      .option('-C <dir>', "the project's folder (default: the nearest one with a weft.json, else the current one)")
      .on('option:C', (directory: string) => (context.directory = directory))
      .showHelpAfterError(`  = Run "weft ${command === program ? '' : `${command.name()} `}--help" for the usage.`);
  }
  return program;
}

/** Moves an expression such as `-5 degC` or `-Computer.mass` behind `--`, where it cannot be taken for an option. */
function protectExpression(program: Command, args: string[]): string[] {
  const at = args.findIndex((arg, index) => !arg.startsWith('-') && args[index - 1] !== '-C');
  const command = program.commands.find((candidate) => candidate.name() === args[at]);
  if (command?.registeredArguments[0]?.name() !== 'expression' || args.includes('--')) return args;
  const options = args.slice(0, at + 1);
  const operands: string[] = [];
  for (let index = at + 1; index < args.length; index++) {
    const arg = args[index];
    const option = command.options.find(({ short, long }) => arg === short || arg === long);
    (option || /^(-h$|--\p{Ll})/u.test(arg) ? options : operands).push(arg);
    if (option?.required && ++index === args.length) return options;
    if (option?.required) options.push(args[index]);
  }
  return [...options, '--', ...operands];
}
