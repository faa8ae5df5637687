import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import type { Session } from './launch.ts';
import { drivePopup } from './popup.ts';
import * as wait from './wait.ts';

export type OptionsPage = Awaited<ReturnType<typeof openOptions>>;
type Theme = 'light' | 'dark';

const PATIENCE = { timeout: 10_000 };
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Opens the options page in a tab, as an agent could. It is driven like the popup, but `ask` is a tab's request. */
export async function openOptions(session: Session, route = '', path = '/options/index.html') {
  const view = await session.openTab(`${path}#/${route}`);
  const page = await drivePopup(view);
  await wait.waitUntil(() => page.evaluate(() => document.querySelector('h1') !== null), PATIENCE);
  async function setTheme(theme: Theme): Promise<void> {
    await view.setTheme(theme);
    const isDark = () => getComputedStyle(document.body).backgroundColor !== 'rgb(255, 255, 255)';
    await wait.waitUntil(async () => (await page.evaluate(isDark)) === (theme === 'dark'), PATIENCE);
  }
  return {
    ...page,
    setTheme,
    resize: view.resize,
    /** Moves to another route in the same document. */
    go: (to: string) =>
      view.run(`(location.hash = ${JSON.stringify(`#/${to}`)}, new Promise((done) => setTimeout(done)))`),
    /** Answers the door's prompt, and waits until it has closed. */
    async prove(passphrase: string): Promise<void> {
      await page.fill('Your passphrase', passphrase);
      await page.evaluate(() => document.querySelector<HTMLFormElement>('dialog[open] form')?.requestSubmit());
      await wait.waitUntil(
        () => page.evaluate(() => !document.querySelector('dialog[open] [type=password]')),
        PATIENCE,
      );
    },
    /** What axe-core finds, one line for each element. A theme changes only colours, so the dark run checks those. */
    async violations(): Promise<string[]> {
      if (!(await view.run('Boolean(window.axe)'))) await view.run(`(() => { ${AXE}\n })()`);
      const found: string[] = [];
      for (const theme of ['dark', 'light'] as const) {
        await setTheme(theme);
        const options = {
          resultTypes: ['violations'],
          ...(theme === 'dark' && { runOnly: ['color-contrast', 'link-in-text-block'] }),
        };
        const run = `window.axe.run(document, ${JSON.stringify(options)}).then((results) => results.violations)`;
        for (const { id, nodes } of (await view.run(run)) as AxeResults['violations'])
          found.push(...nodes.map(({ html }) => `${theme}: ${id}: ${html.slice(0, 160)}`));
      }
      return found;
    },
    /** Whether anything makes the page scroll sideways. */
    overflows: () => page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth),
  };
}
