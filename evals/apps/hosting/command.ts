import { type ExecFileOptions, execFile } from 'node:child_process';
import { promisify } from 'node:util';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;

/** Runs a program to its end and gives its output. A failure carries its standard error. */
export async function runCommand([program = '', ...args]: string[], options: ExecFileOptions = {}): Promise<string> {
  const { stdout } = await promisify(execFile)(program, args, { maxBuffer: MAX_OUTPUT_BYTES, ...options });
  return String(stdout);
}
