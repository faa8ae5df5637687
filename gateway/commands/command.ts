import { type ParseArgsConfig, parseArgs } from 'node:util';
import { messageOf } from '../../core/util/errors.ts';
import { BROWSERS, type BrowserName, defaultBrowser, isBrowserName } from '../browser/find.ts';
import { UsageError } from '../errors.ts';

/** In rising order of precedence. */
export const EXIT = { clean: 0, trap: 1, error: 2 } as const;

export interface Command {
  /** One line, for the list of commands. */
  summary: string;
  help: string;
  /** Returns the exit code. */
  run(args: string[]): Promise<number>;
}

export function parseCommandLine<Options extends ParseArgsConfig['options']>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/ To specify a positional argument.*/s, ''));
  }
}

export function browserOption(value: string | undefined): BrowserName {
  if (value === undefined) return defaultBrowser();
  if (isBrowserName(value)) return value;
  throw new UsageError(`--browser must be ${BROWSERS.join(' or ')}, not "${value}".`);
}

export function wholeNumberOption(flag: string, value: string, max: number): number {
  const number = Number(value);
  if (Number.isInteger(number) && number >= 1 && number <= max) return number;
  throw new UsageError(`${flag} must be a whole number from 1 to ${max}, not "${value}".`);
}
