import { createReadStream } from 'node:fs';
import { checkExport } from '../../core/audit/export.ts';
import { describeVerification } from '../../core/audit/verify.ts';
import { messageOf } from '../../core/util/errors.ts';
import { UsageError } from '../errors.ts';
import { printable } from '../terminal/printable.ts';
import { type Command, EXIT, parseCommandLine } from './command.ts';

const MAX_LINE_LENGTH = 32_000_000;
const BROKEN = 1;

export const audit: Command = {
  summary: 'Check an exported audit log',
  help: `Checks the hash chain of an audit log that was exported as JSON Lines or CSV. It needs no browser or network.

Usage: sightline audit verify FILE [--head HASH]

Options:
  --head HASH  The last hash of an earlier export, kept elsewhere. The log must still hold it.
               Without it, a log that was rewritten from some entry to its end looks intact.

Exit code: 0 if intact, 1 if broken, 2 if the file cannot be read as an export. FILE may be - for standard input.`,

  async run(args) {
    const { values, positionals } = parseCommandLine(args, { head: { type: 'string' } });
    const [action, file, ...others] = positionals;
    if (action !== 'verify' || !file || others.length > 0) throw new UsageError('Use "sightline audit verify FILE".');
    const known = values.head?.trim().toLowerCase();
    if (known !== undefined && !/^[\da-f]+$/.test(known)) throw new UsageError('--head must be a hash in hexadecimal.');

    let holdsKnown = known === undefined;
    const lines = linesOf(file === '-' ? process.stdin : createReadStream(file));
    const { verification, checkpoint, head } = await checkExport(lines, ({ hash, previousHash }) => {
      holdsKnown ||= hash === known || previousHash === known;
    }).catch((error: unknown) => {
      throw new Error(`Cannot read ${file}. ${messageOf(error)}`);
    });
    if (verification.isIntact && !holdsKnown) {
      console.log('The log does not hold that hash: it was rewritten or cut short, or the entry has been pruned.');
      return BROKEN;
    }
    console.log(describeVerification(verification));
    if (!verification.isIntact) return BROKEN;
    if (checkpoint.sequence > 0) console.log(`Entries up to ${checkpoint.sequence} were pruned by retention.`);
    if (head.sequence > 0) console.log(`Last hash: ${printable(head.hash)}`);
    return EXIT.clean;
  },
};

/** Windows tools save UTF-16, with or without a mark. An export begins with ASCII, so a zero byte tells. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le';
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder?.decode(chunk, { stream: true }) ?? '';
    } catch {
      throw new Error('It is not text in UTF-8 or UTF-16. Use the file as Sightline saved it.');
    }
  };
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    const [first = '', ...lines] = decode(chunk).split(/[\r\n]/);
    rest += first;
    for (const line of lines) {
      yield rest;
      rest = line;
    }
    if (rest.length > MAX_LINE_LENGTH) throw new Error('It has a line that is too long to be an entry.');
  }
  yield rest;
}
