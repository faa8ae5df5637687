import type { VNode } from 'preact';
import { Brand } from '../ui/brand.tsx';
import { GapThreshold } from '../ui/gap-threshold.tsx';
import { ShieldSettings } from '../ui/shield-settings.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { TabReport } from './tab-report.tsx';
import { Unchecked } from './unchecked.tsx';

export function Popup({ tabId, url = '' }: { tabId?: number; url?: string }): VNode {
  return (
    <>
      <header class="masthead">
        <Brand />
        <span class="site">
          <UntrustedText text={/^https?:/.test(url) ? new URL(url).hostname : ''} />
        </span>
      </header>
      <main>{tabId === undefined ? <Unchecked obstacle="restricted" /> : <TabReport tabId={tabId} />}</main>
      <footer>
        <details>
          <summary>Settings</summary>
          <ShieldSettings />
          <GapThreshold />
        </details>
      </footer>
    </>
  );
}
