import type { VNode } from 'preact';
import browser from 'webextension-polyfill';
import type { Obstacle } from '../core/protocol/ui.ts';
import { Banner } from './banner.tsx';
import { OBSTACLE_SENTENCES } from './wording.ts';

export function Unchecked({ obstacle, tabId }: { obstacle: Obstacle; tabId?: number }): VNode {
  return (
    <>
      <Banner status="unchecked" word="Not checked" sentence={OBSTACLE_SENTENCES[obstacle]} />
      {obstacle === 'no-access' && (
        <button type="button" onClick={requestAccess}>
          Grant access to sites
        </button>
      )}
      {obstacle === 'no-answer' && (
        <button type="button" onClick={() => browser.tabs.reload(tabId)}>
          Reload the page
        </button>
      )}
    </>
  );
}

function requestAccess(): void {
  void browser.permissions.request({ origins: ['<all_urls>'] });
  // Firefox shows its question underneath the popup.
  window.close();
}
