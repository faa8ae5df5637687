import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { quantile } from '../quantile.ts';
import { judged, type Measure } from './measure.ts';

const CLI = resolve(process.env.SIGHTLINE_DIST ?? 'dist', 'cli.js');
const SERVER = resolve('node_modules/@modelcontextprotocol/server-filesystem/dist/index.js');
const WARM_UP = 30;
const CALLS = 300;
const TARGET_MS = 15;

async function connect(args: string[]): Promise<Client> {
  const client = new Client({ name: 'benchmark', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args, stderr: 'ignore' }));
  return client;
}

async function timeCall(client: Client, path: string): Promise<number> {
  const start = performance.now();
  const result = await client.callTool({ name: 'read_text_file', arguments: { path } });
  if (result.isError) throw new Error(JSON.stringify(result.content));
  return performance.now() - start;
}

/** Each is different, so that no cache answers for it. */
const textFor = (call: number): string =>
  Array.from(
    { length: 12 },
    (_, line) => `On day ${call} the ferry left pier ${line} at noon, and came back before the tide turned.`,
  ).join('\n');

/** The same real server and client, with and without the gateway in between. */
export const gateway: Measure = async function* ({ browser }) {
  if (browser !== 'chrome') {
    yield { text: 'not measured: the gateway launches only Chromium' };
    return;
  }
  const folder = await mkdtemp(join(tmpdir(), 'sightline-bench-'));
  const direct = await connect([SERVER, folder]);
  const guarded = await connect([
    CLI,
    'mcp',
    '--headless',
    '--profile',
    join(folder, 'profile'),
    '--',
    process.execPath,
    SERVER,
    folder,
  ]);
  try {
    const path = join(folder, 'ferry.txt');
    const added: number[] = [];
    for (let call = 0; call < WARM_UP + CALLS; call++) {
      await writeFile(path, textFor(call));
      const difference = (await timeCall(guarded, path)) - (await timeCall(direct, path));
      if (call >= WARM_UP) added.push(difference);
    }
    const [median, slow] = [quantile(added, 0.5), quantile(added, 0.95)];
    yield judged(
      median < TARGET_MS,
      `${CALLS} reads of a 1 kB file: median ${median.toFixed(1)} ms added (under ${TARGET_MS}); 95th percentile ${slow.toFixed(1)} ms`,
    );
  } finally {
    await Promise.all([direct.close(), guarded.close()]);
    await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  }
};
