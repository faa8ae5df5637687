import { render } from 'preact';
import browser from 'webextension-polyfill';
import { Popup } from './popup.tsx';

const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
render(<Popup tabId={tab?.id} url={tab?.url} />, document.body);
