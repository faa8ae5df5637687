import { basename } from 'node:path';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { Service } from '../../core/model/service.ts';
import { maskAddress, maskSecrets } from '../../core/secrets.ts';
import type { ServerEntry } from './config.ts';

const MAX_LAUNCH_LENGTH = 2000;
const RUNNERS = /^(?:npx|pnpx|bunx|uvx|pipx|node|tsx|deno|bun|python[\d.]*|uv|run|docker)(?:\.\w+)?$/i;

/** A server before it is started. */
export interface ServerPlan {
  service: Service;
  open(taskId: string): Promise<Transport>;
}

function transportFor({ command = '', args, env, cwd, url, type, headers }: ServerEntry): Transport {
  if (!url) return new StdioClientTransport({ command, args, env, cwd, stderr: 'inherit' });
  const options = { requestInit: { headers } };
  return type === 'sse'
    ? new SSEClientTransport(new URL(url), options)
    : new StreamableHTTPClientTransport(new URL(url), options);
}

export function planServer(name: string, entry: ServerEntry): ServerPlan {
  const launch = entry.url ? maskAddress(entry.url) : maskSecrets([entry.command, ...entry.args].join(' '));
  return {
    service: { name, launch: launch.slice(0, MAX_LAUNCH_LENGTH), declared: entry.sightline },
    open: async () => transportFor(entry),
  };
}

/** The client gave its environment to the gateway, meaning it for this command. */
export function planCommand([command = '', ...args]: string[]): ServerPlan {
  const program = [command, ...args].find((word) => !word.startsWith('-') && !RUNNERS.test(basename(word))) ?? command;
  const env = Object.fromEntries(
    Object.entries(process.env).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
  return planServer(basename(program).slice(0, 100) || 'server', { command, args, env, sightline: {} });
}
