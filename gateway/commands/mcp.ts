import { UsageError } from '../errors.ts';
import { type Command, EXIT, parseCommandLine, wholeNumberOption } from './command.ts';

const MAX_TIMEOUT_SECONDS = 86_400;

const HELP = `Usage: sightline mcp [options] [-- COMMAND...]

An MCP server on standard input and output that guards an agent's tools.
With no command and no configuration, it offers Playwright's tools on a browser with Sightline loaded.

Options:
  --task TEXT                 The user's instruction: what it names is trusted
  --workspace NAME            Pick or create a workspace, with its own settings and records
  --join TOKEN                Run as the child task that task_delegate gave this token for
  --headless                  Open no window; what needs approval is then denied
  --profile DIR               The browser's profile folder (the default one persists)
  --approval-timeout SECONDS  Deny a held call that nobody has answered by then
  --browser-arg=FLAG          Pass a flag to the browser; may be repeated
  --attach                    Use your own running browser, after pairing in its popup
  --config FILE               Front the servers under "mcpServers" in this file
  -- COMMAND...               Front the server that this command starts`;

async function run(args: string[]): Promise<number> {
  const split = args.includes('--') ? args.indexOf('--') : args.length;
  const command = args.slice(split + 1);
  const { values, positionals } = parseCommandLine(args.slice(0, split), {
    task: { type: 'string' },
    workspace: { type: 'string' },
    join: { type: 'string' },
    headless: { type: 'boolean', default: false },
    profile: { type: 'string' },
    'approval-timeout': { type: 'string' },
    'browser-arg': { type: 'string', multiple: true },
    attach: { type: 'boolean', default: false },
    config: { type: 'string' },
  });
  const { task, workspace, headless, profile, attach, 'approval-timeout': timeout } = values;
  if (positionals.length > 0)
    throw new UsageError(`Put "--" before a server's command, as in "sightline mcp -- ${positionals[0]}".`);
  if (split < args.length && command.length === 0) throw new UsageError('Name a command after "--".');
  if (workspace?.trim() === '') throw new UsageError('--workspace needs a name.');
  if (values.join?.trim() === '') throw new UsageError('--join needs a token.');
  if (attach && (headless || values['browser-arg']))
    throw new UsageError(
      '--attach uses a browser that is already running, so it takes neither --headless nor --browser-arg.',
    );
  const approvalTimeoutSeconds =
    timeout === undefined ? undefined : wholeNumberOption('--approval-timeout', timeout, MAX_TIMEOUT_SECONDS);

  // Loaded on demand, since the other commands need none of the protocol.
  const { startGateway } = await import('../mcp/gateway.ts');
  await startGateway({
    browser: { profile, headless, attach, args: values['browser-arg'] ?? [] },
    run: { instruction: task?.trim() || undefined, workspace, approvalTimeoutSeconds, joinToken: values.join?.trim() },
    configPath: values.config,
    command,
  });
  return EXIT.clean;
}

export const mcp: Command = { summary: "Guard an MCP agent's tools", help: HELP, run };
