import browser from 'webextension-polyfill';

export const WEB_ADDRESSES = ['http://*/*', 'https://*/*'];

/** Empty for no address, and for one with an opaque origin. */
export const originOf = (url: string = ''): string => URL.parse(url)?.origin.replace(/^null$/, '') ?? '';

export const interstitialAddress = (holdId?: string): string =>
  browser.runtime.getURL('held/index.html') + (holdId ? `#${holdId}` : '');
/** In Chrome, a navigation is sent here with its own address appended. */
export const detourPrefix = (): string => `${interstitialAddress()}?`;
