export type { BrowserName } from '../../gateway/browser/find.ts';
export { BROWSERS, isSpared } from './browsers.ts';
export { launch, type Session } from './launch.ts';
export type { Popup } from './popup.ts';
export { serve, type TestServer } from './serve.ts';
