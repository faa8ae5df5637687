const STACK_FRAMES = 200;
const PLACE = /:\d+:\d+\)?$/;
/** Where drivers and other extensions run their code. A page's `eval` names the script that called it. */
const DRIVER = /pptr:|<anonymous>:\d|debugger eval|UtilityScript|-extension:\/\/|[ (@]:\d+:\d+\)?$/;

const fileOf = (frame: string): string => frame.replace(PLACE, '').replace(/^.*[ (@]/, '');

/** The outermost frame of the stack that is not Sightline's own. */
function outermostFrame(): string {
  const { stackTraceLimit } = Error;
  if (stackTraceLimit !== undefined) Error.stackTraceLimit = STACK_FRAMES;
  const frames = String(new Error().stack)
    .split('\n')
    .filter((line) => PLACE.test(line));
  if (stackTraceLimit !== undefined) Error.stackTraceLimit = stackTraceLimit;
  const ownFile = fileOf(frames[0] ?? '');
  return frames.findLast((frame) => fileOf(frame) !== ownFile) ?? '';
}

/** Whether the running code was evaluated by a driver. Firefox gives some drivers' code the page's own address. */
export function isCalledByADriver(): boolean {
  const frame = outermostFrame();
  return DRIVER.test(frame) && !/[ (@](?:https?|blob):/.test(frame) && document.currentScript === null;
}

/** Stricter than the opposite of the above: in doubt, it is not the page. */
export function isCalledByThePage(): boolean {
  const file = fileOf(outermostFrame());
  if (!/^(?:https?|blob):/.test(file)) return false;
  const isOwnFile = file !== document.baseURI && file !== location.href.replace(/#.*/s, '');
  return isOwnFile || document.currentScript !== null || window.event !== undefined;
}
