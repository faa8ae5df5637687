// biome-ignore-all lint/performance/useDomNodeTextContent: tests must read only what the popup shows.
import { writeFile } from 'node:fs/promises';
import type { UiMethod, UiParams, UiRequest, UiResponse, UiResult } from '../../core/protocol/ui.ts';
import { evaluateWith, type PopupWindow } from './extension-driver.ts';
import * as wait from './wait.ts';

export type Popup = Awaited<ReturnType<typeof drivePopup>>;

const PATIENCE = { timeout: 10_000 };

function clickControl(text: string): void {
  const controls = [...document.querySelectorAll<HTMLElement>('button:enabled, a, summary, label, [role=button]')];
  const names = (control: HTMLElement) => [control.innerText.trim(), control.ariaLabel ?? ''];
  const control =
    controls.find((each) => names(each).includes(text)) ??
    controls.find((each) => names(each).some((name) => name.includes(text)));
  if (!control) throw new Error(`No control "${text}" in the popup:\n${document.body.innerText}`);
  control.focus();
  control.click();
}

function fillField(label: string, value: string): void {
  const field = [...document.querySelectorAll<HTMLInputElement>('input, textarea, select')].find((each) =>
    [each.ariaLabel, ...[...(each.labels ?? [])].map((tag) => tag.innerText)].some((name) => name?.includes(label)),
  );
  if (!field) throw new Error(`No field "${label}" in the popup:\n${document.body.innerText}`);
  field.focus();
  field.value = value;
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
}

/** `click` and `fill` wait for their control. The popup renders late, so read it with `expect.poll(popup.text)`. */
export async function drivePopup(view: PopupWindow) {
  const evaluate = evaluateWith(view.run);
  await wait.waitUntil(() => evaluate(() => document.readyState === 'complete'), PATIENCE);
  return {
    evaluate,
    /** Sends a request as the popup's own code does. Rejects with the background's refusal. */
    async ask<M extends UiMethod>(method: M, params: UiParams<M>): Promise<UiResult<M>> {
      const request: UiRequest = { kind: 'ui.request', method, params };
      const response = (await view.run(`chrome.runtime.sendMessage(${JSON.stringify(request)})`)) as UiResponse<
        UiResult<M>
      >;
      if ('error' in response) throw new Error(response.error);
      return response.result;
    },
    text: () => evaluate(() => document.body.innerText),
    click: (text: string) => wait.waitFor(() => evaluate(clickControl, text), PATIENCE),
    fill: (label: string, value: string) => wait.waitFor(() => evaluate(fillField, label, value), PATIENCE),
    /** A real key press, such as `Enter` or `Shift+Tab`. */
    press: (key: string) => view.press(key.replace(/^Shift\+/, ''), key.startsWith('Shift+')),
    screenshot: async (path: string) => writeFile(path, await view.screenshot()),
    close: view.close,
  };
}
