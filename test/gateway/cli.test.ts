import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MAX_PAGE_BYTES } from '../../gateway/saved/read.ts';
import pkg from '../../package.json' with { type: 'json' };
import { sightline } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

it.each([
  [['--version'], pkg.version],
  [['scan', '--help'], '--browser-arg'],
])('answers %j', async (args, text) => {
  expect(await sightline(args).result).toMatchObject({ code: 0, stdout: expect.stringContaining(text) });
});

it.each([
  [['scna'], 'Unknown command "scna"'],
  [['scan'], 'at least one'],
  [['scan', '--jsno', 'a.html'], '--jsno'],
  [['scan', '--browser', 'lynx', 'a.html'], 'chrome or firefox'],
])('refuses %j', async (args, text) => {
  expect(await sightline(args).result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(text) });
});

it('names the cause for each input that cannot be scanned', async () => {
  const folder = scratchFolder({ empty: '\n', binary: Buffer.alloc(64, 1), huge: '', 'good.html': '<p>Hello' });
  truncateSync(join(folder, 'huge'), MAX_PAGE_BYTES + 1);
  const causes: [input: string, cause: string][] = [
    [join(folder, 'missing'), 'No such file'],
    [join(folder, 'empty'), 'empty'],
    [join(folder, 'binary'), 'binary'],
    [join(folder, 'huge'), 'Too large'],
    [folder, 'directory'],
    ['shop.test/basket', 'https://'],
    ['http://', 'not a valid address'],
    ['ftp://files.test/a', 'Only http'],
    [join(folder, 'good.html'), 'SIGHTLINE_CHROME'],
  ];

  const { code, stdout } = await sightline(['scan', '--json', ...causes.map(([input]) => input)], {
    SIGHTLINE_CHROME: join(folder, 'no-browser'),
  }).result;

  const lines = stdout.trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(
    causes.map(([input, cause]) => ({ input, error: expect.stringContaining(cause) })),
  );
  expect(code).toBe(2);
});
