import { render } from 'preact';
import browser from 'webextension-polyfill';
import { Popup } from './popup.tsx';

/** The browser's own bars, above the popup. */
const TOOLBAR_HEIGHT = 92;

// On a low screen the popup is cut off sooner, which would hide the buttons of a request.
document.body.style.maxHeight = `min(598px, ${screen.availHeight - TOOLBAR_HEIGHT}px)`;

const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
render(<Popup tabId={tab?.id} url={tab?.url} />, document.body);
