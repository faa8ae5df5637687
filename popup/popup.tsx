import type { VNode } from 'preact';
import type { SettingName } from '../core/settings/schema.ts';
import { Requests } from '../ui/approvals/requests.tsx';
import { AuthSettings } from '../ui/auth-settings.tsx';
import { Brand } from '../ui/brand.tsx';
import { StorageWarning } from '../ui/storage-warning.tsx';
import { UntrustedText } from '../ui/untrusted-text.tsx';
import { GatewayRuns } from './gateway-runs.tsx';
import { Pairing } from './pairing.tsx';
import { QuickSettings } from './quick-settings.tsx';
import { TabReport } from './tab-report.tsx';
import { TaskPanel } from './task-panel.tsx';
import { Unchecked } from './unchecked.tsx';

const READING: SettingName[] = ['profile', 'detector', 'readImages', 'gapThreshold', 'pausedSites'];
const HOLDING: SettingName[] = [
  'disabledRules',
  'stopOnChangedTool',
  'secure_execution',
  'allowedHosts',
  'deniedHosts',
  'approvalTimeout',
  'approvalTimeoutSeconds',
  'taintLapseMinutes',
];

export function Popup({ tabId, url = '' }: { tabId?: number; url?: string }): VNode {
  return (
    <>
      <header class="masthead">
        <Brand />
        <span class="site">
          <UntrustedText text={/^https?:/.test(url) ? new URL(url).hostname : ''} />
        </span>
      </header>
      <main>
        <StorageWarning isInPopup />
        <Requests />
        {tabId === undefined ? <Unchecked obstacle="restricted" /> : <TabReport tabId={tabId} />}
        <GatewayRuns />
        <TaskPanel />
      </main>
      <footer>
        <details>
          <summary>Settings</summary>
          <QuickSettings names={READING} />
          <details>
            <summary>Rules, hosts and time-outs</summary>
            <QuickSettings names={HOLDING} />
          </details>
          <details>
            <summary>Passphrase and passkeys</summary>
            <AuthSettings />
          </details>
          <details>
            <summary>Gateways</summary>
            <Pairing />
          </details>
        </details>
      </footer>
    </>
  );
}
