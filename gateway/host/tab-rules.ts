import * as v from 'valibot';
import { whyUnreachable } from '../browser/web-address.ts';

const PAGE_METHODS =
  /^(?:(?:Page|Runtime|DOM|Input|Network|Emulation|Log)\.\w+|Target\.(?:setAutoAttach|detachFromTarget)|Browser\.(?:getWindowForTarget|[gs]etWindowBounds))$/;
/** These reach local files, or what other tabs have stored. */
const BEYOND_THE_PAGE =
  /^(?:DOM\.(?:setFileInputFiles|getFileInfo)|Page\.setDownloadBehavior|Network\.(?:loadNetworkResource|\w+Cookies?))$/;
/** Enough to set a tab up and to leave its page, and nothing that reads or changes it. */
const BLIND_METHODS =
  /^(?:(?:Emulation|Target|Browser)\.\w+|\w+\.enable|Runtime\.(?:runIfWaitingForDebugger|releaseObject)|Page\.(?:navigate|getNavigationHistory|navigateToHistoryEntry|getFrameTree|createIsolatedWorld|setLifecycleEventsEnabled|setInterceptFileChooserDialog|setFontFamilies|bringToFront|close))$/;

const DragWithFiles = v.object({ data: v.object({ files: v.pipe(v.array(v.unknown()), v.nonEmpty()) }) });

const NOT_A_WEB_PAGE = 'Sightline denied this: the tab does not show a web page. Go to another address.';

/** An opaque origin has no scheme, and is that of a blank, sandboxed or failed page. */
export const isInnerOrigin = (origin: string): boolean => /^(?!https?:)[a-z][a-z-]*:/.test(origin);

export const isBlind = (method: string): boolean => BLIND_METHODS.test(method);

/** A script is refused as if it had thrown. Playwright takes any other error for a navigation, and hides the reason. */
export function refuseToRead(method: string): object {
  if (!/^Runtime\.(?:evaluate|callFunctionOn)$/.test(method)) throw new Error(NOT_A_WEB_PAGE);
  const exceptionDetails = { exceptionId: 0, text: NOT_A_WEB_PAGE, lineNumber: 0, columnNumber: 0 };
  return { result: { type: 'undefined' }, exceptionDetails };
}

/** Why a command may not be sent to one of a run's own pages. Undefined if it may. */
export function whyRefused(method: string, params: Record<string, unknown>): string | undefined {
  if (!PAGE_METHODS.test(method) || BEYOND_THE_PAGE.test(method) || v.is(DragWithFiles, params)) {
    return `Sightline denied this: ${method} reaches beyond the page.`;
  }
  return method === 'Page.navigate' ? whyUnreachable(String(params.url)) : undefined;
}
