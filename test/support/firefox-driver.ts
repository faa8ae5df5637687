import type { Browser } from 'puppeteer-core';
import type { Link } from '../../gateway/link/link.ts';
import type { Evaluator, ExtensionDriver } from './extension-driver.ts';
import * as wait from './wait.ts';

// WebDriver BiDi does not list an extension's views. It does reach the browser's own window, whose privileged code
// can load a frame script into them. The snippets below run there.

export const SYSTEM_ACCESS_FLAG = '--remote-allow-system-access';

/** The two commands of puppeteer's private connection that are used here. */
interface Connection {
  send(method: 'browsingContext.getTree', params: object): Promise<{ result: { contexts: [{ context: string }] } }>;
  send(method: 'script.evaluate', params: object): Promise<{ result: Evaluation }>;
}
type Evaluation =
  { type: 'exception'; exceptionDetails: { text: string } } | { type: 'success'; result: { value?: unknown } };

const PRELUDE = `
  const extension = WebExtensionPolicy.getByID('sightline@sightline-guard').extension;
  const view = (name) =>
    [...extension.views].findLast((each) => [each.viewType, each.xulBrowser?.testName].includes(name))?.xulBrowser;
  const { ExtensionParent } = ChromeUtils.importESModule('resource://gre/modules/ExtensionParent.sys.mjs');
  const action = () => ExtensionParent.apiManager.global.browserActionFor(extension);`;

/** The sandbox shares the view's globals and privileges, but not its ban on `eval`. */
function inView(expression: string): string {
  return `
    const sandbox = Cu.Sandbox(content, { sandboxPrototype: content, wantXrays: false });
    return Cu.evalInSandbox(${JSON.stringify(`(async () => JSON.stringify(await (${expression})))()`)}, sandbox);`;
}

function keyPress(name: string, shift: boolean): string {
  const key = name === 'Space' ? ' ' : name;
  return `
    const input = Cc['@mozilla.org/text-input-processor;1'].createInstance(Ci.nsITextInputProcessor);
    input.beginInputTransactionForTests(content);
    const keys = ${JSON.stringify(shift ? ['Shift', key] : [key])}.map(
      (key) => new content.KeyboardEvent('', { key, keyCode: key === ' ' ? 32 : 0 }));
    for (const key of keys) input.keydown(key);
    for (const key of keys.reverse()) input.keyup(key);`;
}

const screenshotOf = (name: string): string => `
  const image = await view('${name}').browsingContext.currentWindowGlobal.drawSnapshot(null, 1, 'white');
  const canvas = Object.assign(document.createElementNS('http://www.w3.org/1999/xhtml', 'canvas'), {
    width: image.width, height: image.height });
  canvas.getContext('2d').drawImage(image, 0, 0);
  return canvas.toDataURL().split(',')[1];`;

/** Runs the body of an async function in the browser's own window. Only a primitive value comes back. */
export async function runPrivileged(browser: Browser, body: string): Promise<unknown> {
  const { connection } = browser as unknown as { connection: Connection };
  const tree = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome', maxDepth: 0 });
  const { result } = await connection.send('script.evaluate', {
    expression: `(async () => { ${body} })()`,
    target: { context: tree.result.contexts[0].context },
    awaitPromise: true,
  });
  if (result.type === 'exception') throw new Error(result.exceptionDetails.text);
  return result.result.value;
}

export function firefoxDriver(browser: Browser, link: Link): ExtensionDriver {
  const inBrowserWindow = (body: string) => runPrivileged(browser, `${PRELUDE} ${body}`);

  function inFrameScript(type: string, body: string) {
    const reply = JSON.stringify(crypto.randomUUID());
    const script = `(async () => { ${body} })().then(
      (value) => sendAsyncMessage(${reply}, { value }), (error) => sendAsyncMessage(${reply}, { error: String(error) }))`;
    return inBrowserWindow(`
      const manager = view('${type}')?.messageManager;
      if (!manager) throw new Error('The ${type} is not open.');
      const { data } = await new Promise((resolve) => {
        manager.addMessageListener(${reply}, resolve, true);
        manager.loadFrameScript(${JSON.stringify(`data:text/javascript;charset=utf-8,${encodeURIComponent(script)}`)}, false);
      });
      if (data.error) throw new Error(data.error);
      return data.value;`);
  }

  function runIn(type: string): Evaluator {
    return async (expression) => {
      const json = await inFrameScript(type, inView(expression));
      return typeof json === 'string' ? JSON.parse(json) : undefined;
    };
  }

  const waitUntil = (condition: string) =>
    wait.waitUntil(() => inBrowserWindow(`return Boolean(${condition});`), { timeout: 20_000 });

  return {
    async runInBackground(expression) {
      await link.ready();
      return runIn('background')(expression);
    },
    async stopWorker() {
      await inBrowserWindow('await extension.terminateBackground({ disableResetIdleForTest: true });');
    },
    async openTab(path) {
      await link.ready();
      const name = crypto.randomUUID();
      await inBrowserWindow(`
        gBrowser.selectedTab = gBrowser.addTrustedTab(extension.baseURI.resolve(${JSON.stringify(path)}));
        gBrowser.selectedBrowser.testName = '${name}';`);
      await waitUntil(`view('${name}')`);
      const act = async (body: string): Promise<void> => void (await inBrowserWindow(body));
      await act(`view('${name}').focus();`);
      return {
        run: runIn(name),
        press: async (key, shift) => void (await inFrameScript(name, keyPress(key, shift))),
        screenshot: async () => Buffer.from(String(await inBrowserWindow(screenshotOf(name))), 'base64'),
        setTheme: (theme) => act(`view('${name}').browsingContext.prefersColorSchemeOverride = '${theme}';`),
        resize: (width, height) => act(`view('${name}').style.cssText = 'width: ${width}px; height: ${height}px';`),
        close: () => act(`if (view('${name}')) gBrowser.removeTab(gBrowser.getTabForBrowser(view('${name}')));`),
      };
    },
    async openPopup() {
      await inBrowserWindow('await action().openPopup(window, true);');
      await waitUntil(`view('popup')?.closest('panel')?.state === 'open'`);
      return {
        run: runIn('popup'),
        async press(key, shift) {
          await inFrameScript('popup', keyPress(key, shift));
        },
        screenshot: async () => Buffer.from(String(await inBrowserWindow(screenshotOf('popup'))), 'base64'),
        async close() {
          await inBrowserWindow(`view('popup')?.closest('panel').hidePopup();`);
          await waitUntil(`!view('popup')`);
        },
      };
    },
  };
}
