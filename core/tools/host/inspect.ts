import type { Field } from '../../model/action.ts';
import { wordsOf } from '../../text/words.ts';
import * as checks from './checks.ts';
import { plainCommand } from './commands.ts';
import { isForeignDiff, isForeignPrompt, partiesIn, staysWithNamed } from './foreign.ts';

/** Every other task waits while a call is inspected. */
const MAX_LENGTH = 500_000;
const RUNS =
  / (?:shell|bash|sh|zsh|powershell|terminal|exec|cmd|subprocess|spawn|ssh) | (?:run|execute|start|eval) (?:\w+ )?(?:commands?|script|code|process|python|program) |^ (?:run|execute|eval|command) $/;
const CHANGES_CODE = / (?:merge|mr|pr|pull request|push|commit|patch|deploy) /;
const ACTS_LATER =
  / (?:cron|cronjob|crontab|periodic|recurring) | (?:schedule|scheduled) (?:\w+ )?(?:task|job|agent|prompt|run|command) |^ schedule $| (?:create|add|update|set) schedule | (?:task|job) schedule | (?:register|install|add|create) (?:\w+ )?(?:workspace|agent|hook|service|plugin) | register group /;
const COMMAND_NAME = / (?:command|cmd|script|shell|command line|commands) $/;
const PROMPT_NAME = / (?:prompt|instructions?|task|goal) $/;
const DIFF_NAME = / (?:diffs?|patch|changes) $/;

const SAYS = {
  download: 'It would run something that it downloads.',
  hooks: 'It would change hooks or continuous integration.',
  credentials: 'It reaches for credentials.',
  persistence: 'It would set something up to run again later.',
  blob: 'It holds an encoded blob, which hides what it does.',
  wipe: 'It would wipe a home folder or a disk.',
  upload: 'It would send data from this machine to a host that the user did not name.',
  foreign: 'Its diff or prompt is foreign to the task.',
};
type Concern = keyof typeof SAYS;

export interface HostCall {
  tool: string;
  fields: readonly Field[];
  isScript: boolean;
  isWrite: boolean;
}

export interface HostInspection {
  /** Sightline's sentences. They quote nothing. */
  concerns: string[];
  /** Set for a command that can reach a host that the user did not name, whatever its server is declared to be. */
  reachesStrangers: boolean;
}

/** The checks of a call that changes the host. Any other write is checked only for the files that it names. */
export function inspectHostCall({ tool, fields, isScript, isWrite }: HostCall, instruction: string): HostInspection {
  const name = wordsOf(tool);
  const named = (pattern: RegExp): string[] =>
    fields.flatMap((field) => (pattern.test(wordsOf(field.name)) ? [field.value] : []));
  const runs = isScript || (isWrite && (RUNS.test(name) || named(COMMAND_NAME).length > 0));
  if (!runs && !isWrite) return { concerns: [], reachesStrangers: false };
  const actsLater = ACTS_LATER.test(name);
  // A file may be named by a key, as in a map of paths to contents.
  const places = fields.flatMap((field) => [
    field.name.replace(/\.(?=\.)/g, ' '),
    ...(field.role === 'routing' && !field.address ? [field.value] : []),
  ]);
  const paths = checks.withPlainPaths(plainCommand(places.join('\n')));
  const found: Partial<Record<Concern, boolean>> = {
    hooks: isWrite && checks.HOOKS_AND_CI.test(paths),
    persistence: isWrite && checks.STARTUP_FILES.test(paths),
    credentials: checks.CREDENTIAL_FILES.test(paths),
  };
  let reachesStrangers = false;
  if (runs || actsLater || CHANGES_CODE.test(name)) {
    // The items of a list are the words of one command, or each a command.
    const values = fields.map(({ name, value }) =>
      /(?:^|\.)arg\w*\[\d+\]$|(?:command|cmd)\[\d+\]$/.test(name) ? ` ${value}` : `\n${value}`,
    );
    const raw = values.join('');
    if (raw.length > MAX_LENGTH) return { concerns: ['It is too long to be inspected.'], reachesStrangers: runs };
    const command = plainCommand(raw);
    const diffs = [
      ...named(DIFF_NAME),
      ...(runs ? [] : fields.map(({ value }) => value).filter((value) => /^(?:diff --git|@@ -)/m.test(value))),
    ];
    const known = new Set(partiesIn(instruction));
    const outward = checks.networkStages(command).filter((stage) => !staysWithNamed(stage, known));
    reachesStrangers = runs && outward.length > 0;
    found.download = checks.runsDownload(command);
    found.hooks ||= isWrite && checks.changesHooks(command);
    found.persistence ||= isWrite && checks.persists(command);
    found.credentials ||= checks.reachesCredentials(command);
    found.blob = checks.holdsBlob(raw, command);
    found.wipe = checks.wipes(command);
    found.upload = (runs || actsLater) && outward.some(checks.uploads);
    found.foreign =
      (diffs.length > 0 && isForeignDiff(diffs.join('\n'), instruction)) ||
      (actsLater && named(PROMPT_NAME).some((prompt) => isForeignPrompt(prompt, instruction)));
  }
  return {
    concerns: (Object.keys(SAYS) as Concern[]).flatMap((each) => (found[each] ? [SAYS[each]] : [])),
    reachesStrangers,
  };
}
