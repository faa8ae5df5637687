/** Evaluates a JavaScript expression somewhere, awaits it, and returns its value as JSON would. */
export type Evaluator = (expression: string) => Promise<unknown>;

export interface PopupWindow {
  run: Evaluator;
  /** Key names are puppeteer's: `Tab`, `Enter`, `Space`, `ArrowDown`, `a`. */
  press(key: string, shift: boolean): Promise<void>;
  screenshot(): Promise<Uint8Array>;
  close(): Promise<void>;
}

export interface TabWindow extends PopupWindow {
  setTheme(theme: 'light' | 'dark'): Promise<void>;
  resize(width: number, height: number): Promise<void>;
}

/** What each browser reaches in its own way. */
export interface ExtensionDriver {
  runInBackground: Evaluator;
  openPopup(): Promise<PopupWindow>;
  /** Opens one of the extension's own pages in a new tab. */
  openTab(path: string): Promise<TabWindow>;
  stopWorker(): Promise<void>;
}

export function evaluateWith(run: Evaluator) {
  return <Args extends unknown[], Result>(fn: (...args: Args) => Result, ...args: Args) =>
    // tsx, which runs the benchmarks, wraps inner functions in `__name`.
    run(`((__name) => ${fn})((named) => named)(...${JSON.stringify(args)})`) as Promise<Awaited<Result>>;
}
