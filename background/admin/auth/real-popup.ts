import browser from 'webextension-polyfill';

interface Context {
  contextId?: string;
  documentId?: string;
}

/** A page without a tab need not be the popup: it may be hidden, or its tab may just have closed. */
export async function isOpenPopup(sender: browser.Runtime.MessageSender & Context): Promise<boolean> {
  const popups: Context[] = await browser.runtime.getContexts({ contextTypes: ['POPUP'] });
  return popups.some((popup) => sender.documentId === undefined || popup.documentId === sender.documentId);
}
