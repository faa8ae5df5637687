import { ask } from './line.ts';
import { LINE } from './signals.ts';
import { callerFrames, type Frame, outermostLine } from './stack.ts';
import { NAMES_DRIVERS_AFTER_THE_PAGE, ownerOfTurn } from './turn.ts';
import { after } from './wrap.ts';

/** Where drivers and other extensions run their code. A page's `eval` names the script that called it. */
const DRIVER = /pptr:|<anonymous>:\d|<anonymous code>|debugger eval|UtilityScript|-extension:\/\/|[ (@]:\d+:\d+\)?$/;
/** Bundlers name the code that they evaluate. */
const PAGE_FILE = /^(?:https?|blob|data|file|about|javascript|webpack|webpack-internal|ng):/;
/** The browser fires these at once when a script calls `focus()`, `click()` or `requestSubmit()`. */
const FIRED_AT_ONCE = /^(?:focus|blur|input|beforeinput|change|submit|reset|invalid|formdata|copy)/;

let hasAgentMadeScript = false;

/** Whether the running code was evaluated by a driver. Firefox gives some drivers' code the page's own address. */
export function isCalledByADriver(): boolean {
  const line = outermostLine();
  return DRIVER.test(line) && !/[ (@](?:https?|blob):/.test(line) && document.currentScript === null;
}

/** A script that is added later has no address, whoever adds it. */
export function noticeAgentsScripts(): void {
  after(Document.prototype, 'createElement', 'value', (_, made) => {
    hasAgentMadeScript ||= made instanceof HTMLScriptElement && isCalledByADriver();
  });
}

function isPages({ file, hash }: Frame): boolean {
  if (file.endsWith('> injectedScript')) return !hasAgentMadeScript;
  return PAGE_FILE.test(file) || (!!hash && !hasAgentMadeScript && ask(LINE.isOwnScript, hash));
}

/** Code that the page evaluated under a name of its own choice is neither side's. */
const isAgents = (frame: Frame): boolean =>
  !isPages(frame) && (frame.hash === '' || !/^[\w./-]+\.[cm]?js$/.test(frame.file));

/** A handler is the page's own code, even when the agent's script has fired its event. */
function isHandlingScriptedEvent(): boolean {
  const { event } = window;
  return event !== undefined && (!event.isTrusted || FIRED_AT_ONCE.test(event.type));
}

/** Whose code is running. With no script on the stack, it is nobody's. */
function caller(): 'page' | 'agent' | undefined {
  const all = callerFrames();
  const running = all.filter(({ isPast }) => !isPast);
  const firstOfAgent = running.findIndex(isAgents);
  if (firstOfAgent >= 0)
    return isHandlingScriptedEvent() && running.slice(0, firstOfAgent).some(isPages) ? 'page' : 'agent';
  if (!running.some(isPages)) return undefined;
  if (!NAMES_DRIVERS_AFTER_THE_PAGE || !running.some(({ file }) => file.split(' ')[0] === document.baseURI))
    return 'page';
  const outermost = all.at(-1);
  return ownerOfTurn() ?? (outermost?.isUnnamed && outermost.file === document.baseURI ? 'agent' : 'page');
}

/** Whether all of the running code is the page's own. In doubt, it is not. */
export const isCalledByThePage = (): boolean => caller() === 'page';
export const isCalledByAgent = (): boolean => caller() === 'agent';
