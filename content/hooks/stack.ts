const STACK_FRAMES = 200;
const PLACE = /:\d+:\d+\)?$/;

/** The part of V8's structured stack that Sightline reads. */
interface CallSite {
  getFileName(): string | null | undefined;
  getLineNumber(): number | null;
  getEvalOrigin(): string | null | undefined;
  getScriptHash?(): string;
}

export interface Frame {
  /** The script's address. In code that `eval` ran, that of the script that called it, or else its own chosen name. */
  file: string;
  /** In Chrome, the script's SHA-256. What the debugging protocol evaluates has none. */
  hash?: string;
  /** In Firefox: set for a script's top level, and for a function that has no name. */
  isUnnamed?: boolean;
  /** In Firefox: set for a frame that only scheduled the running code. */
  isPast?: boolean;
}

const { get, set } = Reflect;
const NativeError = Error;

/** Chrome cuts a stack short, and a page may have its own way to format one. */
function stackWith(prepare?: (error: Error, sites: CallSite[]) => CallSite[]): unknown {
  const before = [get(NativeError, 'stackTraceLimit'), get(NativeError, 'prepareStackTrace')];
  if (before[0] === undefined) return new NativeError().stack;
  set(NativeError, 'stackTraceLimit', STACK_FRAMES);
  set(NativeError, 'prepareStackTrace', prepare);
  const { stack } = new NativeError();
  set(NativeError, 'stackTraceLimit', before[0]);
  set(NativeError, 'prepareStackTrace', before[1]);
  return stack;
}

const linesOf = (stack: unknown): string[] =>
  String(stack)
    .split('\n')
    .filter((line) => PLACE.test(line));

const fileOf = (line: string): string => line.replace(PLACE, '').replace(/^\s*at (?:.* \(|async )?|^[^@]*@/, '');

function frameOfSite(site: CallSite): Frame {
  const origin = site.getEvalOrigin() ?? '';
  const caller = origin.startsWith('eval at ') ? origin.replace(/^.*\(|:\d+:\d+\)+$/g, '') : origin;
  return { file: site.getFileName() || caller, hash: site.getScriptHash?.() };
}

function framesOfText(stack: unknown): Frame[] {
  let isPast = false;
  return linesOf(stack).map((line) => {
    isPast ||= /^[^@]*\*/.test(line);
    return { file: fileOf(line), isUnnamed: /^(?:[^@]*\*)?@/.test(line), isPast };
  });
}

/** The running code, innermost first and without Sightline's own. In Chrome a `sourceURL` cannot disguise a script. */
export function callerFrames(): Frame[] {
  const stack = stackWith((_, sites) => sites);
  const frames = Array.isArray(stack)
    ? (stack as CallSite[]).filter((site) => site.getLineNumber() !== null).map(frameOfSite)
    : framesOfText(stack);
  return frames.filter(({ file }) => file !== frames[0]?.file);
}

/** The outermost line of the stack, as the browser writes it, that is not Sightline's own. */
export function outermostLine(): string {
  const lines = linesOf(stackWith());
  const ownFile = fileOf(lines[0] ?? '');
  return lines.findLast((line) => fileOf(line) !== ownFile) ?? '';
}
