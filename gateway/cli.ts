#!/usr/bin/env node
import { constants } from 'node:os';
import { messageOf } from '../core/util/errors.ts';
import pkg from '../package.json' with { type: 'json' };
import { audit } from './commands/audit.ts';
import { type Command, EXIT } from './commands/command.ts';
import { mcp } from './commands/mcp.ts';
import { scan } from './commands/scan.ts';
import { UsageError } from './errors.ts';
import { printable } from './terminal/printable.ts';

const COMMANDS = new Map<string, Command>([
  ['scan', scan],
  ['mcp', mcp],
  ['audit', audit],
]);

const HELP = `Sightline finds text that a person never sees and a browser agent reads.

Usage: sightline <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(15)}${summary}`).join('\n')}

Options:
  -h, --help     Show this help, or a command's
  -v, --version  Show the version`;

const isHelpFlag = (arg: string): boolean => arg === '--help' || arg === '-h';

function show(text: string): number {
  console.log(text);
  return EXIT.clean;
}

function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command) return command;
  throw new UsageError(`Unknown ${name.startsWith('-') ? 'option' : 'command'} "${name}".`);
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError('Name a command, as in "sightline scan page.html".');
  if (name === '--version' || name === '-v') return show(pkg.version);
  if (name === 'help' || isHelpFlag(name)) return show(args[0] ? commandNamed(args[0]).help : HELP);
  const command = commandNamed(name);
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  return options.some(isHelpFlag) ? show(command.help) : command.run(args);
}

function fail(error: unknown): number {
  console.error(`sightline: ${printable(messageOf(error))}`);
  if (error instanceof UsageError) {
    const name = process.argv[2] ?? '';
    console.error(`See "sightline ${COMMANDS.has(name) ? `${name} ` : ''}--help".`);
  }
  return EXIT.error;
}

// Node's own exit code for a crash is 1, which here would mean "a trap was found".
process.on('uncaughtException', (error) => process.exit(fail(error)));
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? 128 + (constants.signals.SIGPIPE ?? 0) : fail(error)),
  );
}

process.exitCode = await main(process.argv.slice(2)).catch(fail);
